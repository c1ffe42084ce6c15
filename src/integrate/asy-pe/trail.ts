import type { Int } from '../../math/int.ts';
import type { Zone } from '../zone.ts';

/** A guess may be at most this factor from the last value, however the extrapolation runs. */
const FURTHEST_GUESS = 4;
/**
 * While steps grow by less than this, a little of the extrapolation is blended in. That is the second-order NDF of
 * Shampine and Reichelt (1997, SIAM J. Sci. Comput. 18, 1), which is as stable as BDF2 and has half its error.
 */
const STEADY_RATIO = 1.5;

/**
 * The last three accepted states, and what the variable-step BDF2 formula makes of them.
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

  readonly latest: Float64Array;
  /** How many states there are. With one, the step is first order and there is nothing to extrapolate. */
  length: Int = 0;
  lastStep = 0;

  private readonly zone: Zone;
  private readonly lastChange: Float64Array;
  private readonly changeBefore: Float64Array;
  private stepBefore = 0;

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
    this.lastChange = vector();
    this.changeBefore = vector();
  }

  /** Adds the zone's trial state, which its current step has reached. */
  push(neutronExcess: number): void {
    const { trial, matter, neutrinoLoss, step, network } = this.zone;
    // @simd
    for (let s = 0; s < network.size; s++) this.advance(s, trial[s]);
    this.advance(this.temperatureAt, matter.temperature);
    this.advance(this.neutrinoLossAt, neutrinoLoss);
    this.advance(this.neutronExcessAt, neutronExcess);
    this.stepBefore = this.lastStep;
    this.lastStep = step;
    this.length++;
  }

  /** For the zone's current step. */
  prepare(): void {
    const { base, extrapolation, latest, lastChange, changeBefore, lastStep, stepBefore } = this;
    const { step } = this.zone;
    if (this.length === 1) {
      // @simd
      for (let i = 0; i < base.length; i++) base[i] = extrapolation[i] = latest[i];
      this.weight = step;
      return;
    }
    const ratio = step / lastStep;
    const momentum = (ratio * ratio) / (1 + 2 * ratio);
    const isQuadratic = this.length > 2;
    const bend = isQuadratic ? (step * (step + lastStep)) / (lastStep + stepBefore) : 0;
    const byLastChange = ratio + bend / lastStep;
    const byChangeBefore = isQuadratic ? -bend / stepBefore : 0;
    const weight = (step * (1 + ratio)) / (1 + 2 * ratio);
    const span = step + lastStep + (isQuadratic ? stepBefore : 0);
    const blend = isQuadratic && ratio < STEADY_RATIO ? weight / (weight + 2 * span) : 0;
    // @simd
    for (let i = 0; i < base.length; i++) {
      const extrapolated = byLastChange * lastChange[i] + byChangeBefore * changeBefore[i];
      base[i] = latest[i] + (1 - blend) * momentum * lastChange[i] + blend * extrapolated;
      extrapolation[i] = latest[i] + extrapolated;
    }
    this.weight = (1 - blend) * weight;
    this.errorShare = weight / (weight + span);
  }

  /** The extrapolation of a quantity that is always positive. */
  guess(index: number): number {
    const last = this.latest[index];
    return Math.min(Math.max(this.extrapolation[index], last / FURTHEST_GUESS), last * FURTHEST_GUESS);
  }

  private advance(index: number, value: number): void {
    this.changeBefore[index] = this.length > 1 ? this.lastChange[index] : 0;
    this.lastChange[index] = value - this.latest[index];
    this.latest[index] = value;
  }
}
