import { fastLog } from '../../math/fast-log.ts';
import { square } from '../../math/power.ts';
import { ERROR_WORTH_FILTERING, LARGEST_TRANSIENT, MARGIN, UNSEEN_CHANGE } from '../../tuning.ts';
import type { Accuracy } from '../accuracy.ts';
import type { StepSolver } from '../partial-equilibrium/step-solver.ts';
import type { Zone } from '../zone.ts';
import type { StepHistory } from './step-history.ts';

/**
 * The error of a first step, which has no earlier states to go by: half the gap between the backward Euler step that was
 * taken and a forward one. A zone that hydro has just pushed out of equilibrium starts with huge slopes that decay at once.
 */
export class FirstStepError {
  /** Set by `estimate`: the step passed over such a decay, so the state before it must not be extrapolated. */
  hasSkippedTransient = false;

  private readonly zone: Zone;
  private readonly accuracy: Accuracy;
  private readonly solver: StepSolver;
  private readonly history: StepHistory;
  private readonly initialFluxes: Float64Array;
  private readonly error: Float64Array;
  private readonly change: Float64Array;
  private initialNeutronisation = 0;
  private initialPower = 0;
  /** `error` holds the filtered error of each species, and `temperatureError` that of ln T. */
  private isRemovable = false;
  private temperatureError = 0;

  constructor(zone: Zone, accuracy: Accuracy, solver: StepSolver, history: StepHistory) {
    this.zone = zone;
    this.accuracy = accuracy;
    this.solver = solver;
    this.history = history;
    this.initialFluxes = new Float64Array(zone.fluxes.oneWay.length);
    this.change = new Float64Array(zone.network.size);
    this.error = new Float64Array(zone.network.size);
  }

  /** Call at the state from which the step starts. */
  noteInitialFluxes(): void {
    const { oneWay } = this.zone.fluxes;
    // @simd
    for (let slot = 0; slot < 2 * this.zone.groups.count; slot++) this.initialFluxes[slot] = oneWay[slot];
    this.initialNeutronisation = this.zone.fluxes.neutronisation;
    this.initialPower = this.zone.fluxes.neutrinoPower;
  }

  /** In units of what is allowed. */
  estimate(isLeap: boolean): number {
    const { step, fluxes } = this.zone;
    const inExcess = step * meanOverEnd(this.initialNeutronisation, fluxes.neutronisation);
    // `remove` leaves little of this one.
    const byExcess = MARGIN * this.accuracy.excessError(inExcess, this.solver.conservation.neutronExcess);
    return Math.max(this.inAbundances(isLeap), byExcess);
  }

  private inAbundances(isLeap: boolean): number {
    const { error, zone } = this;
    const { partition, totals, corrector } = this.solver;
    const { latest } = this.history;
    const { history, network, trial } = zone;
    const hasConstraints = partition.basis.size > 0;
    this.hasSkippedTransient = this.isRemovable = false;
    // @simd
    for (let s = 0; s < network.size; s++) error[s] = (trial[s] - latest[s]) / 2;
    totals.addActiveTransfers(this.initialFluxes, -zone.step / 2, error);
    totals.gather(error);
    const unfiltered = this.normOfTotals();
    const isSmall = unfiltered < ERROR_WORTH_FILTERING;
    const bySurprise = this.history.surprise();
    if (bySurprise > 1 && (!isSmall || hasConstraints)) return bySurprise;
    if (isSmall) return unfiltered;

    const doubt = this.doubt();
    if (doubt > 1) return doubt;
    if (isLeap && !hasConstraints) return Math.max(this.ofLeap(), doubt);
    corrector.filter(error);
    totals.gather(error);
    const filteredOnce = this.normOfTotals();
    if (filteredOnce < ERROR_WORTH_FILTERING) return Math.max(filteredOnce, doubt);
    corrector.filter(error);
    this.temperatureError = corrector.filteredHeating;
    // Only half of it counts, since `remove` takes most of it out of the result.
    const atStepEnd = zone.errorNorm(error) / this.accuracy.relative / 2;
    // After a jolt the estimate is too large, and in the same direction every time.
    this.isRemovable = atStepEnd <= 1 && (zone.isDriven || !hasConstraints);
    if (atStepEnd <= 1 || !hasConstraints || history.isActive) return Math.max(atStepEnd, doubt);
    const isTransient = network.massBetween(latest, trial) < LARGEST_TRANSIENT * this.accuracy.tolerance;
    return Math.max(isTransient ? Math.min(atStepEnd, this.atBurnEnd()) : atStepEnd, doubt);
  }

  /** Subtracts the error from a step that has passed, which makes it second order. Most burns of a run are one step. */
  remove(): void {
    const { error } = this;
    const { trial, matter, network, fluxes, step } = this.zone;
    const { conservation } = this.solver;
    conservation.neutronExcess += step * meanOverEnd(this.initialNeutronisation, fluxes.neutronisation);
    this.zone.neutrinoLoss += step * meanOverEnd(this.initialPower, fluxes.neutrinoPower);
    if (this.isRemovable) {
      // @simd
      for (let s = 0; s < network.size; s++) trial[s] = Math.max(trial[s] - error[s], trial[s] / 2);
      matter.temperature *= 1 - this.temperatureError;
    }
    conservation.defectOf(trial);
  }

  /**
   * The filter is linear and knows only the end of the step, so it can hide any error in a step that burns much. This
   * limits the mass that the heavy totals moved and that their initial slopes do not vouch for.
   */
  private doubt(): number {
    const { change, error } = this;
    const { network, trial } = this.zone;
    const { primary, heavyCount } = this.solver.partition.clusters;
    // @simd
    for (let s = 0; s < network.size; s++) change[s] = trial[s] - this.history.latest[s];
    this.solver.totals.gather(change);
    let mass = 0;
    for (let i = 0; i < heavyCount; i++) {
      const s = primary[i];
      mass += network.massNumber[s] * Math.min(Math.abs(error[s]), Math.abs(change[s]));
    }
    return square(mass / UNSEEN_CHANGE) / this.accuracy.relative;
  }

  /** Eq. (23a). No later step will damp what a leap leaves, so its error is found in full, and `remove` leaves little of it. */
  private ofLeap(): number {
    const { error, change, zone } = this;
    const { corrector } = this.solver;
    const { size } = zone.network;
    // @simd
    for (let s = 0; s < size; s++) error[s] = change[s];
    corrector.filterExactly(error);
    // @simd
    for (let s = 0; s < size; s++) error[s] = (error[s] - change[s]) / 2;
    corrector.filterExactly(error);
    this.temperatureError = 3 * corrector.filteredHeating;
    // @simd
    for (let s = 0; s < size; s++) change[s] = error[s];
    corrector.filterExactly(change);
    this.temperatureError -= 2 * corrector.filteredHeating;
    // @simd
    for (let s = 0; s < size; s++) error[s] = 3 * error[s] - 2 * change[s];
    this.isRemovable = true;
    return (MARGIN * zone.errorNorm(error)) / this.accuracy.relative;
  }

  /** What is left of the error when the burn ends, since no one sees the states before that. */
  private atBurnEnd(): number {
    const { zone, error } = this;
    const { corrector, totals } = this.solver;
    corrector.linearise(zone.endTime - zone.stepEnd);
    for (let passes = 0; passes < 2; passes++) {
      totals.gather(error);
      corrector.filter(error);
    }
    this.hasSkippedTransient = true;
    return zone.errorNorm(error) / this.accuracy.relative;
  }

  /** The norm over the primaries alone, for an error that has been gathered into totals. */
  private normOfTotals(): number {
    const { primary, totalCount } = this.solver.partition.clusters;
    const { trial, traceAbundance } = this.zone;
    let largest = 0;
    // @simd
    for (let i = 0; i < totalCount; i++) {
      const s = primary[i];
      largest = Math.max(largest, Math.abs(this.error[s]) / (trial[s] + traceAbundance[s]));
    }
    return largest / this.accuracy.relative;
  }
}

/** The mean of a rate over a step, less its value at the end. Weak rates change exponentially as ash expands. */
function meanOverEnd(start: number, end: number): number {
  return start * end > 0 && start !== end ? (start - end) / fastLog(start / end) - end : 0;
}
