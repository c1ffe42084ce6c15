import { EXPLICIT_GROUP_TRIES, LONG_BUDGET_FACTOR, TRIES_PER_BURN, TRIES_PER_ROW } from '../tuning.ts';
import { DEFAULT_TOLERANCE } from './accuracy.ts';
import type { BurnSettings } from './burner.ts';

/** The tries that a method may spend on one burn: so many, and so many more for each row of a history. */
export interface Budget {
  readonly perBurn: number;
  readonly perRow: number;
}

export function budgetOf({ method, onePass, tolerance, maxSteps }: BurnSettings, groups: number): Budget {
  if (maxSteps !== undefined) return { perBurn: maxSteps, perRow: 0 };
  if (['asy', 'qss', 'euler'].includes(method)) return { perBurn: EXPLICIT_GROUP_TRIES / (groups + 10), perRow: 0 };
  const tightness = Math.max(Math.sqrt(DEFAULT_TOLERANCE / tolerance), 1);
  const factor = method === 'implicit' || onePass ? LONG_BUDGET_FACTOR : 1;
  return { perBurn: factor * Math.ceil(TRIES_PER_BURN * tightness), perRow: factor * TRIES_PER_ROW };
}
