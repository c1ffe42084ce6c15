import type { Int } from '../../math/int.ts';
import type { Zone } from '../zone.ts';

/** A guess may be at most this factor from the last value, however the extrapolation runs. */
const FURTHEST_GUESS = 4;
/** BDF3 is stable only while each step is less than about this times the last. */
export const STEADY_RATIO = 1.5;

/**
 * The last four accepted states, and what the variable-step BDF formulas make of them.
 * Its vectors hold the abundances, and then three more quantities at the indices that it names.
 */
export class Trail {
  readonly temperatureAt: number;
  readonly neutrinoLossAt: number;
  readonly neutronExcessAt: number;

  /** Set by `prepare`. The step solves: state = base + weight * (rate of change at the step's end). */
  readonly base: Float64Array;
  weight = 0;
  /** Set by `prepare`. The step's error is about errorShare * (state - extrapolation). */
  readonly extrapolation: Float64Array;
  errorShare = 0;
  /** Set by `prepare`. That error goes as the step to this power. */
  errorPower: Int = 2;

  readonly latest: Float64Array;
  /** How many states there are. With one, the step is first order and there is nothing to extrapolate. */
  length: Int = 0;
  lastStep = 0;

  private readonly zone: Zone;
  /** The divided differences of the states, from the latest back. Those that lack enough states are zero. */
  private readonly slope: Float64Array;
  private readonly bend: Float64Array;
  private readonly twist: Float64Array;
  /** s: how long before the latest state the second before it was, and the third. */
  private twoBack = 0;
  private threeBack = 0;

  constructor(zone: Zone) {
    const { size } = zone.network;
    const vector = () => new Float64Array(size + 3);
    this.temperatureAt = size;
    this.neutrinoLossAt = size + 1;
    this.neutronExcessAt = size + 2;
    this.base = vector();
    this.extrapolation = vector();
    this.latest = vector();
    this.zone = zone;
    this.slope = vector();
    this.bend = vector();
    this.twist = vector();
  }

  /** Adds the zone's trial state, which its current step has reached. */
  push(neutronExcess: number): void {
    const { trial, matter, neutrinoLoss, step, network } = this.zone;
    this.threeBack = this.twoBack + step;
    this.twoBack = this.lastStep + step;
    this.lastStep = step;
    const perOne = this.length > 0 ? 1 / step : 0;
    const perTwo = this.length > 1 ? 1 / this.twoBack : 0;
    const perThree = this.length > 2 ? 1 / this.threeBack : 0;
    // @simd
    for (let s = 0; s < network.size; s++) this.advance(s, trial[s], perOne, perTwo, perThree);
    this.advance(this.temperatureAt, matter.temperature, perOne, perTwo, perThree);
    this.advance(this.neutrinoLossAt, neutrinoLoss, perOne, perTwo, perThree);
    this.advance(this.neutronExcessAt, neutronExcess, perOne, perTwo, perThree);
    this.length++;
  }

  /** For the zone's current step: BDF3 if there are four states and the steps are steady, and otherwise BDF2. */
  prepare(): void {
    const { base, extrapolation, latest, slope, bend, twist } = this;
    const { step } = this.zone;
    if (this.length === 1) {
      // @simd
      for (let i = 0; i < base.length; i++) base[i] = extrapolation[i] = latest[i];
      this.weight = step;
      this.errorPower = 2;
      return;
    }
    // From the step's end back to each earlier state.
    const second = step + this.lastStep;
    const third = step + this.twoBack;
    const isThirdOrder = this.length > 3 && step < STEADY_RATIO * this.lastStep;
    const weight = 1 / (1 / step + 1 / second + (isThirdOrder ? 1 / third : 0));
    // The base is the polynomial through the formula's earlier states, less the weight times its slope, at the step's end.
    const baseByBend = isThirdOrder ? step * second - weight * (step + second) : 0;
    const byTwist = isThirdOrder ? step * second * third : 0;
    // @simd
    for (let i = 0; i < base.length; i++) {
      base[i] = latest[i] + (step - weight) * slope[i] + baseByBend * bend[i];
      extrapolation[i] = latest[i] + step * slope[i] + step * second * bend[i] + byTwist * twist[i];
    }
    const span = isThirdOrder ? step + this.threeBack : this.length > 2 ? third : second;
    this.weight = weight;
    this.errorShare = weight / (weight + span);
    this.errorPower = isThirdOrder ? 4 : Math.min(this.length, 3);
  }

  /** The extrapolation of a quantity that is always positive. */
  guess(index: number): number {
    const last = this.latest[index];
    return Math.min(Math.max(this.extrapolation[index], last / FURTHEST_GUESS), last * FURTHEST_GUESS);
  }

  private advance(index: number, value: number, perOne: number, perTwo: number, perThree: number): void {
    const slope = (value - this.latest[index]) * perOne;
    const bend = (slope - this.slope[index]) * perTwo;
    this.twist[index] = (bend - this.bend[index]) * perThree;
    this.bend[index] = bend;
    this.slope[index] = slope;
    this.latest[index] = value;
  }
}
