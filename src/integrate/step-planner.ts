import { MARGIN, STRETCH_WARMING } from '../tuning.ts';
import type { Accuracy } from './accuracy.ts';
import type { Zone } from './zone.ts';

/** Fits the step that a method wants to the end of the burn, and to the kinks of a history. */
export class StepPlanner {
  private readonly zone: Zone;
  private readonly accuracy: Accuracy;
  /** The most that the last step changed an abundance, as a share of it or of the trace, per second. */
  private relativePace = 0;

  constructor(zone: Zone, accuracy: Accuracy) {
    this.zone = zone;
    this.accuracy = accuracy;
  }

  start(): void {
    this.relativePace = Number.POSITIVE_INFINITY;
  }

  /** Reaches the end, or a kink, in one step or two equal ones. A tiny last step would slow later ones. */
  plan(): void {
    const { zone } = this;
    const { time, history } = zone;
    const nextStep = Math.min(zone.nextStep, history.longestStep(time));
    const horizon = Math.min(time + 2 * nextStep, zone.endTime);
    const stop = history.reach(time, horizon, this.ignorableKink(horizon - time));
    const isInReach = stop > time && stop - time <= nextStep;
    zone.step = isInReach ? stop - time : stop < time + 2 * nextStep ? (stop - time) / 2 : nextStep;
    zone.stepEnd = isInReach ? stop : time + zone.step;
  }

  /** From a step along a history that has passed, before it is accepted. */
  learn(): void {
    const { abundances, trial, traceAbundance, network, step } = this.zone;
    let largest = 0;
    // @simd
    for (let s = 0; s < network.size; s++)
      largest = Math.max(largest, Math.abs(trial[s] - abundances[s]) / (trial[s] + traceAbundance[s]));
    this.relativePace = largest / step;
  }

  /** In ln T. The less the abundances change, the less it matters how evenly they do, so noise costs little in cool ash. */
  private ignorableKink(duration: number): number {
    const { kink } = this.accuracy;
    return Math.max(Math.min((kink * MARGIN) / (this.relativePace * duration), STRETCH_WARMING), kink);
  }
}
