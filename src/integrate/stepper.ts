import type { Eos } from '../eos/eos.ts';
import { Network } from '../nuclear/network.ts';
import { WORK_BETWEEN_PAUSES } from '../tuning.ts';
import type { Accuracy } from './accuracy.ts';
import { type Budget, workOfTry } from './budget.ts';
import { BurnLimiter } from './burn-limiter.ts';
import type { BurnTally } from './burn-tally.ts';
import { LivePart } from './live/live-part.ts';
import type { Method } from './method.ts';
import { Omissions } from './omissions.ts';
import { RunawayTimer } from './runaway.ts';
import { SecondLaw } from './second-law.ts';
import { StepPlanner } from './step-planner.ts';
import { followMetals, setTraceAbundances } from './trace.ts';
import { Zone, type ZoneSettings } from './zone.ts';
import { ZoneState } from './zone-state.ts';

/** `paused` lets the caller see to signals, and the next call goes on. */
export type Progress = 'done' | 'paused' | 'out of steps' | 'lost entropy';

/** Takes a zone through a burn, step by step, with any method. This is what all methods share. */
export class Stepper {
  /** What the methods work on: the live part of the zone, or all of it if its network is small. */
  readonly zone: Zone;
  /** The whole zone, from which a burn starts and in which it leaves its result. */
  readonly whole: ZoneState;
  readonly limiter: BurnLimiter;
  readonly runaway: RunawayTimer;
  /** The mass fraction that the last step of a burn moved, per second. */
  finalPace = 0;
  /** If it is set, the `watchers` are called after every accepted step, with the whole zone up to date. */
  isWatched = false;
  readonly watchers: (() => void)[] = [];

  private readonly live: LivePart | undefined;
  private readonly accuracy: Accuracy;
  private readonly tally: BurnTally;
  private readonly secondLaw: SecondLaw;
  private readonly omissions: Omissions;
  private readonly planner: StepPlanner;
  private triesLeft = 0;
  private workLeft = 0;

  constructor(settings: ZoneSettings, eos: Eos, accuracy: Accuracy, tally: BurnTally, timesRunaways: boolean) {
    const isLarge = settings.network.names.length >= accuracy.policy.leastPrunedSpecies;
    const whole = isLarge ? new ZoneState(new Network(settings.network), eos) : undefined;
    this.live = whole && new LivePart(whole, settings, accuracy);
    this.zone = this.live?.zone ?? new Zone(settings, eos);
    this.whole = whole ?? this.zone;
    this.omissions = new Omissions(this.zone, tally, accuracy.policy.notesOmissions);
    this.accuracy = accuracy;
    this.tally = tally;
    this.planner = new StepPlanner(this.zone, accuracy);
    this.runaway = new RunawayTimer(this.whole, accuracy, timesRunaways);
    this.limiter = new BurnLimiter(this.zone);
    this.secondLaw = new SecondLaw(this.zone, accuracy);
  }

  /** From the state of the whole zone, at its time. */
  start(method: Method, budget: Budget): void {
    const { whole, zone } = this;
    this.triesLeft = budget.triesFor(whole, this.accuracy);
    this.workLeft = budget.work;
    this.planner.start();
    whole.history.seek(whole.time);
    followMetals(whole, this.accuracy);
    this.live?.start(method);
    setTraceAbundances(zone, this.accuracy);
    method.start();
    zone.cooling.limitFirstStep(zone, this.accuracy.relative);
    this.omissions.start();
    this.tally.observe(zone.matter);
    this.mark();
  }

  advance(method: Method): Progress {
    const progress = this.takeSteps(method);
    this.live?.report();
    return progress;
  }

  private takeSteps(method: Method): Progress {
    const { zone, secondLaw } = this;
    for (let work = 0; zone.time < zone.endTime; work += workOfTry(zone)) {
      if (work > WORK_BETWEEN_PAUSES) return 'paused';
      this.workLeft -= workOfTry(zone);
      if (this.triesLeft-- <= 0 || this.workLeft < 0 || !(zone.nextStep > 0))
        return secondLaw.holds() ? 'out of steps' : 'lost entropy';
      this.planner.plan();
      if (!method.tryStep()) {
        this.tally.rejectedSteps++;
      } else if (this.live !== undefined && !this.live.coversStep()) {
        this.tally.rejectedSteps++;
        method.reject();
        if (!secondLaw.holds()) return 'lost entropy';
        this.live.grow(method);
        this.mark();
      } else {
        this.accept(method);
        if (this.runaway.isStirred) return 'done';
        if (zone.mostChange > 0 && this.limiter.isReached()) break;
        if (zone.time < zone.endTime && !this.prepareNext(method)) return 'lost entropy';
      }
    }
    return secondLaw.holds() ? 'done' : 'lost entropy';
  }

  private accept(method: Method): void {
    const { zone } = this;
    if (zone.stepEnd === zone.endTime)
      this.finalPace = zone.network.massBetween(zone.abundances, zone.trial) / zone.step;
    if (zone.history.isActive) this.planner.learn();
    method.accept();
    zone.time = zone.stepEnd;
    zone.cooling.limitNextStep(zone, this.accuracy.relative);
    this.omissions.observe();
    this.tally.steps++;
    this.tally.observe(zone.matter);
    if (!this.isWatched) return;
    this.live?.report();
    this.tellWatchers();
  }

  /** Returns false if the burn has lost entropy. */
  private prepareNext(method: Method): boolean {
    const { zone, accuracy, live } = this;
    const { trace } = accuracy;
    zone.history.seek(zone.time);
    followMetals(zone, accuracy);
    if (accuracy.trace !== trace) setTraceAbundances(zone, accuracy);
    const needsRenewal = live?.needsRenewal() === true;
    if (!needsRenewal && !this.secondLaw.isDue) return true;
    if (!this.secondLaw.holds()) return false;
    if (needsRenewal) live?.renew(method);
    this.mark();
    return true;
  }

  /** These keep earlier abundances, which a change of the live set would put out of order. */
  private mark(): void {
    this.secondLaw.mark();
    if (this.zone.mostChange > 0) this.limiter.mark();
  }

  /** @host */
  private tellWatchers(): void {
    for (const watcher of this.watchers) watcher();
  }
}
