// Compiled code does these two with shifts, on a pair of values at once.

const BIAS = 1023;
const powers = Float64Array.from({ length: 2 * BIAS + 1 }, (_, i) => (i === 0 ? 0 : 2 ** (i - BIAS)));
const scratch = new DataView(new ArrayBuffer(8));

/** 2^k for a whole k from -1022 to 1023. */
export function powerOfTwo(k: number): number {
  return powers[k + BIAS];
}

/** floor(log2 x) for a positive x. */
export function binaryExponent(x: number): number {
  scratch.setFloat64(0, x);
  return (scratch.getUint16(0) >> 4) - BIAS;
}
