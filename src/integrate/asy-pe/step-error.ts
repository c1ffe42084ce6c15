import type { Int } from '../../math/int.ts';
import {
  ERROR_WORTH_FILTERING,
  MARGIN,
  NOT_STIFF_SHARE,
  ROUGH_ERROR,
  ROUGH_RATIO,
  STEPS_UNFILTERED,
} from '../../tuning.ts';
import type { Accuracy } from '../accuracy.ts';
import type { StepSolver } from '../partial-equilibrium/step-solver.ts';
import type { Zone } from '../zone.ts';
import { LastingError } from './lasting-error.ts';
import type { StepHistory } from './step-history.ts';

/** The local error of a step that has earlier states, from its distance to their extrapolation, in units of what is allowed. */
export class StepError {
  private readonly zone: Zone;
  private readonly accuracy: Accuracy;
  private readonly solver: StepSolver;
  private readonly history: StepHistory;
  private readonly lasting: LastingError;
  private readonly error: Float64Array;
  private stepsUnfiltered: Int = 0;

  constructor(zone: Zone, accuracy: Accuracy, solver: StepSolver, history: StepHistory) {
    this.zone = zone;
    this.accuracy = accuracy;
    this.solver = solver;
    this.history = history;
    this.lasting = new LastingError(zone, solver.partition, history, accuracy);
    this.error = new Float64Array(zone.network.size);
  }

  start(): void {
    this.stepsUnfiltered = 0;
  }

  estimate(): number {
    const { error, zone } = this;
    const { extrapolation, errorShare } = this.history;
    // @simd
    for (let s = 0; s < zone.network.size; s++) error[s] = errorShare * (zone.trial[s] - extrapolation[s]);
    const unfiltered = this.norm();
    const isSmall = unfiltered < ERROR_WORTH_FILTERING / 2;
    const bySurprise = this.history.surprise();
    if (bySurprise > 1 && (!isSmall || this.solver.partition.basis.size > 0)) return Math.max(bySurprise, unfiltered);
    const ofExcess = this.lasting.ofExcess();
    const isBrief = zone.isClocked || zone.mostChange > 0;
    const ofBurn = isBrief ? this.ofBriefBurn(unfiltered, ofExcess) : this.ofLongBurn(unfiltered);
    // The energy row is inexact, so a long burn that heats itself can ring, and be held down by its lasting error alone.
    const ofRinging = zone.selfHeating && !isBrief ? ofBurn : 0;
    if (Math.max(unfiltered, ofExcess, ofRinging) > ROUGH_ERROR && this.isRough(unfiltered)) this.history.lowerOrder();
    return Math.max(ofExcess, ofBurn);
  }

  /** Errors add up in it. They are measured after the exact filter, since one sweep damps a slow drift too much. */
  private ofLongBurn(unfiltered: number): number {
    const { error, lasting } = this;
    const { totals, corrector } = this.solver;
    const ofNuclei = lasting.ofNuclei(error);
    totals.gather(error);
    const ofMajors = lasting.ofMajors(error, unfiltered);
    const undamped = Math.max(unfiltered, ofMajors);
    // A kink jolts the totals, and much of that passes. Their error in a smooth freeze-out does not.
    const sureToLast = this.history.bend() > MARGIN * this.accuracy.kink ? 0 : ofMajors;
    if (Math.max(undamped, ofNuclei) <= Math.max(sureToLast, ERROR_WORTH_FILTERING)) return undamped;
    corrector.filterExactly(error);
    const filtered = this.norm();
    const least = Math.max(sureToLast, MARGIN * undamped, filtered, lasting.ofNuclei(error));
    totals.gather(error);
    return Math.max(least, lasting.ofMajors(error, filtered));
  }

  /** A burn clock or the limiter keeps it so. Filtering costs a sweep, and is skipped when it would change little. */
  private ofBriefBurn(unfiltered: number, ofExcess: number): number {
    const isIdle = unfiltered < ERROR_WORTH_FILTERING / 2 || (unfiltered < 1 && this.stepsUnfiltered-- > 0);
    if (isIdle || ofExcess > NOT_STIFF_SHARE * unfiltered) return unfiltered;
    this.solver.totals.gather(this.error);
    this.solver.corrector.filter(this.error);
    const filtered = Math.max(MARGIN * unfiltered, ofExcess, this.norm());
    this.stepsUnfiltered = filtered > NOT_STIFF_SHARE * unfiltered ? STEPS_UNFILTERED : 0;
    return filtered;
  }

  private norm(): number {
    return this.zone.errorNorm(this.error) / this.accuracy.relative;
  }

  /** Whether the terms of the prediction grow, as at a kink, or where they magnify what Newton's method left. */
  private isRough(error: number): boolean {
    const { errorPower, errorShare } = this.history;
    if (errorPower <= 3) return false;
    return error > (ROUGH_RATIO * errorShare * this.history.normOfLastTerm()) / this.accuracy.relative;
  }
}
