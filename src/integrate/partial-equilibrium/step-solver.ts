import { ConservedTotals } from '../../equilibrium/conserved-totals.ts';
import { clearRecord, type Partition } from '../../equilibrium/partition.ts';
import { EquilibriumSelection } from '../../equilibrium/selection.ts';
import type { Int } from '../../math/int.ts';
import type { Renumbering } from '../../math/renumbering.ts';
import { FAILURES_BEFORE_RELEASE, LARGEST_PROJECTION, MARGIN, MOST_NEWTON_ITERATIONS } from '../../tuning.ts';
import type { Accuracy } from '../accuracy.ts';
import { Conservation } from '../conservation.ts';
import type { Zone } from '../zone.ts';
import { Corrector } from './corrector.ts';
import { SweepLayout } from './layout.ts';
import { LayoutCache } from './layout-cache.ts';
import { StepEquations } from './step-equations.ts';
import type { StepFormula } from './step-formula.ts';

/** No two compositions differ by more than this mass fraction. */
export const WIDEST_SHIFT = 2;

/** Gives the zone the fluxes that enter a step's equations, at its trial state. */
export interface FluxSource {
  evaluate(): void;
}

/** Solves a step's formula under the constraints of partial equilibrium, and keeps the choice of those up to date. */
export class StepSolver {
  readonly partition: Partition;
  readonly totals: ConservedTotals;
  readonly corrector: Corrector;
  readonly selection: EquilibriumSelection;
  readonly conservation: Conservation;
  readonly equations: StepEquations;
  /** Set by `solve`: whether the zone's fluxes are those of the solution, as an audit needs. */
  isConfirmed = false;

  private readonly zone: Zone;
  private readonly accuracy: Accuracy;
  private readonly formula: StepFormula;
  private readonly source: FluxSource;
  private readonly layout: SweepLayout;
  private readonly layouts: LayoutCache;
  /** Rejected tries since the last accepted step. */
  private failures: Int = 0;

  constructor(zone: Zone, accuracy: Accuracy, formula: StepFormula, source: FluxSource) {
    this.zone = zone;
    this.accuracy = accuracy;
    this.formula = formula;
    this.source = source;
    this.layout = new SweepLayout(zone.groups);
    this.layouts = new LayoutCache(this.layout, accuracy.policy.cachesLayouts);
    this.partition = this.layout.partition;
    this.totals = new ConservedTotals(zone.groups, this.partition);
    this.equations = new StepEquations(zone, this.layout, this.totals, formula, accuracy);
    this.corrector = new Corrector(zone, this.layout, this.totals, this.equations, accuracy);
    this.selection = new EquilibriumSelection(zone.groups, this.partition, zone.fluxes);
    this.conservation = new Conservation(zone.network);
  }

  /** Takes up the zone's equilibria, and the nucleons and the charge of its trial state. */
  start(): void {
    this.conservation.measure(this.zone.trial);
    this.selection.reset(this.accuracy.policy.auditShare * this.accuracy.epsilon);
    this.layouts.load(this.zone.equilibria);
    this.failures = 0;
  }

  renumber(groups: Renumbering): void {
    this.selection.renumber(groups);
    this.equations.weighSpecies();
    this.conservation.surveySpecies();
    this.layouts.clear();
    this.layout.rebuild(this.zone.equilibria);
  }

  /**
   * Newton's method, from the trial state, whose fluxes must have been evaluated. Returns false if it does not converge,
   * or if an iteration shifts more mass than `mostShift`. Unless it `mustConfirm`, a correction that is small enough to be
   * linear ends it without new fluxes.
   */
  solve(mustConfirm: boolean, mostShift: number): boolean {
    const { zone, corrector, equations } = this;
    equations.measureConstraints();
    let drift = 0;
    for (let corrections = 0; corrections < MOST_NEWTON_ITERATIONS; corrections++) {
      corrector.correct(corrections === 0);
      drift += Math.abs(corrector.heating);
      if (!(drift >= 0 && corrector.shiftedMass < mostShift)) return false;
      this.isConfirmed = mustConfirm || !this.isLinearEnough(corrections === 0);
      if (!this.isConfirmed) return true;
      if (drift <= this.accuracy.rateExtrapolation) {
        zone.rates.extrapolate(corrector.heating);
        zone.fluxes.thermalPower *= 1 + zone.cooling.slope * corrector.heating;
        zone.fluxes.update();
      } else {
        this.source.evaluate();
        drift = 0;
      }
      const lastShift = corrections > 0 ? corrector.shiftedMass : Number.POSITIVE_INFINITY;
      const isMet = equations.areMet(lastShift) || this.isNearEnough();
      if (isMet && !corrector.isOverdrawn && this.isConserving()) return true;
    }
    return false;
  }

  /** After a confirmed solution. Returns false if it rests on equilibria that failed badly, which it then releases. */
  passesAudit(): boolean {
    if (this.selection.audit(this.equations.residual, this.formula.weight) <= this.accuracy.absolute) return true;
    this.chooseEquilibria(0);
    return false;
  }

  /** Makes the trial state the zone's own. `conservation` must have measured its defect. */
  accept(): void {
    const { zone } = this;
    this.conservation.project(zone.trial);
    zone.acceptTrial();
    this.failures = 0;
  }

  /** A set of equilibria with which try after try fails is given up. */
  reject(): void {
    const { zone, formula } = this;
    zone.matter.temperature = formula.latest[formula.temperatureAt];
    if (++this.failures < FAILURES_BEFORE_RELEASE) return;
    clearRecord(zone.equilibria);
    this.layouts.load(zone.equilibria);
  }

  /** After an audit. Groups that relax within `step` may enter, so with a step of zero groups can only leave. */
  chooseEquilibria(step: number): void {
    const { zone } = this;
    const hasChanged = this.selection.choose(zone.trial, step, zone.equilibria);
    const isNeededNow = step === 0 || zone.stepEnd < zone.endTime;
    if (hasChanged && isNeededNow) this.layout.rebuild(zone.equilibria);
  }

  private isLinearEnough(isFirst: boolean): boolean {
    const { zone, corrector } = this;
    if (corrector.isOverdrawn || !(corrector.remainder < MARGIN * this.accuracy.relative)) return false;
    if (!corrector.isLinearSystemSolved(isFirst)) return false;
    if (zone.network.hasWeakReactions) zone.fluxes.updateWeakTotals();
    return this.isConserving();
  }

  /** In a long step, much of the residual lies in fast species, where a tiny shift would remove it. */
  private isNearEnough(): boolean {
    const { equations, corrector } = this;
    const allowed = this.accuracy.policy.shiftShare * equations.allowedResidual;
    return equations.areOthersMet && corrector.remainingShift() < allowed;
  }

  /** The neutron excess may lie in a few rare species, which the projection would change greatly for a small residual. */
  private isConserving(): boolean {
    const { conservation, formula, zone } = this;
    conservation.neutronExcess = formula.integrate(formula.neutronExcessAt, zone.fluxes.neutronisation);
    return conservation.defectOf(zone.trial) <= LARGEST_PROJECTION * this.accuracy.relative;
  }
}
