import type { Clusters } from '../../equilibrium/clusters.ts';
import { MOST_GCR_ITERATIONS, NOISE_SHARE } from '../../tuning.ts';
import type { Accuracy } from '../accuracy.ts';
import type { Zone } from '../zone.ts';
import type { Sweep } from './sweep.ts';

/** Solves the Newton system, eq. (11): one sweep, and then GCR iterations with the sweep as preconditioner. */
export class TotalsSolver {
  /** The residual of the energy equation going into `solve`, and the change in ln T coming out. */
  thermal = 0;
  /** Whether the last solve used GCR, and gave up before it met its target. */
  hasFallenShort = false;

  private readonly trace: number;
  private readonly allowedNoise: number;
  private readonly zone: Zone;
  private readonly clusters: Clusters;
  private readonly sweep: Sweep;
  private readonly residualWeight: Float64Array;
  /** These are in the Sweep's order. */
  private readonly solution: Float64Array;
  private readonly residual: Float64Array;
  private readonly weight: Float64Array;
  /** For each GCR iteration: p, q and the inner product of q with itself, as in eq. (19). */
  private readonly changes: Float64Array[];
  private readonly effects: Float64Array[];
  private readonly squares = new Float64Array(MOST_GCR_ITERATIONS);

  constructor(zone: Zone, clusters: Clusters, sweep: Sweep, residualWeight: Float64Array, accuracy: Accuracy) {
    const vector = () => new Float64Array(zone.network.size + clusters.width);
    this.trace = accuracy.trace;
    this.allowedNoise = NOISE_SHARE * accuracy.relative;
    this.zone = zone;
    this.clusters = clusters;
    this.sweep = sweep;
    this.residualWeight = residualWeight;
    this.solution = vector();
    this.residual = vector();
    this.weight = vector();
    this.changes = Array.from({ length: MOST_GCR_ITERATIONS }, vector);
    this.effects = Array.from({ length: MOST_GCR_ITERATIONS }, vector);
  }

  /**
   * Replaces the right-hand side, which is held at the primary species, by the changes in their ln Y. Without a
   * `target` it takes one sweep. With one, it iterates until the residual, as a mass fraction, is at most `target` plus
   * `share` of the mass that the solution shifts.
   */
  solve(vector: Float64Array, target?: number, share?: number): void {
    const { solution } = this;
    const { primary, totalCount, heavyCount, width } = this.clusters;
    const last = heavyCount + width - 1;
    for (let i = 0; i < totalCount; i++) solution[i] = vector[primary[i]];
    for (let i = totalCount; i < last; i++) solution[i] = 0;
    solution[last] = this.thermal;
    this.sweep.apply(solution);
    this.hasFallenShort = false;
    if (target !== undefined && share !== undefined) this.refineByGcr(target + share * this.shiftedMass());
    for (let i = 0; i < totalCount; i++) vector[primary[i]] = solution[i];
    this.thermal = solution[last];
  }

  /** The residual that a solve of one sweep has left, weighed as in eq. (13). */
  residualOfSweep(): number {
    const { residual } = this;
    const { primary, heavyCount } = this.clusters;
    residual.fill(0, 0, heavyCount);
    this.sweep.addFactorError(this.solution, residual);
    let mass = 0;
    for (let i = 0; i < heavyCount; i++) mass += this.residualWeight[primary[i]] * Math.abs(residual[i]);
    return mass;
  }

  private shiftedMass(): number {
    const { primary, heavyCount } = this.clusters;
    const { trial, network } = this.zone;
    let mass = 0;
    for (let i = 0; i < heavyCount; i++)
      mass += network.massNumber[primary[i]] * trial[primary[i]] * Math.min(Math.abs(this.solution[i]), 1);
    return mass;
  }

  /**
   * Eq. (19), the generalised conjugate residual method. Repeated sweeps alone converge slowly, or not at all, where
   * fast reactions form a loop that is out of balance.
   */
  private refineByGcr(target: number): void {
    const { solution, residual, weight, changes, effects, squares, sweep } = this;
    const { primary, heavyCount, width } = this.clusters;
    const { trial, network } = this.zone;
    const perNoise = target / (this.zone.slack * this.allowedNoise);
    // @simd
    for (let i = 0; i < heavyCount; i++) {
      const mass = network.massNumber[primary[i]] * trial[primary[i]];
      const byNoise = (perNoise * Math.abs(sweep.inversePivot[i]) * mass) / (mass + this.trace);
      weight[i] = Math.max(this.residualWeight[primary[i]], byNoise);
    }
    // The residual is J x - y rather than y - J x, so corrections are subtracted.
    residual.fill(0, 0, heavyCount + width);
    sweep.addFactorError(solution, residual);
    this.hasFallenShort = true;
    for (let count = 0; this.residualMass() > target; count++) {
      if (count === MOST_GCR_ITERATIONS) return;
      const change = changes[count];
      const effect = effects[count];
      // @simd
      for (let i = 0; i < heavyCount + width; i++) change[i] = effect[i] = residual[i];
      sweep.apply(change);
      sweep.addFactorError(change, effect);
      for (let earlier = 0; earlier < count; earlier++) {
        const overlap = this.product(effect, effects[earlier]) / squares[earlier];
        subtract(effect, effects[earlier], overlap, heavyCount);
        subtract(change, changes[earlier], overlap, heavyCount + width);
      }
      squares[count] = this.product(effect, effect);
      if (!(squares[count] > 0)) return;
      const amount = this.product(residual, effect) / squares[count];
      subtract(solution, change, amount, heavyCount + width);
      subtract(residual, effect, amount, heavyCount);
    }
    this.hasFallenShort = false;
  }

  private residualMass(): number {
    let mass = 0;
    // @simd
    for (let i = 0; i < this.clusters.heavyCount; i++) mass += this.weight[i] * Math.abs(this.residual[i]);
    return mass;
  }

  /** The inner product of eq. (19), which weighs residuals as mass fractions. */
  private product(a: Float64Array, b: Float64Array): number {
    const { weight } = this;
    let sum = 0;
    // @simd
    for (let i = 0; i < this.clusters.heavyCount; i++) sum += weight[i] * weight[i] * a[i] * b[i];
    return sum;
  }
}

function subtract(from: Float64Array, term: Float64Array, times: number, size: number): void {
  // @simd
  for (let i = 0; i < size; i++) from[i] -= times * term[i];
}
