import type { Int } from '../../math/int.ts';
import type { Zone } from '../zone.ts';

/** A guess may be at most this factor from the last value, however the extrapolation runs. */
const FURTHEST_GUESS = 4;
const HIGHEST_ORDER = 4;
/** BDF3 and BDF4 are stable only while each step is less than about this times the last. */
export const THIRD_ORDER_RATIO = 1.5;
export const FOURTH_ORDER_RATIO = 1.28;

/**
 * The last five accepted states, and what the variable-step BDF formulas make of them.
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

  private readonly zone: Zone;
  /** s: how long before the latest state each state was, from that one back. */
  private readonly age = new Float64Array(HIGHEST_ORDER + 1);
  /** The first to fourth divided differences of the states, from the latest back. Those that lack enough states are zero. */
  private readonly differences: readonly Float64Array[];
  /** For each of those: one over the time that it spans, and how much of it goes into the base and the extrapolation. */
  private readonly perSpan = new Float64Array(HIGHEST_ORDER);
  private readonly inBase = new Float64Array(HIGHEST_ORDER);
  private readonly inExtrapolation = new Float64Array(HIGHEST_ORDER);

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
    this.differences = Array.from({ length: HIGHEST_ORDER }, vector);
  }

  get lastStep(): number {
    return this.age[1];
  }

  /** Adds the zone's trial state, which its current step has reached. */
  push(neutronExcess: number): void {
    const { age, perSpan } = this;
    const { trial, matter, neutrinoLoss, step, network } = this.zone;
    for (let j = HIGHEST_ORDER; j > 0; j--) {
      age[j] = age[j - 1] + step;
      perSpan[j - 1] = j <= this.length ? 1 / age[j] : 0;
    }
    // @simd
    for (let s = 0; s < network.size; s++) this.advance(s, trial[s]);
    this.advance(this.temperatureAt, matter.temperature);
    this.advance(this.neutrinoLossAt, neutrinoLoss);
    this.advance(this.neutronExcessAt, neutronExcess);
    this.length++;
  }

  /** For the zone's current step. */
  prepare(): void {
    const { base, extrapolation, latest, differences, inBase, inExtrapolation } = this;
    if (this.length === 1) {
      // @simd
      for (let i = 0; i < base.length; i++) base[i] = extrapolation[i] = latest[i];
      this.weight = this.zone.step;
      this.errorPower = 2;
      return;
    }
    this.weigh(this.order());
    // @simd
    for (let i = 0; i < base.length; i++) {
      const first = differences[0][i];
      const second = differences[1][i];
      const third = differences[2][i];
      base[i] = latest[i] + inBase[0] * first + inBase[1] * second + inBase[2] * third;
      const higher = inExtrapolation[2] * third + inExtrapolation[3] * differences[3][i];
      extrapolation[i] = latest[i] + inExtrapolation[0] * first + inExtrapolation[1] * second + higher;
    }
  }

  /** The extrapolation of a quantity that is always positive. */
  guess(index: number): number {
    const last = this.latest[index];
    return Math.min(Math.max(this.extrapolation[index], last / FURTHEST_GUESS), last * FURTHEST_GUESS);
  }

  /** The highest for which the steps are steady enough. The kinks of a history would cost the fourth more than it saves. */
  private order(): number {
    const { step, history } = this.zone;
    if (this.length > 4 && step < FOURTH_ORDER_RATIO * this.lastStep && !history.varies) return 4;
    return this.length > 3 && step < THIRD_ORDER_RATIO * this.lastStep ? 3 : 2;
  }

  /** The base is the polynomial through the formula's earlier states, less the weight times its slope, at the step's end. */
  private weigh(order: number): void {
    const { age } = this;
    const { step } = this.zone;
    let perWeight = 0;
    for (let j = 0; j < order; j++) perWeight += 1 / (step + age[j]);
    const weight = 1 / perWeight;
    let value = 1;
    let slope = 0;
    for (let j = 0; j < HIGHEST_ORDER; j++) {
      slope = slope * (step + age[j]) + value;
      value *= step + age[j];
      this.inBase[j] = j + 1 < order ? value - weight * slope : 0;
      this.inExtrapolation[j] = j < order ? value : 0;
    }
    const oldest = Math.min(order, this.length - 1);
    this.weight = weight;
    this.errorShare = weight / (weight + step + age[oldest]);
    this.errorPower = oldest + 1;
  }

  private advance(index: number, value: number): void {
    const { differences, perSpan } = this;
    const first = (value - this.latest[index]) * perSpan[0];
    const second = (first - differences[0][index]) * perSpan[1];
    const third = (second - differences[1][index]) * perSpan[2];
    differences[3][index] = (third - differences[2][index]) * perSpan[3];
    differences[2][index] = third;
    differences[1][index] = second;
    differences[0][index] = first;
    this.latest[index] = value;
  }
}
