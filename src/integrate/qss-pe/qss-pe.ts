import type { Renumbering } from '../../math/renumbering.ts';
import { RETRY_SCALING, STEP_GROWTH, STEP_SAFETY } from '../../tuning.ts';
import type { Accuracy } from '../accuracy.ts';
import type { Method } from '../method.ts';
import { StepSolver, WIDEST_SHIFT } from '../partial-equilibrium/step-solver.ts';
import { boundedRatio, passingRatio, proposeFirstStep } from '../step-control.ts';
import type { Zone } from '../zone.ts';
import { QssFormula } from './qss-formula.ts';

/**
 * The quasi-steady-state method with partial equilibrium, which the paper leaves for future work. Its fast species lag
 * by part of a step, and no filter may discount that. So each step is taken whole and in two halves: the difference is
 * the error, and extrapolating it away leaves the method of second order for all species.
 */
export class QssPe implements Method {
  readonly isDropped: Uint8Array;

  private readonly zone: Zone;
  private readonly accuracy: Accuracy;
  private readonly formula: QssFormula;
  private readonly solver: StepSolver;
  /** These have the entries of the formula's vectors. */
  private readonly initial: Float64Array;
  private readonly whole: Float64Array;

  constructor(zone: Zone, accuracy: Accuracy) {
    this.zone = zone;
    this.accuracy = accuracy;
    this.formula = new QssFormula(zone);
    this.solver = new StepSolver(zone, accuracy, this.formula, this.formula);
    this.isDropped = this.solver.partition.isDropped;
    this.initial = new Float64Array(this.formula.latest.length);
    this.whole = new Float64Array(this.formula.latest.length);
  }

  start(): void {
    const { zone } = this;
    zone.evaluateAccepted();
    proposeFirstStep(zone, Math.sqrt(this.accuracy.relative), this.whole);
    this.solver.start();
    this.initial[this.formula.neutronExcessAt] = this.solver.conservation.neutronExcess;
  }

  tryStep(): boolean {
    const { zone, formula, initial } = this;
    const middle = zone.time + zone.step / 2;
    for (let s = 0; s < zone.network.size; s++) initial[s] = zone.abundances[s];
    initial[formula.temperatureAt] = zone.matter.temperature;
    initial[formula.neutrinoLossAt] = zone.neutrinoLoss;

    formula.copy(initial, formula.latest);
    if (!this.advance(zone.time, zone.step, zone.stepEnd)) return this.retry(RETRY_SCALING);
    formula.copy(formula.latest, this.whole);
    formula.copy(initial, formula.latest);
    if (!(this.advance(zone.time, zone.step / 2, middle) && this.advance(middle, zone.step / 2, zone.stepEnd)))
      return this.retry(RETRY_SCALING);

    formula.subtractFromLatest(this.whole);
    const error = zone.errorNorm(this.whole) / this.accuracy.relative;
    const scaling = boundedRatio(STEP_SAFETY * passingRatio(error, 2), STEP_GROWTH);
    if (!(error <= 1)) return this.retry(scaling);
    if (!this.solver.passesAudit()) return this.retry(1);
    zone.nextStep = scaling * zone.step;
    return true;
  }

  accept(): void {
    const { zone, solver, whole: difference } = this;
    const { temperatureAt, neutrinoLossAt, neutronExcessAt } = this.formula;
    const { trial } = zone;
    for (let s = 0; s < zone.network.size; s++) trial[s] = Math.max(trial[s] + difference[s], trial[s] / 2);
    zone.matter.temperature += difference[temperatureAt];
    zone.neutrinoLoss = this.formula.latest[neutrinoLossAt] + difference[neutrinoLossAt];
    solver.conservation.neutronExcess += difference[neutronExcessAt];
    this.initial[neutronExcessAt] = solver.conservation.neutronExcess;
    solver.conservation.defectOf(trial);
    solver.accept();
    solver.chooseEquilibria(zone.nextStep / 2);
  }

  reject(): void {
    this.retry(1);
  }

  renumber(_species: Renumbering, groups: Renumbering): void {
    this.solver.renumber(groups);
  }

  /** Moves the formula's latest state on by one QSS step. */
  private advance(start: number, step: number, end: number): boolean {
    const { zone, formula, solver } = this;
    const { latest } = formula;
    formula.prepare(start, step, this.isDropped);
    zone.moveTo(end);
    formula.evaluate();
    solver.equations.measureEnergy();
    if (!solver.solve(true, WIDEST_SHIFT)) return false;
    solver.conservation.project(zone.trial);
    for (let s = 0; s < zone.network.size; s++) latest[s] = zone.trial[s];
    latest[formula.temperatureAt] = zone.matter.temperature;
    latest[formula.neutrinoLossAt] = solver.equations.neutrinoLoss();
    latest[formula.neutronExcessAt] = solver.conservation.neutronExcess;
    return true;
  }

  private retry(scaling: number): false {
    this.formula.copy(this.initial, this.formula.latest);
    this.zone.nextStep = scaling * this.zone.step;
    this.solver.reject();
    return false;
  }
}
