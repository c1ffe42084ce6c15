import { power } from '../math/power.ts';
import { CALM_SENSITIVITY, CALM_WARMING, LEAST_REPEAT_ERROR, RUNAWAY_SLACK } from '../tuning.ts';
import { type Accuracy, DEFAULT_TOLERANCE } from './accuracy.ts';
import type { ZoneState } from './zone-state.ts';

/**
 * A runaway magnifies the error of its timing, and most of all if the burn ends in the middle of it. This tells when a
 * burn that heats itself must begin again with less slack, eq. (35).
 */
export class RunawayTimer {
  /** It multiplies the burn's own slack. */
  slack = 1;

  private readonly zone: ZoneState;
  private readonly accuracy: Accuracy;
  private readonly isOn: boolean;
  private applies = false;
  /** K: that at the start, while a burn that has no step to go by is being taken for calm. Otherwise zero. */
  private calmTemperature = 0;

  constructor(zone: ZoneState, accuracy: Accuracy, isOn: boolean) {
    this.zone = zone;
    this.accuracy = accuracy;
    this.isOn = isOn;
  }

  /** A limiter or a burn clock times the zone by itself. */
  start(): void {
    const { zone } = this;
    this.slack = 1;
    this.applies = this.isOn && zone.selfHeating && zone.mostChange === 0 && zone.isUnpaced;
    this.calmTemperature = this.applies && !(zone.nextStep > 0) ? zone.matter.temperature : 0;
  }

  /** After any step. If so, the burn should stop, and `tighten` will have it begin again. */
  get isStirred(): boolean {
    const { calmTemperature } = this;
    return calmTemperature > 0 && Math.abs(this.zone.matter.temperature / calmTemperature - 1) > CALM_WARMING;
  }

  /** Once a burn has ended or been stirred, at this `pace` in mass fraction per second. Returns false if it may stand. */
  tighten(pace: number): boolean {
    const { accuracy, zone, slack } = this;
    const sensitivity = (zone.endTime - zone.startTime) * pace;
    const first = Math.min(RUNAWAY_SLACK * Math.sqrt(DEFAULT_TOLERANCE / accuracy.tolerance), 1 / 2);
    if (!this.applies || !(slack < 1 || this.isStirred || sensitivity > CALM_SENSITIVITY)) return false;
    const least = (slack * LEAST_REPEAT_ERROR) / accuracy.relative;
    const needed =
      slack < 1 ? Math.max(first * power(accuracy.policy.safeSensitivity / sensitivity, 1.5), least) : first;
    if (slack < 1 && !(needed < slack / 2)) return false;
    this.slack = needed;
    this.calmTemperature = 0;
    return true;
  }
}
