import type { Eos } from '../eos/eos.ts';
import { Network, type NetworkData } from '../nuclear/network.ts';
import { SCREENING_MODELS, type ScreeningName } from '../nuclear/screening/models.ts';
import { Accuracy, DEFAULT_TOLERANCE } from './accuracy.ts';
import { BurnLimiter } from './burn-limiter.ts';
import { ExplicitMethod } from './explicit/explicit-method.ts';
import { Rosenbrock } from './implicit/rosenbrock.ts';
import type { Method } from './method.ts';
import { METHODS, type MethodName } from './methods.ts';
import { OnePassAsyPe } from './one-pass/one-pass.ts';
import type { RestorationName } from './one-pass/restorations.ts';
import { Zone } from './zone.ts';

/** Plain data, which can be sent to another thread. */
export interface BurnSettings {
  readonly network: NetworkData;
  readonly method: MethodName;
  readonly tolerance: number;
  readonly screening: ScreeningName;
  /** Makes `asy-pe` the paper's own one-pass algorithm, with this restoration. */
  readonly onePass?: RestorationName | undefined;
  /** The tries that one method may spend on one burn. By default it follows from the tolerance and the history. */
  readonly maxSteps?: number | undefined;
}

export interface Work {
  /** Accepted steps, by any method. */
  steps: number;
  /** Every repeated try, whatever the cause. */
  rejectedSteps: number;
  /** Those of `steps` that the implicit method took for another. */
  fallbackSteps: number;
}

export type BurnStatus = 'done' | 'out of steps' | 'no temperature';

/** At the default tolerance: some ten times what a hard burn takes. */
const TRIES_PER_BURN = 5000;
const TRIES_PER_ROW = 20;
/** This many times more for the implicit method, which has nothing to fall back on, and for the one-pass Asy+PE. */
const PATIENCE = 20;
/** Without partial equilibrium, steps are cheap but run to millions. Tries times groups: some tens of seconds. */
const EXPLICIT_GROUP_TRIES = 6e8;
/** Abundances below this are reported as zero. */
const NEGLIGIBLE_ABUNDANCE = 1e-30;

/** Burns one zone after another: fill in `zone`, call `burn`, and read the result from `zone`. */
export class Burner {
  readonly zone: Zone;
  /** Of the last burn. */
  readonly work: Work = { steps: 0, rejectedSteps: 0, fallbackSteps: 0 };

  /** K: the range of temperature that the last burn went through. */
  coldest = 0;
  hottest = 0;
  /** Called after every accepted step, with the method that took it. */
  onStep: ((method: Method) => void) | undefined = undefined;

  private readonly settings: BurnSettings;
  private readonly accuracy: Accuracy;
  private readonly method: Method;
  private readonly limiter: BurnLimiter;
  private safetyNet: Method | undefined = undefined;

  constructor(settings: BurnSettings, eos: Eos) {
    const network = new Network(settings.network);
    this.zone = new Zone(network, new SCREENING_MODELS[settings.screening](network), eos);
    this.settings = settings;
    this.accuracy = new Accuracy(settings.tolerance);
    this.limiter = new BurnLimiter(this.zone);
    this.method = settings.onePass
      ? new OnePassAsyPe(this.zone, this.accuracy, settings.onePass)
      : new METHODS[settings.method].create(this.zone, this.accuracy);
  }

  /** Burns until `zone.endTime`, or its limit. A zone that heats itself or has a limit needs both its energy and its temperature set. */
  readonly burn = (): BurnStatus => {
    const { zone, work } = this;
    const { abundances, matter, network } = zone;
    work.steps = work.rejectedSteps = work.fallbackSteps = 0;
    zone.time = 0;
    zone.neutrinoLoss = 0;
    zone.totalEnergy = matter.energy + network.restEnergyOf(abundances);
    if (zone.mostChange > 0) this.limiter.start();

    const isDone = this.advance(this.method) || (METHODS[this.settings.method].fallsBack && this.fallBack());
    if (!isDone) return 'out of steps';
    for (let s = 0; s < network.size; s++) if (abundances[s] < NEGLIGIBLE_ABUNDANCE) abundances[s] = 0;
    return !zone.selfHeating || zone.heat(abundances, zone.neutrinoLoss) ? 'done' : 'no temperature';
  };

  private fallBack(): boolean {
    const { zone, work } = this;
    const stepsBefore = work.steps;
    this.safetyNet ??= new Rosenbrock(zone, this.accuracy);
    zone.nextStep = 0;
    const isDone = this.advance(this.safetyNet);
    work.fallbackSteps = work.steps - stepsBefore;
    return isDone;
  }

  private advance(method: Method): boolean {
    const { zone, work } = this;
    zone.history?.seek(zone.time);
    method.start();
    if (zone.time === 0) this.coldest = this.hottest = zone.matter.temperature;
    for (let tries = this.budget(method); zone.time < zone.endTime; tries--) {
      if (tries <= 0 || !(zone.nextStep > 0)) return false;
      this.planStep();
      if (method.attempt()) {
        work.steps++;
        zone.time = zone.stepEnd;
        this.coldest = Math.min(this.coldest, zone.matter.temperature);
        this.hottest = Math.max(this.hottest, zone.matter.temperature);
        this.onStep?.(method);
        if (zone.mostChange > 0 && this.limiter.isReached()) return true;
        zone.history?.seek(zone.time);
      } else {
        work.rejectedSteps++;
      }
    }
    return true;
  }

  private budget(method: Method): number {
    const { maxSteps, tolerance } = this.settings;
    const tightness = Math.max(Math.sqrt(DEFAULT_TOLERANCE / tolerance), 1);
    if (method === this.method && maxSteps !== undefined) return maxSteps;
    if (method instanceof ExplicitMethod && !this.settings.onePass)
      return EXPLICIT_GROUP_TRIES / (this.zone.groups.count + 10);
    const usual = Math.ceil(TRIES_PER_BURN * tightness) + TRIES_PER_ROW * (this.zone.history?.rows ?? 0);
    return method instanceof Rosenbrock || method instanceof OnePassAsyPe ? PATIENCE * usual : usual;
  }

  /** Meets the end, or a kink in the history, in one step or in two equal ones: a sliver would slow the steps after it. */
  private planStep(): void {
    const { zone } = this;
    const { time, nextStep, history } = zone;
    const horizon = Math.min(time + 2 * nextStep, zone.endTime);
    const stop = history ? history.reach(time, horizon, this.accuracy.kink) : horizon;
    const isInReach = stop > time && stop - time <= nextStep;
    zone.step = isInReach ? stop - time : stop < time + 2 * nextStep ? (stop - time) / 2 : nextStep;
    zone.stepEnd = isInReach ? stop : time + zone.step;
  }
}
