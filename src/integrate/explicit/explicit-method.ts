import { EXPLICIT_GROWTH } from '../../tuning.ts';
import type { Accuracy } from '../accuracy.ts';
import type { Method } from '../method.ts';
import { FirstStep, secondPowerScaling } from '../step-control.ts';
import { TraceAbundances } from '../trace-abundances.ts';
import { LEAST_ABUNDANCE, type Zone } from '../zone.ts';
import { SpeciesFluxes } from './species-fluxes.ts';

/**
 * What the paper's one-pass methods share. Each species is advanced by itself, which does not conserve nucleons, so as
 * in the paper the step is also limited by the drift of their sum, and the abundances are then rescaled.
 */
export abstract class ExplicitMethod implements Method {
  readonly isDropped: Uint8Array;

  protected readonly zone: Zone;
  protected readonly accuracy: Accuracy;
  /** Where the step starts, and at the last state that `evaluateTrial` was given. */
  protected readonly atStart: SpeciesFluxes;
  protected readonly atTrial: SpeciesFluxes;
  /** For `tryStep` to fill: an estimate of each abundance's error that goes as the square of the step. */
  protected readonly error: Float64Array;
  /** Likewise: by what share the update changed the number of nucleons. */
  protected drift = 0;
  /** Whether the zone's fluxes are those of its accepted state. */
  protected isEvaluated = false;

  private readonly relative: number;
  protected readonly traceAbundance: TraceAbundances;
  private readonly firstStep: FirstStep;
  private nucleons = 1;

  /** `relative` is the error allowed in one step, as a share of an abundance. */
  constructor(zone: Zone, accuracy: Accuracy, relative: number) {
    const { size } = zone.network;
    this.isDropped = new Uint8Array(zone.groups.count);
    this.zone = zone;
    this.accuracy = accuracy;
    this.atStart = new SpeciesFluxes(size);
    this.atTrial = new SpeciesFluxes(size);
    this.error = new Float64Array(size);
    this.relative = relative;
    this.traceAbundance = new TraceAbundances(zone, accuracy);
    this.firstStep = new FirstStep(zone, accuracy, Math.sqrt(relative));
  }

  start(): void {
    this.traceAbundance.start();
    const { abundances } = this.zone;
    for (let s = 0; s < abundances.length; s++) abundances[s] = Math.max(abundances[s], LEAST_ABUNDANCE);
    this.nucleons = this.nucleonsIn(abundances);
    this.isDropped.fill(0);
    this.evaluateStart();
    this.firstStep.proposeIfNone();
  }

  attempt(): boolean {
    const { zone } = this;
    // A history may jump where one step ends and the next begins.
    if (!this.isEvaluated || zone.isDriven) this.evaluateStart();
    const { temperature } = zone.matter;
    this.chooseDropped();
    this.atStart.update(zone, this.isDropped);

    const error = this.tryStep() ? Math.max(this.errorNorm(), this.drift / this.accuracy.massDrift) : Number.NaN;
    zone.nextStep = Math.min(zone.step * secondPowerScaling(error, EXPLICIT_GROWTH), this.nextStepLimit());
    if (!(error <= 1)) {
      zone.matter.temperature = temperature;
      this.isEvaluated = false;
      return false;
    }
    for (let s = 0; s < zone.abundances.length; s++) zone.abundances[s] = zone.trial[s];
    zone.neutrinoLoss += (zone.step * (this.atStart.neutrinoPower + this.atTrial.neutrinoPower)) / 2;
    return true;
  }

  /** Leaves the step's result in the zone's trial state, and sets `error` and `drift`. Returns false if it has no result. */
  protected abstract tryStep(): boolean;

  /** May mark groups in `isDropped`. The zone's fluxes are those of the step's start. */
  protected chooseDropped(): void {}

  protected nextStepLimit(): number {
    return Number.POSITIVE_INFINITY;
  }

  /** Rescales the trial abundances to the nucleon number that the burn began with, and returns how far off they were. */
  protected renormalise(): number {
    const { trial, network } = this.zone;
    const scale = this.nucleons / this.nucleonsIn(trial);
    for (let s = 0; s < network.size; s++) trial[s] = Math.max(trial[s] * scale, LEAST_ABUNDANCE);
    return Math.abs(scale - 1);
  }

  /** At the step's end. Returns false if the trial state has no temperature. */
  protected evaluateTrial(): boolean {
    const { zone } = this;
    zone.moveTo(zone.stepEnd);
    if (zone.selfHeating && !zone.heat(zone.trial, zone.neutrinoLoss + zone.step * this.atStart.neutrinoPower))
      return false;
    zone.evaluate();
    this.atTrial.update(zone, this.isDropped);
    return true;
  }

  private evaluateStart(): void {
    const { zone } = this;
    zone.trial.set(zone.abundances);
    zone.moveTo(zone.time);
    if (zone.selfHeating) zone.heat(zone.abundances, zone.neutrinoLoss);
    zone.evaluate();
    this.isEvaluated = true;
  }

  private errorNorm(): number {
    const { error, traceAbundance } = this;
    const { trial } = this.zone;
    let largest = 0;
    for (let s = 0; s < error.length; s++)
      largest = Math.max(largest, Math.abs(error[s]) / (trial[s] + traceAbundance.of[s]));
    return largest / this.relative;
  }

  private nucleonsIn(abundances: Float64Array): number {
    const { massNumber } = this.zone.network;
    let nucleons = 0;
    for (let s = 0; s < massNumber.length; s++) nucleons += massNumber[s] * abundances[s];
    return nucleons;
  }
}
