import { QSS_PE_TOLERANCE_SHARE } from '../../tuning.ts';
import { Accuracy } from '../accuracy.ts';
import { qssWeight } from '../explicit/qss.ts';
import type { Zone } from '../zone.ts';
import { AsyPe } from './asy-pe.ts';

/**
 * The quasi-steady-state method with partial equilibrium, which the paper leaves for future work. It is Asy+PE with eq.
 * (30) in place of the BDF formula. The weights belong to the groups rather than to the species, which keeps the step
 * conservative. A species that one group alone consumes gets exactly the QSS update.
 */
export class QssPe extends AsyPe {
  protected override readonly isMultistep = false;
  /** The weight w of each group. */
  private readonly groupWeight: Float64Array;
  /** For each reaction: (1 - w) dt, which scales its flux at the start of the step, and w, which does at the end. */
  private readonly startFactor: Float64Array;
  private readonly endFactor: Float64Array;

  constructor(zone: Zone, accuracy: Accuracy) {
    // QSS is only first order for fast species, so it needs a tighter tolerance to be as accurate.
    super(zone, new Accuracy(QSS_PE_TOLERANCE_SHARE * accuracy.tolerance, accuracy.trace));
    this.groupWeight = new Float64Array(zone.groups.count);
    this.startFactor = new Float64Array(zone.network.reactions.length);
    this.endFactor = new Float64Array(zone.network.reactions.length);
  }

  protected override prepareFormula(): boolean {
    const { zone, stepHistory } = this;
    const { fluxes, step, trial, network } = zone;
    const { base, latest } = stepHistory;
    stepHistory.prepare();
    for (let s = 0; s < network.size; s++) trial[s] = latest[s];
    zone.matter.temperature = latest[stepHistory.temperatureAt];
    zone.moveTo(zone.time);
    zone.evaluate();
    this.error.noteInitialFluxes();
    this.findWeights();

    this.scaleFluxes(this.startFactor);
    base.set(latest);
    fluxes.addRatesOfChange(base);
    base[stepHistory.neutrinoLossAt] += fluxes.neutrinoPower;
    base[stepHistory.neutronExcessAt] += fluxes.neutronisation;
    stepHistory.weight = step;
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
