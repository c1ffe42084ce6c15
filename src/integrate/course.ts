import { power } from '../math/power.ts';
import { LEAST_REPEAT_ERROR, NSE_APPROACH_SLACK, RUNAWAY_SLACK, SAFE_SENSITIVITY } from '../tuning.ts';
import { DEFAULT_TOLERANCE } from './accuracy.ts';
import { BurnTally } from './burn-tally.ts';
import type { BurnStatus, ZoneBurner } from './burner.ts';
import { METHODS } from './methods.ts';
import { hasKeptItsCharge, isInNse, timeToLookForNse } from './nse-approach.ts';
import { SavedState } from './saved-state.ts';

/** How far a burn has come: the share of its time, and its steps. */
export interface BurnProgress {
  readonly share: number;
  readonly done: number;
}

/** It pauses now and then, so that its caller can show progress or give it up. */
export type Pausing<Result> = Generator<BurnProgress, Result>;

/** The stretches of a single burn, each with its slack. */
export class Course {
  readonly tally = new BurnTally();
  /** erg/g */
  neutrinoLoss = 0;

  private readonly burner: ZoneBurner;
  private readonly initial: SavedState;
  /** s */
  private readonly duration: number;

  /** The burner's zone must have been given its composition and its conditions. */
  constructor(burner: ZoneBurner, duration: number) {
    this.burner = burner;
    this.duration = duration;
    this.initial = new SavedState(burner.zone);
    this.initial.save();
    burner.zone.startTime = 0;
  }

  *burn(): Pausing<BurnStatus> {
    const { zone, settings } = this.burner;
    const { method, onePass, keepsSlack } = settings;
    if (!onePass && !keepsSlack) {
      if (zone.selfHeating && METHODS[method].family !== 'explicit') return yield* this.timeRunaway();
      if (method === 'asy-pe') yield* this.approachNse();
    }
    return yield* this.burnUntil(this.duration, 1);
  }

  /** A runaway magnifies the error of its timing, and most of all if the burn ends in the middle of it, eq. (35). */
  private *timeRunaway(): Pausing<BurnStatus> {
    const { accuracy, stepper } = this.burner;
    if (this.burner.settings.method === 'asy-pe') {
      // There is no runaway in a burn that passes in one step.
      const status = yield* this.burnUntil(this.duration, 1, true);
      if (status === 'done') return status;
      this.rewind();
    }
    const firstSlack = Math.min(RUNAWAY_SLACK * Math.sqrt(DEFAULT_TOLERANCE / accuracy.tolerance), 1);
    for (let slack = firstSlack; ; this.rewind()) {
      const status = yield* this.burnUntil(this.duration, slack);
      const sensitivity = this.duration * stepper.finalPace;
      const leastSlack = (slack * LEAST_REPEAT_ERROR) / accuracy.relative;
      const needed = Math.max(firstSlack * power(SAFE_SENSITIVITY / sensitivity, 1.5), leastSlack);
      if (status !== 'done' || !(needed < slack / 2)) return status;
      slack = needed;
    }
  }

  /** Takes the way to NSE loosely, since NSE forgets it. If NSE is not reached, the burn is back at its start. */
  private *approachNse(): Pausing<void> {
    const { zone, stepper, accuracy } = this.burner;
    const time = timeToLookForNse(zone, this.duration);
    if (time === undefined) return;
    const { isWatched } = stepper;
    stepper.isWatched = false;
    const status = yield* this.burnUntil(time, NSE_APPROACH_SLACK);
    stepper.isWatched = isWatched;
    const hasArrived =
      status === 'done' &&
      hasKeptItsCharge(zone.network, this.initial.abundances, zone.abundances) &&
      isInNse(stepper.zone, accuracy.absolute / NSE_APPROACH_SLACK);
    if (!hasArrived) return this.rewind();
    if (isWatched) yield* this.showWayTo(time);
    zone.startTime = time;
  }

  /** A watcher is shown the true way, in a burn of its own that changes no result. */
  private *showWayTo(time: number): Pausing<void> {
    const reached = new SavedState(this.burner.zone);
    reached.save();
    this.initial.restore();
    yield* new Course(this.burner, this.duration).burnUntil(time, 1);
    reached.restore();
  }

  private *burnUntil(endTime: number, slack: number, mayOnlyLeap = false): Pausing<BurnStatus> {
    const { burner, tally } = this;
    const { zone } = burner;
    zone.endTime = endTime;
    burner.slack = slack;
    burner.stepper.mayOnlyLeap = mayOnlyLeap;
    burner.isPaused = false;
    let status = burner.burn();
    for (; status === 'paused'; status = burner.burn()) {
      const share = zone.history.isActive ? zone.history.shareBefore(zone.time) : zone.time / this.duration;
      yield { share, done: tally.steps + burner.tally.steps };
    }
    tally.add(burner.tally);
    this.neutrinoLoss += zone.neutrinoLoss;
    return status;
  }

  private rewind(): void {
    this.initial.restore();
    this.tally.discard();
    this.neutrinoLoss = 0;
  }
}
