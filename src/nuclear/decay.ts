/** Radioactive decays among some nuclides, which are given by their indices. Plain JSON. No chain comes back to its start. */
export interface DecayChains {
  readonly massNumber: readonly number[];
  /** `rate` is that of this branch alone, 1/s. */
  readonly decays: readonly { readonly parent: number; readonly products: readonly number[]; readonly rate: number }[];
}

/** Row i holds, for each nuclide, the share of the mass of nuclide i that it gets. */
type Matrix = Map<number, number>[];

const TAYLOR_TERMS = 12;

/** Masses by nuclide after a time; those past the end of `masses` start with none. */
export const decayed = (chains: DecayChains, masses: readonly number[], time: number): number[] => [
  ...decayFor(chains, time)(masses),
];

/**
 * The same as a function of the masses, for many zones. Decay is linear, so this is the
 * exponential of its matrix, by scaling and squaring. The diagonal is exp(-rate t) and is set anew after each squaring,
 * so that a slow decay is not rounded away beside a fast one (Al-Mohy and Higham 2009, SIAM J. Matrix Anal. Appl. 31, 970).
 */
export function decayFor(
  { massNumber, decays }: DecayChains,
  time: number,
): (masses: ArrayLike<number>) => Float64Array {
  const totalRate = massNumber.map(() => 0);
  for (const { parent, rate } of decays) totalRate[parent] += rate;
  const squarings = Math.max(Math.ceil(Math.log2(8 * Math.max(...totalRate) * time)), 0);
  let interval = time / 2 ** squarings;

  const step: Matrix = totalRate.map((rate, i) => new Map([[i, -rate * interval]]));
  for (const { parent, products, rate } of decays) {
    for (const made of products) add(step[parent], made, (rate * interval * massNumber[made]) / massNumber[parent]);
  }
  let exponential: Matrix = massNumber.map((_, i) => new Map([[i, 1]]));
  for (let term = TAYLOR_TERMS; term >= 1; term--) {
    exponential = product(step, exponential, 1 / term);
    for (const [i, row] of exponential.entries()) add(row, i, 1);
  }
  for (let doubled = 0; doubled < squarings; doubled++) {
    exponential = product(exponential, exponential, 1);
    interval *= 2;
    for (const [i, row] of exponential.entries()) row.set(i, Math.exp(-totalRate[i] * interval));
  }

  const moves = exponential.flatMap((row, from) => Array.from(row, ([to, share]) => ({ from, to, share })));
  return (masses) => {
    const result = new Float64Array(massNumber.length);
    for (let i = 0; i < moves.length && moves[i].from < masses.length; i++)
      result[moves[i].to] += moves[i].share * masses[moves[i].from];
    return result;
  };
}

function add(row: Map<number, number>, to: number, amount: number): void {
  if (amount !== 0) row.set(to, (row.get(to) ?? 0) + amount);
}

function product(a: Matrix, b: Matrix, scale: number): Matrix {
  return a.map((row) => {
    const sum = new Map<number, number>();
    for (const [middle, first] of row) for (const [to, second] of b[middle]) add(sum, to, scale * first * second);
    return sum;
  });
}
