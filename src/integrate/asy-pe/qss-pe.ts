import { Accuracy } from '../accuracy.ts';
import { qssWeight } from '../explicit/qss.ts';
import type { Zone } from '../zone.ts';
import { AsyPe } from './asy-pe.ts';

/**
 * The quasi-steady-state method with partial equilibrium, which the paper leaves for future work. The equilibria and the
 * sweeps are those of Asy+PE. The formula is QSS's: a flux counts with the weight w(dt / tau) at the step's end and
 * 1 - w at its start. The weights belong to the groups rather than to the species, which keeps the step conservative;
 * a species with one way out gets exactly the QSS update.
 */
export class QssPe extends AsyPe {
  protected override readonly isMultistep = false;
  /** The weight w of each group. */
  private readonly groupWeight: Float64Array;
  /** For each reaction: (1 - w) dt, which scales its flux at the start of the step, and w, which does at the end. */
  private readonly startFactor: Float64Array;
  private readonly endFactor: Float64Array;

  constructor(zone: Zone, accuracy: Accuracy) {
    // Like any QSS, it is only first order for fast species, so it needs tighter limits to end as near.
    super(zone, new Accuracy(accuracy.tolerance / 2));
    this.groupWeight = new Float64Array(zone.groups.count);
    this.startFactor = new Float64Array(zone.network.reactions.length);
    this.endFactor = new Float64Array(zone.network.reactions.length);
  }

  protected override formulate(): boolean {
    const { zone, trail } = this;
    const { fluxes, step, trial, network } = zone;
    const { base, latest } = trail;
    trail.prepare();
    for (let s = 0; s < network.size; s++) trial[s] = latest[s];
    zone.matter.temperature = latest[trail.temperatureAt];
    zone.history.apply(zone.time, zone.matter);
    zone.evaluate();
    this.error.noteInitialFluxes();
    this.findWeights();

    this.scaleFluxes(this.startFactor);
    base.set(latest);
    fluxes.addRatesOfChange(base);
    base[trail.neutrinoLossAt] += fluxes.neutrinoPower;
    base[trail.neutronExcessAt] += fluxes.neutronisation;
    trail.weight = step;
    return false;
  }

  protected override evaluate(): void {
    this.zone.evaluate();
    this.scaleFluxes(this.endFactor);
  }

  private findWeights(): void {
    const { groupWeight, startFactor, endFactor } = this;
    const { fluxes, groups, step } = this.zone;
    for (let group = 0; group < groupWeight.length; group++) {
      groupWeight[group] = this.isDropped[group] ? 1 : qssWeight(step * fluxes.relaxationRate(group));
    }
    for (let r = 0; r < endFactor.length; r++) {
      endFactor[r] = groupWeight[groups.fluxSlot[r] >> 1];
      startFactor[r] = step - step * endFactor[r];
    }
  }

  private scaleFluxes(factors: Float64Array): void {
    this.zone.rates.scale(factors);
    this.zone.fluxes.update();
  }
}
