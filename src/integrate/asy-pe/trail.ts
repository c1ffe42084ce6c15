/** A guess may be at most this factor from the last value, however the extrapolation runs. */
const FURTHEST_GUESS = 4;

/** The last three accepted states, and what the variable-step BDF2 formula makes of them. */
export class Trail {
  /** Set by `prepare`. The step solves: state = base + weight * (rate of change at the step's end). */
  readonly base: Float64Array;
  weight = 0;
  /** Set by `prepare`. The step's error is about errorShare * (state - extrapolation). */
  readonly extrapolation: Float64Array;
  errorShare = 0;

  latest: Float64Array;
  /** How many states there are. With one, the step is first order and there is nothing to extrapolate. */
  length = 0;
  lastStep = 0;

  private previous: Float64Array;
  private earliest: Float64Array;
  private stepBefore = 0;

  constructor(size: number) {
    this.base = new Float64Array(size);
    this.extrapolation = new Float64Array(size);
    this.latest = new Float64Array(size);
    this.previous = new Float64Array(size);
    this.earliest = new Float64Array(size);
  }

  push(state: Float64Array, step: number): void {
    const recycled = this.earliest;
    this.earliest = this.previous;
    this.previous = this.latest;
    this.latest = recycled;
    for (let i = 0; i < state.length; i++) recycled[i] = state[i];
    this.stepBefore = this.lastStep;
    this.lastStep = step;
    this.length++;
  }

  prepare(step: number): void {
    const { base, extrapolation, latest, previous, earliest, lastStep, stepBefore } = this;
    if (this.length === 1) {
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
    for (let i = 0; i < base.length; i++) {
      const change = latest[i] - previous[i];
      base[i] = latest[i] + momentum * change;
      extrapolation[i] = latest[i] + byLastChange * change + byChangeBefore * (previous[i] - earliest[i]);
    }
    this.weight = (step * (1 + ratio)) / (1 + 2 * ratio);
    this.errorShare = this.weight / (this.weight + step + lastStep + (isQuadratic ? stepBefore : 0));
  }

  /** The extrapolation of a quantity that is always positive. */
  guess(index: number): number {
    const last = this.latest[index];
    return Math.min(Math.max(this.extrapolation[index], last / FURTHEST_GUESS), last * FURTHEST_GUESS);
  }
}
