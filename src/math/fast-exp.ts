import { powerOfTwo } from './bits.ts';

// The range ends at about 1e-100 and 1e100, so that products of rates and abundances stay normal doubles.
const LIMIT = 230;
/** Adding this and taking it away again rounds to a whole number. */
const ROUNDER = 1.5 * 2 ** 52;

/** e^x to 1e-12, without a branch or a table. It is zero below x = -230 and constant above x = 230. */
export function fastExp(x: number): number {
  const held = Math.min(Math.max(x, -LIMIT), LIMIT);
  const k = held * Math.LOG2E + ROUNDER - ROUNDER;
  const r = held - k * Math.LN2;
  // Taylor's series in Estrin's order, whose terms do not wait for each other.
  const r2 = r * r;
  const r4 = r2 * r2;
  const low = 1 + r + r2 * (1 / 2 + r * (1 / 6));
  const middle = 1 / 24 + r * (1 / 120) + r2 * (1 / 720 + r * (1 / 5040));
  const high = 1 / 40320 + r * (1 / 362880) + r2 * (1 / 3628800);
  return x < -LIMIT ? 0 : (low + r4 * (middle + r4 * high)) * powerOfTwo(k);
}
