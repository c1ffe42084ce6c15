import type { Shares } from '../../equilibrium/shares.ts';
import type { Zone } from '../zone.ts';
import type { Sweep } from './sweep.ts';

const MOST_EXTRA_SWEEPS = 40;

/** The linearised equations of the totals, and of the energy if the zone heats itself, solved by sweeps. */
export class TotalsSolver {
  /** The residual of the energy equation going into `solve`, and the change in ln T coming out. */
  thermal = 0;

  private readonly zone: Zone;
  private readonly shares: Shares;
  private readonly sweep: Sweep;
  private readonly residualWeight: Float64Array;
  /** These are in the Sweep's order. */
  private readonly solution: Float64Array;
  private readonly residual: Float64Array;
  private readonly weight: Float64Array;
  /** Of each extra sweep: the change that it proposes, what that does to the residual, and the square of the latter. */
  private readonly changes: Float64Array[];
  private readonly effects: Float64Array[];
  private readonly squares = new Float64Array(MOST_EXTRA_SWEEPS);

  constructor(zone: Zone, shares: Shares, sweep: Sweep, residualWeight: Float64Array) {
    const vector = () => new Float64Array(zone.network.size + shares.width);
    this.zone = zone;
    this.shares = shares;
    this.sweep = sweep;
    this.residualWeight = residualWeight;
    this.solution = vector();
    this.residual = vector();
    this.weight = vector();
    this.changes = Array.from({ length: MOST_EXTRA_SWEEPS }, vector);
    this.effects = Array.from({ length: MOST_EXTRA_SWEEPS }, vector);
  }

  /**
   * Replaces the residual of each total, held at its primary species, by the change in ln Y that removes it. With a
   * `target`, it sweeps again while what is left, as a mass fraction, is above that plus `share` of the mass that it shifts.
   */
  solve(vector: Float64Array, target?: number, share?: number): void {
    const { solution } = this;
    const { primary, totalCount, heavyCount, width } = this.shares;
    const last = heavyCount + width - 1;
    for (let i = 0; i < totalCount; i++) solution[i] = vector[primary[i]];
    for (let i = totalCount; i < last; i++) solution[i] = 0;
    solution[last] = this.thermal;
    this.sweep.apply(solution);
    if (target !== undefined && share !== undefined) this.sweepFurther(target + share * this.shiftedMass());
    for (let i = 0; i < totalCount; i++) vector[primary[i]] = solution[i];
    this.thermal = solution[last];
  }

  private shiftedMass(): number {
    const { primary, heavyCount } = this.shares;
    const { trial, network } = this.zone;
    let mass = 0;
    for (let i = 0; i < heavyCount; i++)
      mass += network.massNumber[primary[i]] * trial[primary[i]] * Math.min(Math.abs(this.solution[i]), 1);
    return mass;
  }

  /**
   * Around a loop of fast reactions that is out of balance, plain sweeps converge slowly or not at all. So each further
   * sweep is combined with the earlier ones to leave the least residual (the generalised conjugate residual method).
   */
  private sweepFurther(target: number): void {
    const { solution, residual, weight, changes, effects, squares, sweep } = this;
    const { primary, heavyCount, width } = this.shares;
    for (let i = 0; i < heavyCount; i++) weight[i] = this.residualWeight[primary[i]];
    // It is kept as what the solution overshoots by, so each change is taken away.
    residual.fill(0, 0, heavyCount + width);
    sweep.addOvershoot(solution, residual);
    for (let count = 0; count < MOST_EXTRA_SWEEPS && this.residualMass() > target; count++) {
      const change = changes[count];
      const effect = effects[count];
      // @simd
      for (let i = 0; i < heavyCount + width; i++) change[i] = effect[i] = residual[i];
      sweep.apply(change);
      sweep.addOvershoot(change, effect);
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
  }

  private residualMass(): number {
    let mass = 0;
    // @simd
    for (let i = 0; i < this.shares.heavyCount; i++) mass += this.weight[i] * Math.abs(this.residual[i]);
    return mass;
  }

  /** Of two residuals, as mass fractions. */
  private product(a: Float64Array, b: Float64Array): number {
    const { weight } = this;
    let sum = 0;
    // @simd
    for (let i = 0; i < this.shares.heavyCount; i++) sum += weight[i] * weight[i] * a[i] * b[i];
    return sum;
  }
}

function subtract(from: Float64Array, term: Float64Array, times: number, size: number): void {
  // @simd
  for (let i = 0; i < size; i++) from[i] -= times * term[i];
}
