import { EquilibriumSelection } from '../../equilibrium/selection.ts';
import type { Accuracy } from '../accuracy.ts';
import { Conservation } from '../conservation.ts';
import type { Method } from '../method.ts';
import { FirstStep, secondPowerScaling, thirdPowerScaling } from '../step-control.ts';
import type { Zone } from '../zone.ts';
import { Corrector, LEAST_ABUNDANCE } from './corrector.ts';
import type { SweepLayout } from './layout.ts';
import { LayoutCache } from './layout-cache.ts';
import { StepEquations } from './step-equations.ts';
import { StepError } from './step-error.ts';
import { Trail } from './trail.ts';

const MOST_CORRECTIONS = 6;
/** BDF2 is stable while each step is less than 1 + sqrt(2) times the last. */
const MOST_GROWTH = 2.2;
/** On a step whose equations could not be solved. */
const RETREAT = 0.3;
/** After this many failed tries in a row, the equilibria are taken to be the cause, and are all released. */
const PATIENCE = 6;

/** The asymptotic method with partial equilibrium, in its BDF2 form. docs/method.md derives it. */
export class AsyPe implements Method {
  private readonly zone: Zone;
  private readonly accuracy: Accuracy;
  private readonly trail: Trail;
  private readonly equations: StepEquations;
  private readonly corrector: Corrector;
  private readonly error: StepError;
  private readonly selection: EquilibriumSelection;
  private readonly conservation: Conservation;
  private readonly firstStep: FirstStep;
  private readonly layouts: LayoutCache;
  private layout: SweepLayout;

  /** The abundances and their closing 1, then three more entries at the indices below. */
  private readonly state: Float64Array;
  private readonly temperatureAt: number;
  private readonly neutrinoLossAt: number;
  private readonly neutronExcessAt: number;
  /** The zone's fluxes and temperature are still those of the state from which the burn began. */
  private isAtStart = false;
  private failures = 0;

  constructor(zone: Zone, accuracy: Accuracy) {
    const { size } = zone.network;
    this.zone = zone;
    this.accuracy = accuracy;
    this.trail = new Trail(size + 4);
    this.equations = new StepEquations(zone, accuracy);
    this.corrector = new Corrector(zone, this.equations);
    this.error = new StepError(zone, accuracy, this.corrector, this.trail);
    this.selection = new EquilibriumSelection(zone.groups, zone.fluxes, accuracy.epsilon);
    this.conservation = new Conservation(zone.network);
    this.firstStep = new FirstStep(zone, accuracy, Math.sqrt(accuracy.relative));
    this.layouts = new LayoutCache(zone.groups);
    this.layout = this.layouts.lookUp(zone.equilibria);
    this.state = new Float64Array(size + 4);
    this.temperatureAt = size + 1;
    this.neutrinoLossAt = size + 2;
    this.neutronExcessAt = size + 3;
  }

  start(): void {
    const { zone, state } = this;
    const { abundances } = zone;
    for (let s = 0; s < abundances.length; s++) state[s] = Math.max(abundances[s], LEAST_ABUNDANCE);
    zone.evaluate(state);
    this.isAtStart = true;
    this.firstStep.proposeIfNone();
    this.conservation.measure(state);
    this.selection.reset();
    this.layout = this.layouts.lookUp(zone.equilibria);
    this.restartTrail();
  }

  attempt(): boolean {
    const { zone, state, selection, equations, layout } = this;
    this.predict();
    if (!this.correct()) return this.reject(RETREAT);

    const error = this.error.estimate(layout, state);
    const scaling =
      this.trail.length > 2 ? thirdPowerScaling(error, MOST_GROWTH) : secondPowerScaling(error, MOST_GROWTH);
    if (!(error <= 1)) return this.reject(scaling);

    const harm = selection.audit(layout.partition, equations.residual, equations.weight);
    if (harm > this.accuracy.absolute) {
      this.chooseEquilibria(0);
      return this.reject(1);
    }
    if (!this.conserve()) return this.reject(RETREAT);

    zone.nextStep = zone.step * scaling;
    zone.neutrinoLoss = equations.baseNeutrinoLoss + equations.weight * zone.fluxes.neutrinoPower;
    for (let s = 0; s < zone.network.size; s++) zone.abundances[s] = state[s];
    if (this.error.hasSkippedJolt) this.restartTrail();
    else this.extendTrail();
    this.chooseEquilibria(zone.nextStep);
    return true;
  }

  private predict(): void {
    const { zone, trail, state, equations } = this;
    trail.prepare(zone.step);
    for (let s = 0; s < zone.network.size; s++) {
      state[s] = Math.max(trail.guess(s), LEAST_ABUNDANCE);
      equations.base[s] = Math.max(trail.base[s], 0);
    }
    equations.weight = trail.weight;
    equations.baseNeutrinoLoss = trail.base[this.neutrinoLossAt];
    if (zone.selfHeating) zone.matter.temperature = trail.guess(this.temperatureAt);
    zone.history?.apply(zone.stepEnd, zone.matter);
    if (this.isAtStart && !zone.history) {
      equations.thermalResidual = 0;
    } else {
      zone.evaluate(state);
      equations.measureEnergy(state);
    }
    equations.measureTies(this.layout);
    this.isAtStart = false;
  }

  /** Corrects the state, with fresh fluxes each time, until it meets the step's equations. */
  private correct(): boolean {
    const { zone, state, equations, corrector, layout } = this;
    let drift = 0;
    for (let corrections = 0; corrections < MOST_CORRECTIONS; corrections++) {
      corrector.correct(layout, state, corrections === 0);
      drift += Math.abs(corrector.heating);
      if (drift <= this.accuracy.temperatureNudge) {
        zone.rates.nudge(corrector.heating);
        zone.fluxes.update(state);
      } else {
        if (Number.isNaN(drift)) return false;
        zone.evaluate(state);
        drift = 0;
      }
      if (equations.areMet(layout, state, this.trail.latest)) return true;
    }
    return false;
  }

  /** Removes what the residual has left in the nucleon number and the charge. */
  private conserve(): boolean {
    const { conservation, trail } = this;
    conservation.neutronExcess = trail.base[this.neutronExcessAt] + trail.weight * this.zone.fluxes.neutronisation;
    return conservation.impose(this.state);
  }

  /** Groups whose tau is below `step` may enter, so with zero they can only leave. */
  private chooseEquilibria(step: number): void {
    const { zone } = this;
    const hasChanged = this.selection.choose(this.layout.partition, this.state, step, zone.equilibria);
    const isNeededNow = step === 0 || zone.stepEnd < zone.endTime;
    if (hasChanged && isNeededNow) this.layout = this.layouts.build(zone.equilibria);
  }

  private restartTrail(): void {
    this.error.noteInitialFluxes();
    this.trail.length = 0;
    this.extendTrail();
  }

  private extendTrail(): void {
    const { zone, state } = this;
    state[this.temperatureAt] = zone.matter.temperature;
    state[this.neutrinoLossAt] = zone.neutrinoLoss;
    state[this.neutronExcessAt] = this.conservation.neutronExcess;
    this.trail.push(state, zone.step);
    this.failures = 0;
  }

  private reject(scaling: number): false {
    const { zone } = this;
    zone.nextStep = zone.step * scaling;
    zone.matter.temperature = this.trail.latest[this.temperatureAt];
    if (++this.failures >= PATIENCE) {
      zone.equilibria.fill(0);
      this.layout = this.layouts.lookUp(zone.equilibria);
    }
    return false;
  }
}
