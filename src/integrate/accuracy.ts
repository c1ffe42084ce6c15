import type { Network } from '../nuclear/network.ts';

export const DEFAULT_TOLERANCE = 5e-3;

/** Species with less than this mass fraction are allowed the error of one that has this much. */
const TRACE_FRACTION = 3e-3;

/** The finer limits that follow from the one tolerance, which is about the L1 error of a whole burn. */
export class Accuracy {
  readonly tolerance: number;
  /** The error allowed in an abundance in one step of a second-order method, as a share of it. */
  readonly relative: number;
  /** Likewise in the mass fraction of a trace species. */
  readonly absolute: number;
  /** For the paper's one-pass methods: the same as `relative` at first order... */
  readonly firstOrderRelative: number;
  /** ...how far the sum of the mass fractions may drift in a step... */
  readonly massDrift: number;
  /** ...and how near its equilibrium abundances a group must be to be dropped. By default it is the paper's 0.01. */
  readonly nearEquilibrium: number;
  /** The largest imbalance of a group in equilibrium. */
  readonly epsilon: number;
  /** How far ln T may stray from a straight line within one step of a history. */
  readonly kink: number;
  /** How far ln T may move before the rates are evaluated anew. Their curvature then costs a twentieth of epsilon. */
  readonly temperatureNudge: number;

  constructor(tolerance: number) {
    this.tolerance = tolerance;
    // The error of a whole burn goes as the 2/3 power of that of a step.
    this.relative = 0.15 * tolerance * Math.sqrt(tolerance / DEFAULT_TOLERANCE);
    this.absolute = this.relative * TRACE_FRACTION;
    this.firstOrderRelative = 16 * tolerance ** 2;
    this.massDrift = 4e-3 * tolerance ** 2;
    this.nearEquilibrium = 2 * tolerance;
    this.epsilon = tolerance / 4;
    this.kink = tolerance / 10;
    this.temperatureNudge = Math.sqrt(this.epsilon) / 20;
  }

  /** What to add to each abundance to get the scale of its error. */
  traceAbundances({ massNumber }: Network): Float64Array {
    return massNumber.map((a) => TRACE_FRACTION / a);
  }
}
