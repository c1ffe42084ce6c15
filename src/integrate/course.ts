import { NSE_APPROACH_SLACK } from '../tuning.ts';
import { BurnTally } from './burn-tally.ts';
import type { BurnStatus, ZoneBurner } from './burner.ts';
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
    const { method, onePass, keepsSlack } = this.burner.settings;
    if (method === 'asy-pe' && !onePass && !keepsSlack && !this.burner.zone.selfHeating) yield* this.approachNse();
    return yield* this.burnUntil(this.duration, 1);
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

  private *burnUntil(endTime: number, slack: number): Pausing<BurnStatus> {
    const { burner, tally } = this;
    const { zone } = burner;
    zone.endTime = endTime;
    burner.slack = slack;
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
