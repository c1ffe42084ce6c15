import type { ConservedTotals } from '../../equilibrium/conserved-totals.ts';
import type { Int } from '../../math/int.ts';
import type { Accuracy } from '../accuracy.ts';
import type { Zone } from '../zone.ts';
import type { Corrector } from './corrector.ts';
import type { SweepLayout } from './layout.ts';
import { movedMass } from './moved-mass.ts';
import type { Trail } from './trail.ts';

/** An error this small lets the step grow as fast as it may, so a closer estimate would change nothing. */
const IMMATERIAL = 0.15;
/** If damping leaves this share of an error, nothing in it is stiff, and the next few errors are taken undamped. */
const HARDLY_DAMPED = 0.8;
const STEPS_UNDAMPED = 4;
/** In tolerances. A burn that has moved more mass than this is no jolt: its errors may grow rather than die. */
const LARGEST_JOLT = 8;
/** Species that follow an equilibrium have no error of their own, but must stay this near the extrapolation. */
const FOLLOWER_WEIGHT = 0.1;

/** The error that a step has made in the abundances, in units of what is allowed. */
export class StepError {
  /** Set by `estimate`: the step did not resolve a transient, so the next must not extrapolate from it. */
  hasSkippedJolt = false;

  private readonly zone: Zone;
  private readonly layout: SweepLayout;
  private readonly totals: ConservedTotals;
  private readonly corrector: Corrector;
  private readonly trail: Trail;
  private readonly perRelative: number;
  private readonly largestJolt: number;
  private readonly traceAbundance: Float64Array;
  private readonly initialAbundances: Float64Array;
  private readonly initialFluxes: Float64Array;
  private readonly error: Float64Array;
  private stepsUndamped: Int = 0;

  constructor(
    zone: Zone,
    layout: SweepLayout,
    totals: ConservedTotals,
    accuracy: Accuracy,
    corrector: Corrector,
    trail: Trail,
  ) {
    this.zone = zone;
    this.layout = layout;
    this.totals = totals;
    this.corrector = corrector;
    this.trail = trail;
    this.perRelative = 1 / accuracy.relative;
    this.largestJolt = LARGEST_JOLT * accuracy.tolerance;
    this.traceAbundance = accuracy.traceAbundances(zone.network);
    this.initialAbundances = new Float64Array(zone.network.size);
    this.initialFluxes = new Float64Array(zone.fluxes.oneWay.length);
    this.error = new Float64Array(zone.network.size + 1);
  }

  /** Before a burn. */
  start(): void {
    this.initialAbundances.set(this.zone.abundances);
  }

  /** Before a first-order step. */
  noteInitialFluxes(): void {
    this.initialFluxes.set(this.zone.fluxes.oneWay);
  }

  estimate(maySkipJolt: boolean): number {
    this.hasSkippedJolt = false;
    return this.trail.length === 1 ? this.fromChangeInSlope(maySkipJolt) : this.fromExtrapolation();
  }

  /** Damped twice: once because the slope at the start overshoots for a fast species, and once because it forgets. */
  private fromChangeInSlope(maySkipJolt: boolean): number {
    this.stepsUndamped = 0;
    const { error } = this;
    const { partition } = this.layout;
    const { latest } = this.trail;
    // @simd
    for (let s = 0; s < this.zone.network.size; s++) error[s] = (this.zone.trial[s] - latest[s]) / 2;
    this.totals.addActiveTransfers(this.initialFluxes, -this.zone.step / 2, error);
    for (let dampings = 0; dampings < 2; dampings++) {
      this.totals.gather(error);
      const undamped = this.normOfTotals();
      if (undamped < IMMATERIAL) return undamped;
      this.corrector.damp(error);
    }
    const atStepEnd = this.norm();
    const { history, network, trial } = this.zone;
    if (!(atStepEnd > 1 && maySkipJolt && partition.basis.size > 0) || history.isActive) return atStepEnd;
    const isJolt = movedMass(network.massNumber, this.initialAbundances, trial) < this.largestJolt;
    return isJolt ? Math.min(atStepEnd, this.lasting()) : atStepEnd;
  }

  /**
   * Hydro jolts hot ash, which then settles on every time scale from tau up. Some part of that is always about as fast
   * as the step, so no shorter step would pass. But the error dies with the jolt: only what outlasts the burn need count.
   */
  private lasting(): number {
    const { zone, error, corrector } = this;
    corrector.linearise(zone.endTime - zone.stepEnd);
    for (let dampings = 0; dampings < 2; dampings++) {
      this.totals.gather(error);
      corrector.damp(error);
    }
    this.hasSkippedJolt = true;
    return this.norm();
  }

  private fromExtrapolation(): number {
    const { error } = this;
    const { extrapolation, errorShare } = this.trail;
    // @simd
    for (let s = 0; s < this.zone.network.size; s++) error[s] = errorShare * (this.zone.trial[s] - extrapolation[s]);
    const undamped = this.norm();
    if (undamped < IMMATERIAL / 2 || (undamped < 1 && this.stepsUndamped-- > 0)) return undamped;
    this.totals.gather(error);
    this.corrector.damp(error);
    const damped = Math.max(FOLLOWER_WEIGHT * undamped, this.norm());
    this.stepsUndamped = damped > HARDLY_DAMPED * undamped ? STEPS_UNDAMPED : 0;
    return damped;
  }

  private norm(): number {
    const { error, traceAbundance } = this;
    let largest = 0;
    // @simd
    for (let s = 0; s < this.zone.network.size; s++) {
      largest = Math.max(largest, Math.abs(error[s]) / (this.zone.trial[s] + traceAbundance[s]));
    }
    return largest * this.perRelative;
  }

  private normOfTotals(): number {
    const { primary, totalCount } = this.layout.partition.shares;
    const { error, traceAbundance } = this;
    let largest = 0;
    // @simd
    for (let i = 0; i < totalCount; i++) {
      const s = primary[i];
      largest = Math.max(largest, Math.abs(error[s]) / (this.zone.trial[s] + traceAbundance[s]));
    }
    return largest * this.perRelative;
  }
}
