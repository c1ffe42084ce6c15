import { MARGIN, STEP_GROWTH, STRETCH_WARMING } from '../tuning.ts';
import type { Accuracy } from './accuracy.ts';
import type { Zone } from './zone.ts';

/** Fits the step that a method wants to the end of the burn, and to the kinks of a history. */
export class StepPlanner {
  private readonly zone: Zone;
  private readonly accuracy: Accuracy;
  /** The most that the last step changed an abundance, as a share of it or of the trace, per second. */
  private relativePace = 0;
  /** s: the times of the kinks on either side, if they are near, and the longest step from one. */
  private lastKink = 0;
  private nextKink = 0;
  private stepAfterKink = 0;

  constructor(zone: Zone, accuracy: Accuracy) {
    this.zone = zone;
    this.accuracy = accuracy;
  }

  start(): void {
    this.relativePace = this.stepAfterKink = Number.POSITIVE_INFINITY;
    this.lastKink = Number.NaN;
  }

  /** Reaches the end, or a kink, in one step or two equal ones. A tiny last step would slow later ones. */
  plan(): void {
    const { zone } = this;
    const { time, history } = zone;
    const wanted = time === this.lastKink ? Math.min(zone.nextStep, this.stepAfterKink) : zone.nextStep;
    const nextStep = Math.min(wanted, history.longestStep(time));
    const horizon = Math.min(time + 2 * nextStep, zone.endTime);
    const stop = history.reach(time, horizon, this.ignorableKink(horizon - time));
    const isInReach = stop > time && stop - time <= nextStep;
    this.nextKink = stop < horizon ? stop : Number.NaN;
    zone.step = isInReach ? stop - time : stop < time + 2 * nextStep ? (stop - time) / 2 : nextStep;
    zone.stepEnd = isInReach ? stop : time + zone.step;
  }

  /** From a step along a history that has passed, before it is accepted. */
  learn(): void {
    const { abundances, trial, traceAbundance, network, time, step, stepEnd, nextStep } = this.zone;
    let largest = 0;
    // @simd
    for (let s = 0; s < network.size; s++)
      largest = Math.max(largest, Math.abs(trial[s] - abundances[s]) / (trial[s] + traceAbundance[s]));
    this.relativePace = largest / step;
    // The kinks of a ragged history are alike, so what did after one is a guide to the next.
    if (time === this.lastKink) this.stepAfterKink = STEP_GROWTH * nextStep;
    if (stepEnd === this.nextKink) this.lastKink = stepEnd;
  }

  /** In ln T. The less the abundances change, the less it matters how evenly they do, so noise costs little in cool ash. */
  private ignorableKink(duration: number): number {
    const { kink } = this.accuracy;
    return Math.max(Math.min((kink * MARGIN) / (this.relativePace * duration), STRETCH_WARMING), kink);
  }
}
