import {
  EXPLICIT_GROUP_TRIES,
  LONG_BUDGET_FACTOR,
  RUNAWAY_BUDGET_FACTOR,
  TRIES_PER_BURN,
  TRIES_PER_ROW,
} from '../tuning.ts';
import { DEFAULT_TOLERANCE } from './accuracy.ts';
import type { BurnSettings } from './burner.ts';

/** The tries that a method may spend on one burn: so many, and so many more for each row of a history. */
export interface Budget {
  readonly perBurn: number;
  /** In place of `perBurn`, where a runaway's tighter limits apply. */
  readonly perRunaway: number;
  readonly perRow: number;
}

const fixedAt = (tries: number): Budget => ({ perBurn: tries, perRunaway: tries, perRow: 0 });

export function budgetOf({ method, onePass, tolerance, maxSteps }: BurnSettings, groups: number): Budget {
  if (maxSteps !== undefined) return fixedAt(maxSteps);
  if (['asy', 'qss', 'euler'].includes(method)) return fixedAt(EXPLICIT_GROUP_TRIES / (groups + 10));
  const tightness = Math.max(Math.sqrt(DEFAULT_TOLERANCE / tolerance), 1);
  const factor = method === 'implicit' || onePass ? LONG_BUDGET_FACTOR : 1;
  const perBurn = factor * Math.ceil(TRIES_PER_BURN * tightness);
  return { perBurn, perRunaway: RUNAWAY_BUDGET_FACTOR * perBurn, perRow: factor * TRIES_PER_ROW };
}
