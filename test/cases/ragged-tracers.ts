// Tracers as a 3D code writes them: a shock and an expansion, with noise in every row.
import fc from 'fast-check';

const ROWS = 600;
/** s */
const [SHOCK, EXPANSION, END] = [0.05, 0.4, 1.5];

/** Seeded, and near to normal. */
function noiseOf(count, seed) {
  const draws = fc.sample(fc.integer({ min: -1000, max: 1000 }), { seed, numRuns: 3 * count, unbiased: true });
  return Array.from({ length: count }, (_, i) => (draws[3 * i] + draws[3 * i + 1] + draws[3 * i + 2]) / 1000);
}

/** Rows of time, temperature and density. The peak is in K, and `noise` is the standard deviation of both, as a share. */
export function raggedRows(peak, noise, seed) {
  const density = 2e6 * (peak / 2.5e9) ** 4.3;
  const draws = noiseOf(2 * ROWS, seed);
  return Array.from({ length: ROWS }, (_, row) => {
    const time = (END * row) / (ROWS - 1);
    const cooling = Math.exp((SHOCK - time) / EXPANSION);
    const smooth = time < SHOCK ? [1e8, density / 2] : [peak * cooling, density * cooling ** 3];
    return [time, ...smooth.map((value, column) => value * (1 + noise * draws[2 * row + column]))];
  });
}

/** One table of so many tracers, from oxygen burning to NSE. */
export function raggedTable(count, noise) {
  const lines = Array.from({ length: count }, (_, id) =>
    raggedRows(2.5e9 + (4.5e9 * id) / (count - 1), noise, id).map((row) => `${id},${row}\n`),
  );
  return `id,time,temperature,density\n${lines.flat().join('')}`;
}
