import { fastLog } from '../math/fast-log.ts';
import { square } from '../math/power.ts';
import {
  EPSILON_SHARE,
  EXCESS_ERROR_SHARE,
  FIRST_ORDER_ERROR_FACTOR,
  LARGEST_PROJECTION,
  LASTING_FLOOR,
  MARGIN,
  MASS_DRIFT_FACTOR,
  ORDERS_PER_E_FOLD,
  RATE_EXTRAPOLATION_SHARE,
  SECOND_ORDER_ERROR_SHARE,
  STEP_ERROR_SHARE,
} from '../tuning.ts';
import { type Policy, WHOLE_BURN } from './policy.ts';

export const DEFAULT_TOLERANCE = 5e-3;
/** The default `trace` of whole burns, and that of hydro, which only needs the species that carry the energy. */
export const FINE_TRACE = 1e-5;
export const COARSE_TRACE = 3e-3;

/** The limits of a step, which follow from the one tolerance, the policy and the slack. No method sees the slack itself. */
export class Accuracy {
  /** About the L1 error of a whole burn. It and the given trace never change, but compiled code should serve for any. */
  tolerance: number;
  readonly policy: Policy;

  /** The mass fraction below which errors are absolute. */
  trace = 0;
  /** rtol: the error allowed in an abundance in one step of the PE methods, as a share of it. */
  relative = 0;
  /** atol: the same as a mass fraction, for a species below the trace. */
  absolute = 0;
  /** The same as `relative`, for the one-step methods of first order and of higher order. */
  firstOrderRelative = 0;
  secondOrderRelative = 0;
  /** How far the sum of the mass fractions may drift in a step of an explicit method. */
  massDrift = 0;
  /** The scale of the imbalance of a group in equilibrium. */
  epsilon = 0;
  /** The residual allowed in a step, over the mass that it moves. */
  residualShare = 0;
  /** A step of high order can grow only slowly, which pays only where many digits are wanted. */
  highestOrder = 0;
  /** How far ln T may stray from a straight line within one step of a history. */
  kink = 0;
  /** How far in ln T the rates may be extrapolated. */
  rateExtrapolation = 0;

  private givenTrace: number;
  private slack = 1;
  private traceShare = 1;

  constructor(tolerance: number, trace = COARSE_TRACE, policy = WHOLE_BURN) {
    this.tolerance = tolerance;
    this.policy = policy;
    this.givenTrace = trace;
    this.update();
  }

  /** Multiplies every error that is allowed. */
  setSlack(slack: number): void {
    this.slack = slack;
    this.update();
  }

  /** Lowers the trace to this share of the one that was asked for. */
  setTraceShare(share: number): void {
    if (share === this.traceShare) return;
    this.traceShare = share;
    this.update();
  }

  /** An error in the neutron excess, in units of what is allowed. Nothing damps it, and isotopes go as high powers of it. */
  excessError(error: number, excess: number): number {
    return Math.abs(error) / (EXCESS_ERROR_SHARE * this.relative * (Math.abs(excess) + LASTING_FLOOR));
  }

  private update(): void {
    const { tolerance } = this;
    // The rarer a catalyst or a seed, the more mass hangs on each share of it.
    const slack = this.slack * Math.sqrt(Math.sqrt(this.traceShare));
    this.trace = this.traceShare * this.givenTrace;
    // The error of a whole burn goes as the 2/3 power of that of a step.
    const relative = slack * STEP_ERROR_SHARE * tolerance * Math.sqrt(tolerance / DEFAULT_TOLERANCE);
    // Beyond this, conserving nucleons could need a negative abundance.
    this.relative = Math.min(relative, 1 / LARGEST_PROJECTION);
    this.absolute = this.relative * this.trace;
    this.firstOrderRelative = slack * FIRST_ORDER_ERROR_FACTOR * square(tolerance);
    this.secondOrderRelative = slack * SECOND_ORDER_ERROR_SHARE * tolerance;
    this.massDrift = slack * MASS_DRIFT_FACTOR * square(tolerance);
    this.epsilon = slack * EPSILON_SHARE * tolerance;
    this.residualShare = slack * this.policy.residualShare;
    this.highestOrder = Math.min(
      Math.max(Math.floor(-ORDERS_PER_E_FOLD * fastLog(this.relative)), 3),
      this.policy.highestOrder,
    );
    // The errors that these two cause go as their squares.
    this.kink = Math.sqrt(slack) * MARGIN * tolerance;
    this.rateExtrapolation = RATE_EXTRAPOLATION_SHARE * Math.sqrt(this.epsilon);
  }
}
