import { DEFAULT_TOLERANCE } from './accuracy.ts';
import type { BurnSettings } from './burner.ts';

/** At the default tolerance: some ten times what a hard burn takes. */
const TRIES_PER_BURN = 5000;
const TRIES_PER_ROW = 20;
/** This many times more for the implicit method, which has nothing to fall back on, and for the one-pass Asy+PE. */
const PATIENCE = 20;
/** Without partial equilibrium, steps are cheap but run to millions. Tries times groups: some tens of seconds. */
const EXPLICIT_GROUP_TRIES = 6e8;

/** The tries that a method may spend on one burn: so many, and so many more for each row of a history. */
export interface Budget {
  readonly perBurn: number;
  readonly perRow: number;
}

export function budgetOf({ method, onePass, tolerance, maxSteps }: BurnSettings, groups: number): Budget {
  if (maxSteps !== undefined) return { perBurn: maxSteps, perRow: 0 };
  if (['asy', 'qss', 'euler'].includes(method)) return { perBurn: EXPLICIT_GROUP_TRIES / (groups + 10), perRow: 0 };
  const tightness = Math.max(Math.sqrt(DEFAULT_TOLERANCE / tolerance), 1);
  const patience = method === 'implicit' || onePass ? PATIENCE : 1;
  return { perBurn: patience * Math.ceil(TRIES_PER_BURN * tightness), perRow: patience * TRIES_PER_ROW };
}
