import type { Clusters } from '../../equilibrium/clusters.ts';
import { MARGIN } from '../../tuning.ts';
import type { Accuracy } from '../accuracy.ts';
import type { Zone } from '../zone.ts';
import { Gcr } from './gcr.ts';
import type { Sweep } from './sweep.ts';

/** Solves the Newton system, eq. (11): one sweep, and then GCR iterations with the sweep as preconditioner. */
export class TotalsSolver {
  /** The residual of the energy equation going into `solve`, and the change in ln T coming out. */
  thermal = 0;
  /** Whether the last solve used GCR, and gave up before it met its target. */
  hasFallenShort = false;

  private readonly accuracy: Accuracy;
  private readonly zone: Zone;
  private readonly clusters: Clusters;
  private readonly sweep: Sweep;
  private readonly gcr: Gcr;
  private readonly residualWeight: Float64Array;
  /** These are in the Sweep's order. */
  private readonly solution: Float64Array;
  private readonly residual: Float64Array;

  constructor(zone: Zone, clusters: Clusters, sweep: Sweep, residualWeight: Float64Array, accuracy: Accuracy) {
    const vector = () => new Float64Array(zone.network.size + clusters.width);
    this.accuracy = accuracy;
    this.zone = zone;
    this.clusters = clusters;
    this.sweep = sweep;
    this.residualWeight = residualWeight;
    this.solution = vector();
    this.residual = vector();
    this.gcr = new Gcr(clusters, sweep);
  }

  /** Call once a new Jacobian has been assembled. */
  factor(): void {
    this.sweep.factor(this.zone.selfHeating);
    this.gcr.count = 0;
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
    if (target !== undefined && share !== undefined) {
      const allowed = target + share * this.shiftedMass();
      if (this.gcr.count === 0) this.weigh(allowed);
      this.hasFallenShort = !this.gcr.refine(solution, allowed);
    }
    for (let i = 0; i < totalCount; i++) vector[primary[i]] = solution[i];
    this.thermal = solution[last];
  }

  /** The residual that a solve of one sweep has left, weighed as in eq. (13). */
  residualOfSweep(): number {
    const { residual } = this;
    const { primary, heavyCount } = this.clusters;
    this.sweep.findFactorError(this.solution, residual);
    let mass = 0;
    for (let i = 0; i < heavyCount; i++) mass += this.residualWeight[primary[i]] * Math.abs(residual[i]);
    return mass;
  }

  private shiftedMass(): number {
    const { primary, heavyCount } = this.clusters;
    const { trial, network } = this.zone;
    let mass = 0;
    // @simd
    for (let i = 0; i < heavyCount; i++)
      mass += network.massNumber[primary[i]] * trial[primary[i]] * Math.min(Math.abs(this.solution[i]), 1);
    return mass;
  }

  /** Sets V of eq. (19), which is larger for a rare species whose error would pass for that of the step. */
  private weigh(target: number): void {
    const { primary, heavyCount } = this.clusters;
    const { trial, network } = this.zone;
    const { trace, relative } = this.accuracy;
    const perNoise = target / (MARGIN * relative);
    // @simd
    for (let i = 0; i < heavyCount; i++) {
      const mass = network.massNumber[primary[i]] * trial[primary[i]];
      const byNoise = (perNoise * Math.abs(this.sweep.inversePivot[i]) * mass) / (mass + trace);
      this.gcr.weight[i] = Math.max(this.residualWeight[primary[i]], byNoise);
    }
  }
}
