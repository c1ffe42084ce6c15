import type { Partition } from '../../equilibrium/partition.ts';
import { LASTING_ERROR_SHARE, LASTING_FLOOR } from '../../tuning.ts';
import type { Accuracy } from '../accuracy.ts';
import type { Zone } from '../zone.ts';
import type { StepHistory } from './step-history.ts';

/** Eq. (31): the errors that add up over a burn, as far as nothing damps them. Each is in units of what is allowed. */
export class LastingError {
  private readonly zone: Zone;
  private readonly partition: Partition;
  private readonly stepHistory: StepHistory;
  private readonly accuracy: Accuracy;

  constructor(zone: Zone, partition: Partition, stepHistory: StepHistory, accuracy: Accuracy) {
    this.zone = zone;
    this.partition = partition;
    this.stepHistory = stepHistory;
    this.accuracy = accuracy;
  }

  /** In the abundant totals, which make up the L1 error. `error` must have been gathered. */
  ofMajors(error: Float64Array, ofSpecies: number): number {
    const { network, trial } = this.zone;
    const { primary, totalCount } = this.partition.clusters;
    let largest = 0;
    // @simd
    for (let i = 0; i < totalCount; i++) {
      const s = primary[i];
      largest = Math.max(
        largest,
        Math.abs(error[s]) / (LASTING_ERROR_SHARE * trial[s] + LASTING_FLOOR / network.massNumber[s]),
      );
    }
    // A total can be far more than its primary, but errs by no larger a share than its worst species does.
    return Math.min(largest / this.accuracy.relative, ofSpecies / LASTING_ERROR_SHARE);
  }

  ofExcess(): number {
    const { stepHistory, zone } = this;
    if (!zone.network.hasWeakReactions) return 0;
    const excess = stepHistory.integrate(stepHistory.neutronExcessAt, zone.fluxes.neutronisation);
    const error = stepHistory.errorShare * (excess - stepHistory.extrapolation[stepHistory.neutronExcessAt]);
    return this.accuracy.excessError(error, excess);
  }

  /** In the number of heavy nuclei along a history, which sets how much helium a freeze-out leaves. */
  ofNuclei(error: Float64Array): number {
    const { history, network, trial, groups } = this.zone;
    const { basis, clusters } = this.partition;
    if (!history.isActive || basis.size === 0 || clusters.totalCount === clusters.heavyCount) return 0;
    let nuclei = 0;
    let change = 0;
    let sum = 0;
    // @simd
    for (let s = 0; s < network.size; s++) {
      const isHeavy = 1 - groups.isLight[s];
      nuclei += isHeavy * trial[s];
      change += isHeavy * (trial[s] - this.stepHistory.latest[s]);
      sum += isHeavy * error[s];
    }
    return Math.abs(sum) / this.accuracy.relative / (LASTING_ERROR_SHARE * Math.abs(change) + LASTING_FLOOR * nuclei);
  }
}
