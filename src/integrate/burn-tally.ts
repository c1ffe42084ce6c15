import type { Matter } from '../eos/eos.ts';

export interface Work {
  /** Accepted steps, by any method. */
  steps: number;
  /** Every repeated try, whatever the cause. */
  rejectedSteps: number;
  /** Those of `steps` that the implicit method took for another. */
  fallbackSteps: number;
  /** Burns that broke a law of physics, and were done again. */
  repeatedBurns: number;
}

export const WORK_KEYS = ['steps', 'rejectedSteps', 'fallbackSteps', 'repeatedBurns'] as const;

export const workOf = (count: (key: keyof Work) => number): Work => ({
  steps: count('steps'),
  rejectedSteps: count('rejectedSteps'),
  fallbackSteps: count('fallbackSteps'),
  repeatedBurns: count('repeatedBurns'),
});

/** How far burning went. Over several burns, each is the largest. */
export interface Extremes {
  /** K and g/cm^3 */
  hottest: number;
  densest: number;
  /** 1/K: one over the lowest temperature. */
  coldness: number;
  /** Mass fractions: the most that was heavy enough to fission, and the Al26 that was made too cool to mix its two states. */
  fissile: number;
  coolAluminium: number;
  /** How far weak rates moved Ye while the matter was hot free nucleons. */
  nucleonCaptures: number;
  /** g s/cm^3: the density of hydrogen, integrated over the time just below the rate floor. */
  coldHydrogen: number;
}

export const EXTREME_KEYS = [
  'hottest',
  'densest',
  'coldness',
  'fissile',
  'coolAluminium',
  'nucleonCaptures',
  'coldHydrogen',
] as const;

/** The work of some burns, and their extremes. */
export class BurnTally implements Work, Extremes {
  steps = 0;
  rejectedSteps = 0;
  fallbackSteps = 0;
  repeatedBurns = 0;
  hottest = 0;
  densest = 0;
  coldness = 0;
  fissile = 0;
  coolAluminium = 0;
  nucleonCaptures = 0;
  coldHydrogen = 0;

  clear(): void {
    this.steps = this.rejectedSteps = this.fallbackSteps = this.repeatedBurns = 0;
    this.discard();
  }

  /** For a burn that begins again. Its steps so far count as rejected, but those of the fallback stay in sight. */
  discard(): void {
    this.rejectedSteps += this.steps - this.fallbackSteps;
    this.steps = this.fallbackSteps;
    this.hottest = this.densest = this.coldness = 0;
    this.fissile = this.coolAluminium = this.nucleonCaptures = this.coldHydrogen = 0;
  }

  observe({ temperature, density }: Matter): void {
    this.hottest = Math.max(this.hottest, temperature);
    this.densest = Math.max(this.densest, density);
    this.coldness = Math.max(this.coldness, 1 / temperature);
  }

  /** What it lacks counts as zero. */
  add(other: Partial<Work & Extremes>): void {
    for (const key of WORK_KEYS) this[key] += other[key] ?? 0;
    for (const key of EXTREME_KEYS) this[key] = Math.max(this[key], other[key] ?? 0);
  }

  /** As plain data, since compiled code may own its fields. */
  values(): Work & Extremes {
    const { steps, rejectedSteps, fallbackSteps, repeatedBurns } = this;
    const { hottest, densest, coldness, fissile, coolAluminium, nucleonCaptures, coldHydrogen } = this;
    return {
      steps,
      rejectedSteps,
      fallbackSteps,
      repeatedBurns,
      hottest,
      densest,
      coldness,
      fissile,
      coolAluminium,
      nucleonCaptures,
      coldHydrogen,
    };
  }
}
