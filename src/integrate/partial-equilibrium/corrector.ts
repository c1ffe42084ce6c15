import type { ConservedTotals } from '../../equilibrium/conserved-totals.ts';
import { fastExp } from '../../math/fast-exp.ts';
import { fastLog } from '../../math/fast-log.ts';
import { FIRST_GCR_SHARE, LEAST_ABUNDANCE_FACTOR, MARGIN, MOST_STEP_WARMING } from '../../tuning.ts';
import type { Accuracy } from '../accuracy.ts';
import { LEAST_ABUNDANCE, type Zone } from '../zone.ts';
import { Jacobian } from './jacobian.ts';
import type { SweepLayout } from './layout.ts';
import type { StepEquations } from './step-equations.ts';
import { Sweep } from './sweep.ts';
import { TotalsSolver } from './totals-solver.ts';

/**
 * One Newton iteration on the step's equations, eqs. (9) to (12). It advances the totals and restores the equilibria
 * together.
 */
export class Corrector {
  /** The last correction's relative change in temperature. */
  heating = 0;
  /** The mass fraction that the last correction shifted. */
  shiftedMass = 0;
  /** About the largest relative error that the last correction left by being linear. */
  remainder = 0;
  /**
   * The last correction rested on a negative abundance of a light species. So it does where those multiply faster than the
   * step can follow. With them held at zero the iteration then comes to rest, but on reactions that run backwards.
   */
  isOverdrawn = false;

  private readonly accuracy: Accuracy;
  private readonly zone: Zone;
  private readonly layout: SweepLayout;
  private readonly totals: ConservedTotals;
  private readonly equations: StepEquations;
  private readonly jacobian: Jacobian;
  private readonly sweep: Sweep;
  private readonly solver: TotalsSolver;
  /** The abundances at which the Jacobian was assembled. */
  private readonly linearisedAt: Float64Array;
  /** d ln(forward / reverse) / d ln T of each constraint. */
  private readonly imbalanceByTemperature: Float64Array;
  private readonly change: Float64Array;
  private readonly factor: Float64Array;

  constructor(zone: Zone, layout: SweepLayout, totals: ConservedTotals, equations: StepEquations, accuracy: Accuracy) {
    const vector = () => new Float64Array(zone.network.size);
    this.accuracy = accuracy;
    this.zone = zone;
    this.layout = layout;
    this.totals = totals;
    this.equations = equations;
    this.jacobian = new Jacobian(zone, layout);
    this.sweep = new Sweep(layout, this.jacobian);
    this.solver = new TotalsSolver(zone, layout.partition.clusters, this.sweep, equations.residualWeight, accuracy);
    this.linearisedAt = vector();
    this.imbalanceByTemperature = vector();
    this.change = vector();
    this.factor = vector();
  }

  /**
   * Solves eq. (11) and applies eq. (12). The constraints and the energy must have been measured at the trial state.
   */
  correct(isFirst: boolean): void {
    const { solver, equations, change } = this;
    const { restoring, borderColumns, stride, excessAt } = this.jacobian;
    const { matter, network } = this.zone;
    restoring.fill(0, 0, network.size);
    this.totals.cancelImbalances(equations.imbalance, restoring);
    this.linearise(equations.formula.weight);
    for (let s = 0; s < this.zone.network.size; s++) change[s] = -borderColumns[stride * s + excessAt];
    if (!isFirst) solver.solve(change, MARGIN * equations.allowedResidual, 0);
    else if (this.layout.isNearlyChain) solver.solve(change);
    else {
      const share = equations.isCapped ? 0 : this.accuracy.residualShare;
      solver.solve(change, FIRST_GCR_SHARE * equations.measureAllowance(), FIRST_GCR_SHARE * share);
    }
    solver.thermal = Math.min(Math.max(solver.thermal, -MOST_STEP_WARMING), MOST_STEP_WARMING);
    // The logarithm of an equilibrium constant is nearly linear in 1 / T.
    this.heating = solver.thermal / (1 - solver.thermal);
    matter.temperature *= 1 + this.heating;
    this.isOverdrawn = this.overdraft() > MARGIN * this.accuracy.absolute;
    this.update();
  }

  /** The mass fraction that the negative part of the light primaries carried, in the linear solution. */
  private overdraft(): number {
    const { primary, heavyCount, totalCount } = this.layout.partition.clusters;
    const { borderColumns, stride } = this.jacobian;
    let mass = 0;
    for (let i = heavyCount; i < totalCount; i++) {
      const s = primary[i];
      const turnover = Math.abs(borderColumns[stride * s + i - heavyCount]);
      mass += this.zone.network.massNumber[s] * turnover * Math.max(-1 - this.change[s], 0);
    }
    return mass;
  }

  /**
   * Eq. (12), from the changes of the primaries. The constraints are linear in ln Y, so the eliminated species follow in
   * logarithms, which restores even a far one in a single iteration.
   */
  private update(): void {
    const { change, factor } = this;
    const { restoring } = this.jacobian;
    const { network, groups, trial: abundances } = this.zone;
    const { eliminated, size } = this.layout.partition.basis;
    // @simd
    for (let s = 0; s < network.size; s++) factor[s] = Math.max(1 + change[s], LEAST_ABUNDANCE_FACTOR);
    if (size > 0) {
      this.moveInLogarithms();
      this.spread(change);
      // @simd
      for (let k = 0; k < size; k++)
        factor[eliminated[k]] = tamedExponential(change[eliminated[k]] + restoring[eliminated[k]]);
    }

    const { trace } = this.accuracy;
    let shifted = 0;
    let largest = 0;
    let ofPartners = 0;
    // @simd
    for (let s = 0; s < network.size; s++) {
      const mass = network.massNumber[s] * abundances[s];
      const relative = Math.abs(factor[s] - 1);
      shifted += mass * relative;
      largest = Math.max(largest, (mass * relative) / (mass + trace));
      ofPartners = Math.max(ofPartners, relative * groups.isLight[s]);
      abundances[s] = Math.max(abundances[s] * factor[s], LEAST_ABUNDANCE);
    }
    this.shiftedMass = shifted;
    this.remainder = largest * Math.max(largest, ofPartners);
  }

  /**
   * Turns the changes of the primaries into those of their logarithms. A cluster follows up to the thirtieth power of a light
   * one, so that has to move in its logarithm by just what eq. (11) found. A heavy one keeps its linear step.
   */
  private moveInLogarithms(): void {
    const { change, factor } = this;
    const { primary, heavyCount, totalCount } = this.layout.partition.clusters;
    // @simd
    for (let i = 0; i < heavyCount; i++) change[primary[i]] = nearLogarithm(factor[primary[i]]);
    for (let i = heavyCount; i < totalCount; i++) {
      const s = primary[i];
      factor[s] = tamedExponential(change[s]);
      if (Math.abs(change[s]) > 1) change[s] = fastLog(factor[s]);
    }
  }

  /** Whether the last correction solved eq. (11) as well as eq. (13) asks. Call it at most once for each. */
  isLinearSystemSolved(isFirst: boolean): boolean {
    if (!(isFirst && this.layout.isNearlyChain)) return !this.solver.hasFallenShort;
    return this.solver.residualOfSweep() <= FIRST_GCR_SHARE * this.equations.measureAllowance();
  }

  /** Assembles and factors the Jacobian at the trial state, for a step of this weight. `filter` uses the latest one. */
  linearise(weight: number): void {
    const { linearisedAt, jacobian, zone } = this;
    // @simd
    for (let s = 0; s < zone.network.size; s++) {
      linearisedAt[s] = zone.trial[s];
      jacobian.restoringByTemperature[s] = 0;
    }
    this.solver.thermal = 0;
    if (zone.selfHeating) this.lineariseEnergy(weight);
    jacobian.assemble(this.equations.formula.base, weight);
    this.solver.factor();
  }

  /**
   * Eq. (22): replaces an error in the totals by what an implicit step would leave of it in each species. Stiff
   * components decay within the step, so little of them is left.
   */
  filter(disturbance: Float64Array): void {
    this.solver.thermal = 0;
    this.solver.solve(disturbance);
    this.toAbundances(disturbance);
  }

  /** The same, but with GCR. One sweep damps the slow changes of an equilibrium too much. */
  filterExactly(disturbance: Float64Array): void {
    this.solver.thermal = 0;
    this.solver.solve(disturbance, this.equations.allowedResidual, 0);
    this.toAbundances(disturbance);
  }

  /** Turns relative changes of the primaries into changes of every abundance. */
  private toAbundances(changes: Float64Array): void {
    this.spread(changes);
    // @simd
    for (let s = 0; s < this.zone.network.size; s++) changes[s] *= this.linearisedAt[s];
  }

  /** The relative change in temperature that goes with the last result of `filter`. */
  get filteredHeating(): number {
    return this.solver.thermal;
  }

  /** About the mass fraction that one more iteration would shift, from one sweep on the totals' residual. */
  remainingShift(): number {
    const { solver, equations, change } = this;
    const { network, trial } = this.zone;
    // @simd
    for (let s = 0; s < this.zone.network.size; s++) change[s] = equations.residual[s];
    solver.thermal = 0;
    solver.solve(change);
    this.spread(change);
    let shifted = 0;
    // @simd
    for (let s = 0; s < this.zone.network.size; s++) shifted += network.massNumber[s] * trial[s] * Math.abs(change[s]);
    return shifted;
  }

  /** Eq. (9), without z: from the changes of the primaries and of ln T, finds those of the eliminated species. */
  private spread(changes: Float64Array): void {
    const { partition } = this.layout;
    const { eliminated, size } = partition.basis;
    const { thermal } = this.solver;
    for (let k = 0; k < size; k++) changes[eliminated[k]] = 0;
    this.totals.spread(changes);
    for (let k = 0; k < size; k++)
      changes[eliminated[k]] += thermal * this.jacobian.restoringByTemperature[eliminated[k]];
  }

  /**
   * Finds w of eq. (9) and the energy row of eq. (11). Near equilibrium the composition acts as a very large heat
   * capacity, so ln T has to be solved for together with the totals.
   */
  private lineariseEnergy(weight: number): void {
    const { imbalanceByTemperature, linearisedAt, zone } = this;
    const { restoring, restoringByTemperature: shift } = this.jacobian;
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
    const { heatCapacity, temperature } = zone.matter;
    let energyByTemperature =
      1 + (weight * zone.fluxes.thermalPower * zone.cooling.slope) / (heatCapacity * temperature);
    let deficit = this.equations.thermalResidual;
    zone.findCooling(energyByAbundance);
    // @simd
    for (let s = 0; s < zone.network.size; s++) {
      energyByAbundance[s] *= linearisedAt[s];
      energyByTemperature += energyByAbundance[s] * shift[s];
      deficit -= energyByAbundance[s] * restoring[s];
    }
    this.sweep.energyByTemperature = energyByTemperature;
    this.solver.thermal = deficit;
    this.totals.gather(energyByAbundance);
  }
}

/** ln x but for a cubic term. It stays between -2 and 2. */
const nearLogarithm = (x: number): number => (2 * (x - 1)) / (x + 1);

/** e^x, continued along its tangent above x = 1, where a large species would overshoot its total. */
const tamedExponential = (x: number): number =>
  Math.max(fastExp(Math.min(x, 1)) * Math.max(x, 1), LEAST_ABUNDANCE_FACTOR);
