import type { Accuracy } from '../accuracy.ts';
import type { Zone } from '../zone.ts';
import { ExplicitMethod } from './explicit-method.ts';

/** Forward Euler, first order. Its step can be no longer than the shortest lifetime in the network. */
export class Euler extends ExplicitMethod {
  constructor(zone: Zone, accuracy: Accuracy) {
    super(zone, accuracy, accuracy.firstOrderRelative);
  }

  protected override tryStep(): boolean {
    const { atStart, atTrial, error } = this;
    const { abundances, trial, step } = this.zone;
    if (step > this.longestStep()) return false;
    for (let s = 0; s < error.length; s++) trial[s] = abundances[s] + step * atStart.net[s];
    this.drift = this.renormalise();
    if (!this.evaluateTrial()) return false;
    for (let s = 0; s < error.length; s++) error[s] = (step * (atTrial.net[s] - atStart.net[s])) / 2;
    return true;
  }

  /** The next step starts from other rates, so it aims a little below the limit. */
  protected override nextStepLimit(): number {
    return 0.9 * this.longestStep();
  }

  private longestStep(): number {
    const { destructionRate } = this.atStart;
    let fastest = 0;
    for (let s = 0; s < destructionRate.length; s++) fastest = Math.max(fastest, destructionRate[s]);
    return 1 / fastest;
  }
}
