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
  private readonly endWeight: Float64Array;

  constructor(zone: Zone, accuracy: Accuracy) {
    // Like any QSS, it is only first order for fast species, so it needs tighter limits to end as near.
    super(zone, new Accuracy(accuracy.tolerance / 2));
    this.endWeight = new Float64Array(zone.groups.count);
  }

  protected override formulate(): boolean {
    const { zone, trail, endWeight } = this;
    const { fluxes, step, trial, network } = zone;
    const { base, latest } = trail;
    trail.prepare();
    for (let s = 0; s < network.size; s++) trial[s] = latest[s];
    zone.matter.temperature = latest[trail.temperatureAt];
    zone.history.apply(zone.time, zone.matter);
    zone.evaluate();
    this.error.noteInitialFluxes();
    for (let group = 0; group < endWeight.length; group++) {
      endWeight[group] = this.isDropped[group] ? 1 : qssWeight(step * fluxes.relaxationRate(group));
    }

    this.weighFluxes(step, -step);
    base.set(latest);
    fluxes.addRatesOfChange(base);
    base[trail.neutrinoLossAt] += fluxes.neutrinoPower;
    base[trail.neutronExcessAt] += fluxes.neutronisation;
    trail.weight = step;
    return false;
  }

  protected override evaluate(): void {
    this.zone.evaluate();
    this.weighFluxes(0, 1);
  }

  /** Scales the flux of every group by `constant + perWeight * w`. */
  private weighFluxes(constant: number, perWeight: number): void {
    const { rates, groups, fluxes } = this.zone;
    for (let r = 0; r < rates.coefficient.length; r++) {
      rates.coefficient[r] *= constant + perWeight * this.endWeight[groups.fluxSlot[r] >> 1];
    }
    rates.forget();
    fluxes.update();
  }
}
