import { binaryExponent, powerOfTwo } from './bits.ts';

/** ln x for a positive x, to 1e-15 of itself, without a branch or a table. */
export function fastLog(x: number): number {
  const k = binaryExponent(x * Math.SQRT2);
  const mantissa = x * powerOfTwo(-k);
  // ln m = 2 artanh s, and |s| is at most 0.172.
  const s = (mantissa - 1) / (mantissa + 1);
  const s2 = s * s;
  const s4 = s2 * s2;
  const s8 = s4 * s4;
  const low = 2 + s2 * (2 / 3) + s4 * (2 / 5 + s2 * (2 / 7));
  const middle = 2 / 9 + s2 * (2 / 11) + s4 * (2 / 13 + s2 * (2 / 15));
  return k * Math.LN2 + s * (low + s8 * (middle + s8 * (2 / 17 + s2 * (2 / 19))));
}
