import { ConservedTotals } from '../../equilibrium/conserved-totals.ts';
import { EquilibriumSelection } from '../../equilibrium/selection.ts';
import type { Int } from '../../math/int.ts';
import type { Accuracy } from '../accuracy.ts';
import { Conservation } from '../conservation.ts';
import type { Method } from '../method.ts';
import {
  FirstStep,
  fifthPowerScaling,
  fourthPowerScaling,
  secondPowerScaling,
  thirdPowerScaling,
} from '../step-control.ts';
import { LEAST_ABUNDANCE, type Zone } from '../zone.ts';
import { Corrector } from './corrector.ts';
import { SweepLayout } from './layout.ts';
import { LayoutCache } from './layout-cache.ts';
import { StepEquations } from './step-equations.ts';
import { StepError } from './step-error.ts';
import { FOURTH_ORDER_RATIO, THIRD_ORDER_RATIO, Trail } from './trail.ts';

const MOST_CORRECTIONS = 6;
/** BDF2 is stable while each step is less than 1 + sqrt(2) times the last. */
const MOST_GROWTH = 2.2;
/** Just inside the ratios that keep those orders. */
const THIRD_ORDER_GROWTH = 0.97 * THIRD_ORDER_RATIO;
const FOURTH_ORDER_GROWTH = 0.97 * FOURTH_ORDER_RATIO;
/** After a step with so little error, a far longer one of lower order is worth a try. */
const SLACK_ERROR = 1e-3;
/** A step this much shorter than the last follows some sudden change, of which the earlier states know nothing. */
const STALE_STEP = 1 / 8;
/** In units of the error allowed in a step. */
const MOST_MENDING = 2;
/** On a step whose equations could not be solved. */
const RETREAT = 0.3;
/** After this many failed tries in a row, the equilibria are taken to be the cause, and are all released. */
const PATIENCE = 6;

/** The asymptotic method with partial equilibrium, in its BDF form. docs/method.md derives it. */
export class AsyPe implements Method {
  readonly isDropped: Uint8Array;

  protected readonly zone: Zone;
  private readonly accuracy: Accuracy;
  protected readonly trail: Trail;
  /** Whether a step builds on the two before it. If not, its error is always taken from its change in slope. */
  protected readonly isMultistep: boolean = true;
  private readonly equations: StepEquations;
  private readonly corrector: Corrector;
  protected readonly error: StepError;
  private readonly selection: EquilibriumSelection;
  private readonly conservation: Conservation;
  private readonly firstStep: FirstStep;
  private readonly layouts: LayoutCache;
  private readonly layout: SweepLayout;
  /** The zone's fluxes and temperature are still those of the state from which the burn began. */
  private isAtStart = false;
  private failures: Int = 0;

  constructor(zone: Zone, accuracy: Accuracy) {
    const { groups, fluxes, network } = zone;
    const layout = new SweepLayout(groups);
    const totals = new ConservedTotals(groups, layout.partition);
    this.isDropped = layout.partition.isDropped;
    this.zone = zone;
    this.accuracy = accuracy;
    this.trail = new Trail(zone);
    this.equations = new StepEquations(zone, layout, totals, this.trail, accuracy);
    this.corrector = new Corrector(zone, layout, totals, this.equations);
    this.error = new StepError(zone, layout, totals, accuracy, this.corrector, this.trail);
    this.selection = new EquilibriumSelection(groups, layout.partition, fluxes, accuracy.epsilon);
    this.conservation = new Conservation(network);
    this.firstStep = new FirstStep(zone, accuracy, Math.sqrt(accuracy.relative));
    this.layouts = new LayoutCache(layout);
    this.layout = layout;
  }

  start(): void {
    const { zone } = this;
    const { abundances, trial } = zone;
    // @simd
    for (let s = 0; s < abundances.length; s++) trial[s] = Math.max(abundances[s], LEAST_ABUNDANCE);
    zone.history.apply(zone.time, zone.matter);
    zone.evaluate();
    this.isAtStart = true;
    this.firstStep.proposeIfNone();
    this.conservation.measure(trial);
    this.selection.reset();
    if (zone.time === 0) this.error.start();
    this.layouts.load(zone.equilibria);
    this.extendTrail(true);
  }

  attempt(): boolean {
    const { zone, trail } = this;
    if (trail.length > 1 && zone.step < STALE_STEP * trail.lastStep) this.start();
    this.predict();
    if (!this.correct()) return this.reject(RETREAT);

    const error = this.error.estimate(this.isMultistep);
    const scaling = this.scalingFor(error);
    if (!(error <= 1)) return this.reject(scaling);

    if (this.selection.audit(this.equations.residual, trail.weight) > this.accuracy.absolute) {
      this.chooseEquilibria(0);
      return this.reject(1);
    }

    zone.nextStep = zone.step * scaling;
    this.accept();
    this.chooseEquilibria(zone.nextStep);
    return true;
  }

  private scalingFor(error: number): number {
    const { errorPower } = this.trail;
    if (errorPower === 2) return secondPowerScaling(error, MOST_GROWTH);
    if (errorPower === 3) return thirdPowerScaling(error, MOST_GROWTH);
    if (errorPower === 4) return error < SLACK_ERROR ? MOST_GROWTH : fourthPowerScaling(error, THIRD_ORDER_GROWTH);
    return error < SLACK_ERROR ? THIRD_ORDER_GROWTH : fifthPowerScaling(error, FOURTH_ORDER_GROWTH);
  }

  /** Sets the trail's base and weight for the step. Returns false if that has disturbed the zone's fluxes. */
  protected formulate(): boolean {
    this.trail.prepare();
    return true;
  }

  /** Gives the zone the fluxes that enter the step's equations, at its trial state. */
  protected evaluate(): void {
    this.zone.evaluate();
  }

  private predict(): void {
    const { zone, trail, equations } = this;
    const areFluxesKept = this.formulate();
    if (this.isAtStart && areFluxesKept && !zone.history.isActive) {
      equations.thermalResidual = 0;
    } else {
      // @simd
      for (let s = 0; s < zone.network.size; s++) {
        zone.trial[s] = Math.max(trail.guess(s), LEAST_ABUNDANCE);
        // The formula overshoots zero only for a species that is dying far below the error allowed.
        trail.base[s] = Math.max(trail.base[s], 0);
      }
      if (zone.selfHeating) zone.matter.temperature = trail.guess(trail.temperatureAt);
      zone.history.apply(zone.stepEnd, zone.matter);
      this.evaluate();
      equations.measureEnergy();
    }
    equations.measureTies();
    this.isAtStart = false;
  }

  /** Corrects the trial state, with fresh fluxes each time, until it meets the step's equations. */
  private correct(): boolean {
    const { zone, corrector } = this;
    let drift = 0;
    for (let corrections = 0; corrections < MOST_CORRECTIONS; corrections++) {
      corrector.correct(corrections === 0);
      drift += Math.abs(corrector.heating);
      if (!(drift >= 0)) return false;
      if (drift <= this.accuracy.temperatureNudge) {
        zone.rates.extrapolate(corrector.heating);
        zone.fluxes.update();
      } else {
        this.evaluate();
        drift = 0;
      }
      const settledShift = corrections > 0 ? corrector.shiftedMass : Number.POSITIVE_INFINITY;
      if (this.equations.areMet(settledShift) && this.isConserving()) return true;
    }
    return false;
  }

  /** The neutron excess may rest on a few rare species, for which even a small residual is too much to absorb. */
  private isConserving(): boolean {
    const { conservation, trail, zone } = this;
    conservation.neutronExcess = trail.base[trail.neutronExcessAt] + trail.weight * zone.fluxes.neutronisation;
    return conservation.defectOf(zone.trial) <= MOST_MENDING * this.accuracy.relative;
  }

  private accept(): void {
    const { zone } = this;
    this.conservation.mend(zone.trial);
    zone.neutrinoLoss = this.equations.neutrinoLoss();
    // @simd
    for (let s = 0; s < zone.network.size; s++) zone.abundances[s] = zone.trial[s];
    this.extendTrail(this.error.hasSkippedJolt || !this.isMultistep);
  }

  /** Groups whose tau is below `step` may enter, so with zero they can only leave. */
  private chooseEquilibria(step: number): void {
    const { zone } = this;
    const hasChanged = this.selection.choose(zone.trial, step, zone.equilibria);
    const isNeededNow = step === 0 || zone.stepEnd < zone.endTime;
    if (hasChanged && isNeededNow) this.layout.rebuild(zone.equilibria);
  }

  private extendTrail(afresh: boolean): void {
    if (afresh) {
      this.error.noteInitialFluxes();
      this.trail.length = 0;
    }
    this.trail.push(this.conservation.neutronExcess);
    this.failures = 0;
  }

  private reject(scaling: number): false {
    const { zone, trail } = this;
    zone.nextStep = zone.step * scaling;
    zone.matter.temperature = trail.latest[trail.temperatureAt];
    if (++this.failures >= PATIENCE) {
      zone.equilibria.fill(0);
      this.layouts.load(zone.equilibria);
    }
    return false;
  }
}
