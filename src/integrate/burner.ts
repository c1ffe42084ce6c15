import { compileMethod } from '../compiler/compile.ts';
import type { Placement } from '../compiler/install.ts';
import type { Eos } from '../eos/eos.ts';
import { StellarEos } from '../eos/stellar.ts';
import { clearRecord } from '../equilibrium/partition.ts';
import { MARGIN } from '../tuning.ts';
import { Accuracy } from './accuracy.ts';
import { Budget } from './budget.ts';
import { BurnTally } from './burn-tally.ts';
import { Rosenbrock } from './implicit/rosenbrock.ts';
import type { Method } from './method.ts';
import { METHODS } from './methods.ts';
import { OnePassAsyPe } from './one-pass/one-pass.ts';
import { type Policy, WHOLE_BURN } from './policy.ts';
import { SavedState } from './saved-state.ts';
import type { BurnSettings } from './settings.ts';
import { Stepper } from './stepper.ts';
import type { ZoneState } from './zone-state.ts';

export type BurnStatus = 'done' | 'out of steps' | 'no temperature' | 'lost entropy';

/** Abundances below this are reported as zero. */
const NEGLIGIBLE_ABUNDANCE = 1e-30;

/** The paper's one-pass form is only for comparison, and is not written to be compiled. */
export const isCompiled = ({ wasm, onePass }: BurnSettings): boolean => wasm !== false && !onePass;

/** A burner of stellar matter, compiled to WebAssembly unless the settings or the machine rule that out. */
export function createBurner(settings: BurnSettings, placement: Placement = {}): ZoneBurner {
  const burner = new ZoneBurner(settings, new StellarEos(settings));
  if (isCompiled(settings)) compileMethod(burner, 'burn', { ...placement, storedAs: settings.network.name });
  return burner;
}

/**
 * Burns one zone after another: fill in `zone`, call `burn`, and read the result from `zone`. The implicit method
 * finishes a burn on which a PE method runs out of tries, and does again any burn that breaks a law of physics.
 */
export class ZoneBurner {
  readonly settings: BurnSettings;
  readonly zone: ZoneState;
  /** Of the last burn. */
  readonly tally = new BurnTally();
  readonly accuracy: Accuracy;
  readonly stepper: Stepper;
  /** Multiplies the errors that the next burn may make. */
  slack = 1;
  /** Clear it to give up a burn that has paused. */
  isPaused = false;

  private readonly method: Method;
  private readonly implicit: Method;
  private readonly fallsBack: boolean;
  private readonly budget: Budget;
  private readonly implicitBudget: Budget;
  private readonly initial: SavedState;
  private isImplicit = false;

  constructor(settings: BurnSettings, eos: Eos, policy: Policy = WHOLE_BURN) {
    const { create, family } = METHODS[settings.method];
    this.settings = settings;
    this.accuracy = new Accuracy(settings.tolerance, settings.trace, policy);
    const timesRunaways = family !== 'explicit' && !settings.onePass && !settings.keepsSlack;
    this.stepper = new Stepper(settings, eos, this.accuracy, this.tally, timesRunaways);
    this.zone = this.stepper.whole;
    const { accuracy, stepper } = this;
    this.method = settings.onePass
      ? new OnePassAsyPe(stepper.zone, accuracy, settings.onePass)
      : new create(stepper.zone, accuracy);
    this.implicit = family === 'implicit' ? this.method : new Rosenbrock(stepper.zone, accuracy);
    this.fallsBack = family === 'partial equilibrium';
    this.budget = new Budget(settings);
    this.implicitBudget = new Budget({ method: 'implicit' });
    this.initial = new SavedState(this.zone);
  }

  /** `onStep` is called after every accepted step. The zone's time goes back when a burn begins again. */
  watch(onStep: () => void): void {
    this.stepper.watchers.push(onStep);
    this.stepper.isWatched = true;
  }

  /** For each group of the stepper's zone, whether the last step took it to be in equilibrium. */
  get isDropped(): Uint8Array {
    return this.isImplicit ? this.implicit.isDropped : this.method.isDropped;
  }

  /**
   * Burns from `zone.startTime` until `zone.endTime`, or its limit. A zone that heats itself or has a limit needs both
   * its energy and its temperature set. A long burn pauses every few hundredths of a second, and the next call goes on.
   */
  burn(): BurnStatus | 'paused' {
    if (!this.isPaused) this.begin();
    for (;;) {
      const status = this.advance();
      const isUnphysical = status === 'lost entropy' || status === 'no temperature';
      this.isPaused = status === 'paused';
      if (status === 'out of steps' && this.fallsBack && !this.isImplicit) this.fallBack();
      else if (isUnphysical && this.tally.repeatedBurns === 0) this.repeat();
      else if (status === 'done' && this.stepper.runaway.tighten(this.stepper.finalPace)) this.beginAgain();
      else return status;
    }
  }

  private begin(): void {
    this.tally.clear();
    this.initial.save();
    this.stepper.runaway.start();
    this.setOut();
  }

  private beginAgain(): void {
    this.tally.discard();
    this.initial.restore();
    this.setOut();
  }

  private setOut(): void {
    this.accuracy.setSlack(this.slack * this.stepper.runaway.slack);
    this.isImplicit = false;
    this.startClock();
    this.stepper.start(this.method, this.budget);
  }

  private startClock(): void {
    const { zone } = this;
    zone.time = zone.startTime;
    zone.neutrinoLoss = 0;
    zone.initialEnergy = zone.totalEnergy = zone.matter.energy + zone.network.restEnergyOf(zone.abundances);
    if (zone.mostChange > 0) this.stepper.limiter.start(zone);
  }

  private advance(): BurnStatus | 'paused' {
    const { zone, stepper, tally } = this;
    const { abundances, network } = zone;
    const stepsBefore = tally.steps;
    const progress = this.isImplicit ? stepper.advance(this.implicit) : stepper.advance(this.method);
    if (this.isImplicit && this.settings.method !== 'implicit') tally.fallbackSteps += tally.steps - stepsBefore;
    if (progress !== 'done' || stepper.runaway.isStirred) return progress;
    for (let s = 0; s < network.size; s++) if (abundances[s] < NEGLIGIBLE_ABUNDANCE) abundances[s] = 0;
    return !zone.selfHeating || zone.heat(abundances, zone.neutrinoLoss) ? 'done' : 'no temperature';
  }

  private fallBack(): void {
    const { zone } = this;
    this.isImplicit = true;
    zone.nextStep = 0;
    clearRecord(zone.equilibria);
    this.stepper.start(this.implicit, this.implicitBudget);
  }

  private repeat(): void {
    this.tally.repeatedBurns++;
    this.tally.discard();
    this.initial.restore();
    this.accuracy.setSlack(MARGIN * this.slack * this.stepper.runaway.slack);
    this.startClock();
    this.fallBack();
  }
}
