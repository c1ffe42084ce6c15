import type { Int } from '../../math/int.ts';
import type { Renumbering } from '../../math/renumbering.ts';
import {
  LARGEST_TRANSIENT,
  RESTART_STEP_RATIO,
  RETRY_SCALING,
  STEPS_PER_AUDIT,
  UNAUDITED_WARMING,
} from '../../tuning.ts';
import type { Accuracy } from '../accuracy.ts';
import type { Method } from '../method.ts';
import { StepSolver, WIDEST_SHIFT } from '../partial-equilibrium/step-solver.ts';
import { proposeFirstStep } from '../step-control.ts';
import { LEAST_ABUNDANCE, type Zone } from '../zone.ts';
import { FirstStepError } from './first-step-error.ts';
import { StepController } from './step-controller.ts';
import { StepError } from './step-error.ts';
import { StepHistory } from './step-history.ts';

/**
 * The asymptotic method with partial equilibrium: a BDF formula for the conserved totals, solved by Newton's method.
 * Equation numbers, here and in the code that it calls, are those of docs/method.md.
 */
export class AsyPe implements Method {
  readonly isDropped: Uint8Array;

  private readonly zone: Zone;
  private readonly accuracy: Accuracy;
  private readonly history: StepHistory;
  private readonly solver: StepSolver;
  private readonly firstError: FirstStepError;
  private readonly laterError: StepError;
  private readonly controller: StepController;
  /** The zone's fluxes and temperature are still those of the state from which the burn began. */
  private isAtStart = false;
  /** Steps in a row that ended without the new fluxes that an audit needs. */
  private stepsUnaudited: Int = 0;
  /** Those of the last audit. */
  private auditedTemperature = 0;
  private auditedDensity = 0;
  /** s. A burn with no step to go by is first tried in one, a leap. This is zero unless that is under way. */
  private stepIfLeapFails = 0;

  constructor(zone: Zone, accuracy: Accuracy) {
    this.zone = zone;
    this.accuracy = accuracy;
    this.history = new StepHistory(zone, accuracy);
    this.solver = new StepSolver(zone, accuracy, this.history, zone);
    this.firstError = new FirstStepError(zone, accuracy, this.solver, this.history);
    this.laterError = new StepError(zone, accuracy, this.solver, this.history);
    this.controller = new StepController(this.history);
    this.isDropped = this.solver.partition.isDropped;
  }

  start(): void {
    const { zone, history, solver } = this;
    this.evaluateAtStart();
    this.controller.isColdStart = !(zone.nextStep > 0);
    proposeFirstStep(zone, Math.sqrt(this.accuracy.relative), history.base);
    const mayLeap = this.controller.isColdStart && zone.isUnpaced && zone.nextStep < zone.endTime;
    this.stepIfLeapFails = mayLeap ? zone.nextStep : 0;
    if (mayLeap) zone.nextStep = zone.endTime;
    solver.start();
    this.laterError.start();
    history.length = 0;
    history.push(solver.conservation.neutronExcess);
  }

  tryStep(): boolean {
    const { zone, history, solver, controller } = this;
    if (history.length > 1 && zone.step < RESTART_STEP_RATIO * history.lastStep) this.start();
    this.predict();
    const isLeap = this.stepIfLeapFails > 0;
    const mostShift = isLeap ? LARGEST_TRANSIENT * this.accuracy.tolerance : WIDEST_SHIFT;
    if (!solver.solve(this.isAuditDue(), mostShift)) return this.fail(RETRY_SCALING);

    const error = history.length === 1 ? this.firstError.estimate(isLeap) : this.laterError.estimate();
    if (!(error <= 1)) return this.fail(controller.scalingFor(error));

    this.stepsUnaudited = solver.isConfirmed ? 0 : this.stepsUnaudited + 1;
    if (solver.isConfirmed) {
      this.auditedTemperature = zone.matter.temperature;
      this.auditedDensity = zone.matter.density;
      if (!solver.passesAudit()) return this.retry(1);
    }

    const scaling = controller.scalingAfter(error);
    zone.nextStep = zone.stepEnd < zone.endTime ? history.clock.stepAfter(scaling, true) : zone.step * scaling;
    return true;
  }

  accept(): void {
    const { zone, history, solver, firstError } = this;
    const isFirst = history.length === 1;
    zone.neutrinoLoss = solver.equations.neutrinoLoss();
    if (isFirst) firstError.remove();
    solver.accept();
    if (isFirst && firstError.hasSkippedTransient) {
      firstError.noteInitialFluxes();
      history.length = 0;
    }
    history.push(solver.conservation.neutronExcess);
    if (solver.isConfirmed) solver.chooseEquilibria(zone.nextStep);
  }

  reject(): void {
    this.retry(1);
  }

  renumber(species: Renumbering, groups: Renumbering): void {
    this.history.renumber(species);
    this.solver.renumber(groups);
    if (this.history.length === 1) this.evaluateAtStart();
  }

  private evaluateAtStart(): void {
    this.zone.evaluateAccepted();
    this.firstError.noteInitialFluxes();
    this.isAtStart = true;
  }

  /** Sets the trial state from which Newton's method starts, eq. (5). A burn's first try reuses the fluxes it has. */
  private predict(): void {
    const { zone, history } = this;
    const { equations } = this.solver;
    history.prepare();
    if (this.isAtStart && !zone.isDriven) {
      equations.thermalResidual = 0;
    } else {
      // @simd
      for (let s = 0; s < zone.network.size; s++) {
        zone.trial[s] = Math.max(history.guess(s), LEAST_ABUNDANCE);
        // The base is negative only for a species that is vanishing, and is far below the error allowed.
        history.base[s] = Math.max(history.base[s], 0);
      }
      zone.moveTo(zone.stepEnd);
      if (zone.selfHeating) zone.matter.temperature = history.guessTemperature();
      zone.evaluate();
      equations.measureEnergy();
    }
    this.isAtStart = false;
  }

  /** An audit needs the fluxes of the solution, which a smooth step can otherwise do without. */
  private isAuditDue(): boolean {
    const { stepEnd, endTime, selfHeating } = this.zone;
    const { selection, partition } = this.solver;
    // The energy row of the Jacobian is inexact, and the predictor would magnify what it leaves into ringing.
    if (selfHeating || this.history.length < 3 || stepEnd === endTime || selection.isStrained) return true;
    const hasWarmed = this.zone.warmingFrom(this.auditedTemperature, this.auditedDensity) > UNAUDITED_WARMING;
    return this.stepsUnaudited >= STEPS_PER_AUDIT - 1 || (hasWarmed && partition.basis.size > 0);
  }

  private fail(scaling: number): false {
    this.retry(scaling);
    if (this.stepIfLeapFails > 0) this.zone.nextStep = this.stepIfLeapFails;
    this.stepIfLeapFails = 0;
    return false;
  }

  private retry(scaling: number): false {
    this.zone.nextStep = this.history.clock.stepAfter(scaling, false);
    this.solver.reject();
    return false;
  }
}
