import type { Clusters } from '../../equilibrium/clusters.ts';
import type { Int } from '../../math/int.ts';
import { MOST_GCR_ITERATIONS } from '../../tuning.ts';
import type { Sweep } from './sweep.ts';

/**
 * Eq. (19), the generalised conjugate residual method. Repeated sweeps alone converge slowly, or not at all, where fast
 * reactions form a loop that is out of balance. Residuals and their changes q are held times their weights. Only those
 * are made orthogonal as it goes; the directions p are combined once, at the end.
 */
export class Gcr {
  /** V, for each heavy total. It may be set only while `count` is zero. */
  readonly weight: Float64Array;
  /** The directions found so far, which later solves use again. Clear it when the matrix changes. */
  count: Int = 0;

  private readonly clusters: Clusters;
  private readonly sweep: Sweep;
  /** J x - y rather than y - J x, so corrections are subtracted. */
  private readonly residual: Float64Array;
  /** For each iteration: p, q, one over the square of q, and how much of q it took from the residual. */
  private readonly changes: Float64Array[];
  private readonly effects: Float64Array[];
  private readonly perSquare = new Float64Array(MOST_GCR_ITERATIONS);
  private readonly amounts = new Float64Array(MOST_GCR_ITERATIONS);
  /** Row i: how much of each earlier q was taken from q_i. */
  private readonly overlaps = new Float64Array(MOST_GCR_ITERATIONS * MOST_GCR_ITERATIONS);

  constructor(clusters: Clusters, sweep: Sweep) {
    const vector = () => new Float64Array(clusters.clusterOf.length + clusters.width);
    this.weight = vector();
    this.clusters = clusters;
    this.sweep = sweep;
    this.residual = vector();
    this.changes = Array.from({ length: MOST_GCR_ITERATIONS + 1 }, vector);
    this.effects = Array.from({ length: MOST_GCR_ITERATIONS }, vector);
  }

  /** Improves the result of the last sweep, and returns whether the sum of the weighted residuals fell to `target`. */
  refine(solution: Float64Array, target: number): boolean {
    let mass = this.start(solution);
    let used = 0;
    for (; mass > target && used < MOST_GCR_ITERATIONS; used++) {
      if (used === this.count) {
        if (!this.findDirection(used)) break;
        this.count++;
      }
      mass = this.reduceResidual(used);
    }
    this.combine(used, solution);
    return !(mass > target);
  }

  /** Like `reduceResidual`, it returns the residual's sum, and leaves the right-hand side of the next sweep. */
  private start(solution: Float64Array): number {
    const { residual, weight } = this;
    const next = this.changes[this.count];
    this.sweep.findFactorError(solution, next);
    let mass = 0;
    // @simd
    for (let i = 0; i < this.clusters.heavyCount; i++) {
      const left = weight[i] * next[i];
      residual[i] = left;
      mass += Math.abs(left);
    }
    return mass;
  }

  /** Returns false if nothing is left of q. Each pass takes one overlap away and measures the next. */
  private findDirection(count: number): boolean {
    const { residual, weight, effects, perSquare } = this;
    const { heavyCount, width } = this.clusters;
    const change = this.changes[count];
    const effect = effects[count];
    for (let l = 0; l < width; l++) change[heavyCount + l] = 0;
    this.sweep.apply(change);
    this.sweep.findFactorError(change, effect);

    const first = effects[0];
    let product = 0;
    // @simd
    for (let i = 0; i < heavyCount; i++) effect[i] = residual[i] + weight[i] * effect[i];
    // @simd
    for (let i = 0; i < heavyCount; i++) product += effect[i] * first[i];
    for (let earlier = 0; earlier < count; earlier++) {
      const overlap = product * perSquare[earlier];
      const taken = effects[earlier];
      const next = effects[earlier + 1];
      this.overlaps[MOST_GCR_ITERATIONS * count + earlier] = overlap;
      product = 0;
      // @simd
      for (let i = 0; i < heavyCount; i++) {
        effect[i] -= overlap * taken[i];
        product += effect[i] * next[i];
      }
    }
    perSquare[count] = 1 / product;
    return product > 0;
  }

  private reduceResidual(count: number): number {
    const { residual, weight } = this;
    const { heavyCount } = this.clusters;
    const effect = this.effects[count];
    const next = this.changes[this.count];
    let product = 0;
    // @simd
    for (let i = 0; i < heavyCount; i++) product += residual[i] * effect[i];
    const amount = product * this.perSquare[count];
    this.amounts[count] = amount;
    let mass = 0;
    // @simd
    for (let i = 0; i < heavyCount; i++) {
      const left = residual[i] - amount * effect[i];
      residual[i] = left;
      next[i] = left / weight[i];
      mass += Math.abs(left);
    }
    return mass;
  }

  private combine(count: number, solution: Float64Array): void {
    const { amounts, overlaps } = this;
    const { heavyCount, width } = this.clusters;
    for (let k = count - 1; k >= 0; k--) {
      const amount = amounts[k];
      const change = this.changes[k];
      for (let earlier = 0; earlier < k; earlier++)
        amounts[earlier] -= amount * overlaps[MOST_GCR_ITERATIONS * k + earlier];
      // @simd
      for (let i = 0; i < heavyCount + width; i++) solution[i] -= amount * change[i];
    }
  }
}
