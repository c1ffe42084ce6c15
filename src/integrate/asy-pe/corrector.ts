import type { Zone } from '../zone.ts';
import type { SweepLayout } from './layout.ts';
import type { StepEquations } from './step-equations.ts';
import { TotalsSolver } from './totals-solver.ts';

/** Corrections are made to ln Y, so an absent species is given this abundance. */
export const LEAST_ABUNDANCE = 1e-60;
/** A correction that would make an abundance negative scales it by this instead, and the next one recovers. */
const LEAST_FACTOR = 1e-6;
const LARGEST_HEATING = 0.2;
/** Sweeps aim this far below the allowed residual, to leave room for what the linearisation misses. */
const SWEEP_MARGIN = 0.1;

/**
 * Moves a state towards the solution of the step's equations: advances the totals and restores the equilibria at once.
 * Every species changes by Y (1 + d ln Y), so a species in no equilibrium gets the paper's asymptotic update.
 */
export class Corrector {
  /** The last correction's relative change in temperature. */
  heating = 0;

  private readonly zone: Zone;
  private readonly equations: StepEquations;
  private readonly solver: TotalsSolver;
  private readonly linearisedAt: Float64Array;
  /** The change in ln Y that balances the ties with the primaries held: now, and per unit of ln T. */
  private readonly restoring: Float64Array;
  private readonly restoringByTemperature: Float64Array;
  private readonly imbalanceByTemperature: Float64Array;
  private readonly change: Float64Array;

  constructor(zone: Zone, equations: StepEquations) {
    const vector = () => new Float64Array(zone.network.size);
    this.zone = zone;
    this.equations = equations;
    this.solver = new TotalsSolver(zone);
    this.linearisedAt = vector();
    this.restoring = vector();
    this.restoringByTemperature = vector();
    this.imbalanceByTemperature = vector();
    this.change = vector();
  }

  /** The ties and the energy must have been measured. A first correction is a single sweep, which is usually enough. */
  correct(layout: SweepLayout, abundances: Float64Array, isFirst: boolean): void {
    const { solver, equations, change, restoring, restoringByTemperature, linearisedAt } = this;
    const { selfHeating, matter, fluxes } = this.zone;
    const { basis } = layout.partition;
    for (let s = 0; s < change.length; s++) {
      linearisedAt[s] = abundances[s];
      restoring[s] = restoringByTemperature[s] = 0;
    }
    basis.cancelImbalances(equations.imbalance, restoring);
    // What each total would lack, to first order, once the ties had been balanced.
    for (let s = 0; s < change.length; s++) change[s] = equations.base[s] - abundances[s] * (1 + restoring[s]);
    this.addTransfers(layout, fluxes.oneWay, restoring, equations.weight, change);
    basis.gatherTotals(change);

    solver.thermal = 0;
    if (selfHeating) this.coupleTemperature(layout, equations.weight);
    solver.prepare(layout, abundances, equations.weight, !isFirst);
    solver.solve(layout, change, isFirst ? undefined : SWEEP_MARGIN * equations.allowedResidual);
    this.spread(layout, change);

    for (let s = 0; s < change.length; s++) {
      const factor = 1 + change[s] + restoring[s];
      abundances[s] = Math.max(abundances[s] * Math.max(factor, LEAST_FACTOR), LEAST_ABUNDANCE);
    }
    this.heating = Math.min(Math.max(solver.thermal, -LARGEST_HEATING), LARGEST_HEATING);
    matter.temperature *= 1 + this.heating;
  }

  /** Makes `damp` act over this time, from this state, instead of over the last correction's step. */
  lookAhead(layout: SweepLayout, abundances: Float64Array, time: number): void {
    const { linearisedAt, restoringByTemperature } = this;
    for (let s = 0; s < linearisedAt.length; s++) {
      linearisedAt[s] = abundances[s];
      restoringByTemperature[s] = 0;
    }
    if (this.zone.selfHeating) this.coupleTemperature(layout, time);
    this.solver.prepare(layout, abundances, time, false);
  }

  /** Replaces a disturbance of the totals by what the step would leave of it in each species. Fast ones forget it. */
  damp(layout: SweepLayout, disturbance: Float64Array): void {
    this.solver.thermal = 0;
    this.solver.solve(layout, disturbance, undefined);
    this.spread(layout, disturbance);
    for (let s = 0; s < disturbance.length; s++) disturbance[s] *= this.linearisedAt[s];
  }

  /** From the changes in ln Y of the primaries, and in ln T, to those of the eliminated species. */
  private spread({ partition }: SweepLayout, changes: Float64Array): void {
    const { eliminated, size } = partition.basis;
    const { thermal } = this.solver;
    for (let k = 0; k < size; k++) changes[eliminated[k]] = 0;
    partition.basis.spreadChanges(changes);
    for (let k = 0; k < size; k++) changes[eliminated[k]] += thermal * this.restoringByTemperature[eliminated[k]];
  }

  /** Near equilibrium the composition is a huge heat capacity, so ln T has to move together with the totals. */
  private coupleTemperature(layout: SweepLayout, weight: number): void {
    const { solver, restoring, restoringByTemperature: shift, imbalanceByTemperature, linearisedAt, zone } = this;
    const { oneWay, byTemperature } = zone.fluxes;
    const { basis } = layout.partition;
    for (let k = 0; k < basis.size; k++) {
      const slot = 2 * basis.group[k];
      const isAlive = oneWay[slot] > 0 && oneWay[slot + 1] > 0;
      imbalanceByTemperature[k] = isAlive
        ? byTemperature[slot] / oneWay[slot] - byTemperature[slot + 1] / oneWay[slot + 1]
        : 0;
    }
    basis.cancelImbalances(imbalanceByTemperature, shift);

    const { totalByTemperature, energyByAbundance } = solver;
    let energyByTemperature = 1;
    let lacking = this.equations.thermalResidual;
    zone.findCooling(energyByAbundance);
    for (let s = 0; s < shift.length; s++) {
      energyByAbundance[s] *= linearisedAt[s];
      energyByTemperature += energyByAbundance[s] * shift[s];
      lacking -= energyByAbundance[s] * restoring[s];
      totalByTemperature[s] = linearisedAt[s] * shift[s];
    }
    solver.energyByTemperature = energyByTemperature;
    solver.thermal = lacking;
    this.addTransfers(layout, byTemperature, shift, -weight, totalByTemperature);
    basis.gatherTotals(totalByTemperature);
    basis.gatherTotals(energyByAbundance);
  }

  /** Adds to each species `scale` times the active groups' `direct` fluxes, and what changes in ln Y would add to them. */
  private addTransfers(
    { partition }: SweepLayout,
    direct: Float64Array,
    lnChanges: Float64Array,
    scale: number,
    out: Float64Array,
  ): void {
    const { start, column, value } = this.zone.groups.vectors;
    const { oneWay } = this.zone.fluxes;
    const { active, activeCount } = partition;
    const hasTies = partition.basis.size > 0;
    for (let i = 0; i < activeCount; i++) {
      const group = active[i];
      const first = start[group];
      const last = start[group + 1];
      let net = direct[2 * group] - direct[2 * group + 1];
      for (let e = first; hasTies && e < last; e++) {
        net -= value[e] * lnChanges[column[e]] * oneWay[value[e] < 0 ? 2 * group : 2 * group + 1];
      }
      for (let e = first; e < last; e++) out[column[e]] += value[e] * (scale * net);
    }
  }
}
