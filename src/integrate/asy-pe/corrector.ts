import type { ConservedTotals } from '../../equilibrium/conserved-totals.ts';
import { LEAST_ABUNDANCE, type Zone } from '../zone.ts';
import { Couplings } from './couplings.ts';
import type { SweepLayout } from './layout.ts';
import { RESIDUAL_SHARE, type StepEquations } from './step-equations.ts';
import { Sweep } from './sweep.ts';
import { TotalsSolver } from './totals-solver.ts';

/** A correction that would make an abundance negative scales it by this instead, and the next one recovers. */
const LEAST_FACTOR = 1e-6;
const LARGEST_HEATING = 0.2;
/** Sweeps aim this far below the allowed residual, to leave room for what the linearisation misses. */
const SWEEP_MARGIN = 0.1;
const FIRST_MARGIN = 0.3;

/**
 * Moves the zone's trial state towards the solution of the step's equations: advances the totals and restores the equilibria at once.
 * Every species changes by Y (1 + d ln Y), so a species in no equilibrium gets the paper's asymptotic update.
 */
export class Corrector {
  /** The last correction's relative change in temperature. */
  heating = 0;
  /** The mass fraction that it shifted. */
  shiftedMass = 0;

  private readonly zone: Zone;
  private readonly layout: SweepLayout;
  private readonly totals: ConservedTotals;
  private readonly equations: StepEquations;
  private readonly couplings: Couplings;
  private readonly sweep: Sweep;
  private readonly solver: TotalsSolver;
  private readonly linearisedAt: Float64Array;
  private readonly imbalanceByTemperature: Float64Array;
  private readonly change: Float64Array;

  constructor(zone: Zone, layout: SweepLayout, totals: ConservedTotals, equations: StepEquations) {
    const vector = () => new Float64Array(zone.network.size);
    this.zone = zone;
    this.layout = layout;
    this.totals = totals;
    this.equations = equations;
    this.couplings = new Couplings(zone, layout);
    this.sweep = new Sweep(layout, this.couplings);
    this.solver = new TotalsSolver(zone, layout.partition.shares, this.sweep, equations.residualWeight);
    this.linearisedAt = vector();
    this.imbalanceByTemperature = vector();
    this.change = vector();
  }

  /** The ties and the energy must have been measured. On a chain, a first correction is a single sweep, which is usually enough. */
  correct(isFirst: boolean): void {
    const { solver, equations, change } = this;
    const { restoring, toBorder, stride, excessAt } = this.couplings;
    const { matter, network, trial: abundances } = this.zone;
    restoring.fill(0);
    this.totals.cancelImbalances(equations.imbalance, restoring);
    this.linearise(equations.trail.weight);
    for (let s = 0; s < change.length; s++) change[s] = -toBorder[stride * s + excessAt];
    if (!isFirst) solver.solve(change, SWEEP_MARGIN * equations.allowedResidual, 0);
    else if (this.layout.isNearlyChain) solver.solve(change);
    else solver.solve(change, FIRST_MARGIN * equations.measureAllowance(), FIRST_MARGIN * RESIDUAL_SHARE);
    this.spread(change);

    let shifted = 0;
    // @simd
    for (let s = 0; s < change.length; s++) {
      const relative = change[s] + restoring[s];
      shifted += network.massNumber[s] * abundances[s] * Math.abs(relative);
      abundances[s] = Math.max(abundances[s] * Math.max(1 + relative, LEAST_FACTOR), LEAST_ABUNDANCE);
    }
    this.shiftedMass = shifted;
    this.heating = Math.min(Math.max(solver.thermal, -LARGEST_HEATING), LARGEST_HEATING);
    matter.temperature *= 1 + this.heating;
  }

  /** About the trial state, for a step of this weight. `correct` does so for its own, and `damp` acts over the last one given. */
  linearise(weight: number): void {
    const { linearisedAt, couplings, zone } = this;
    // @simd
    for (let s = 0; s < linearisedAt.length; s++) {
      linearisedAt[s] = zone.trial[s];
      couplings.restoringByTemperature[s] = 0;
    }
    this.solver.thermal = 0;
    if (zone.selfHeating) this.coupleTemperature();
    couplings.assemble(this.equations.trail.base, weight);
    this.sweep.prepare(zone.selfHeating);
  }

  /** Replaces a disturbance of the totals by what the step would leave of it in each species. Fast ones forget it. */
  damp(disturbance: Float64Array): void {
    this.solver.thermal = 0;
    this.solver.solve(disturbance);
    this.spread(disturbance);
    // @simd
    for (let s = 0; s < this.linearisedAt.length; s++) disturbance[s] *= this.linearisedAt[s];
  }

  /** From the changes in ln Y of the primaries, and in ln T, to those of the eliminated species. */
  private spread(changes: Float64Array): void {
    const { partition } = this.layout;
    const { eliminated, size } = partition.basis;
    const { thermal } = this.solver;
    for (let k = 0; k < size; k++) changes[eliminated[k]] = 0;
    this.totals.spread(changes);
    for (let k = 0; k < size; k++)
      changes[eliminated[k]] += thermal * this.couplings.restoringByTemperature[eliminated[k]];
  }

  /** Near equilibrium the composition is a huge heat capacity, so ln T has to move together with the totals. */
  private coupleTemperature(): void {
    const { imbalanceByTemperature, linearisedAt, zone } = this;
    const { restoring, restoringByTemperature: shift } = this.couplings;
    const { oneWay, byTemperature } = zone.fluxes;
    const { basis } = this.layout.partition;
    for (let k = 0; k < basis.size; k++) {
      const slot = 2 * basis.group[k];
      const isAlive = oneWay[slot] > 0 && oneWay[slot + 1] > 0;
      imbalanceByTemperature[k] = isAlive
        ? byTemperature[slot] / oneWay[slot] - byTemperature[slot + 1] / oneWay[slot + 1]
        : 0;
    }
    this.totals.cancelImbalances(imbalanceByTemperature, shift);

    const { energyByAbundance } = this.sweep;
    let energyByTemperature = 1;
    let lacking = this.equations.thermalResidual;
    zone.findCooling(energyByAbundance);
    // @simd
    for (let s = 0; s < shift.length; s++) {
      energyByAbundance[s] *= linearisedAt[s];
      energyByTemperature += energyByAbundance[s] * shift[s];
      lacking -= energyByAbundance[s] * restoring[s];
    }
    this.sweep.energyByTemperature = energyByTemperature;
    this.solver.thermal = lacking;
    this.totals.gather(energyByAbundance);
  }
}
