// The range ends at about 1e-100 and 1e100, so that products of rates and abundances stay normal doubles.
const LIMIT = 230;
const SUBDIVISIONS = 64;

const wholePowers = Float64Array.from({ length: 2 * LIMIT + 1 }, (_, i) => Math.exp(i - LIMIT));
const fractionalPowers = Float64Array.from({ length: SUBDIVISIONS }, (_, i) => Math.exp(i / SUBDIVISIONS));

/** e^x to 1e-12. It is zero below x = -230 and constant above x = 230. */
export function fastExp(x: number): number {
  if (x < -LIMIT) return 0;
  if (x > LIMIT) return wholePowers[2 * LIMIT];
  const shifted = x + LIMIT;
  const node = (shifted * SUBDIVISIONS + 0.5) | 0;
  const r = shifted - node / SUBDIVISIONS;
  const series = 1 + r * (1 + r * (1 / 2 + r * (1 / 6 + r * (1 / 24))));
  return wholePowers[node >> 6] * fractionalPowers[node & 63] * series;
}
