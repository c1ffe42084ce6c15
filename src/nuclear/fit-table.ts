import { CubicTable } from '../math/cubic-table.ts';
import type { Network } from './network.ts';
import { lnPartition, type Nuclide, PARTITION_GRID } from './nuclide.ts';
import { type Fit, symmetryFactor } from './reaction.ts';

/** K. REACLIB fits hold between these, and can explode outside. */
export const COLDEST_FIT = 1e7;
export const HOTTEST_FIT = 1e10;

/** The widest cell in ln T. It keeps ln(rate) within about 1e-7 of the fits wherever the rate matters. */
const WIDEST_CELL = 0.02;

/** ln of each reaction's rate against ln T, with its symmetry factor and partition functions. */
export function tabulateFits(network: Network): CubicTable {
  const { nuclides, reactions } = network;
  const lnSymmetry = reactions.map(({ reactants }) => Math.log(symmetryFactor(reactants)));
  const speciesIn = (side: readonly Nuclide[]) => side.map(({ name }) => network.speciesOf(name));
  const reactants = reactions.map((reaction) => speciesIn(reaction.reactants));
  const products = reactions.map((reaction) => speciesIn(reaction.products));
  return new CubicTable(cellEdges(), reactions.length, (lnTemperature, lnRates) => {
    const t9 = Math.exp(lnTemperature) / 1e9;
    const cubeRoot = Math.cbrt(t9);
    const terms = Float64Array.of(1, 1 / t9, 1 / cubeRoot, cubeRoot, t9, t9 * cubeRoot ** 2, Math.log(t9));
    const partitions = Float64Array.from(nuclides, (nuclide) => lnPartition(nuclide, t9));
    for (let r = 0; r < reactions.length; r++) {
      if (reactions[r].table) continue;
      const lnPartitionRatio = sumAt(partitions, products[r]) - sumAt(partitions, reactants[r]);
      lnRates[r] = lnSymmetry[r] + lnSumOfFits(reactions[r].fits, terms, lnPartitionRatio);
    }
  });
}

function sumAt(values: Float64Array, indices: readonly number[]): number {
  let sum = 0;
  for (let i = 0; i < indices.length; i++) sum += values[indices[i]];
  return sum;
}

/** Summed in logarithms, so that a rate far below the smallest double is still smooth. */
function lnSumOfFits(fits: readonly Fit[], terms: Float64Array, lnPartitionRatio: number): number {
  let lnSum = 0;
  for (let f = 0; f < fits.length; f++) {
    const { coefficients, reverse } = fits[f];
    let exponent = reverse ? lnPartitionRatio : 0;
    for (let i = 0; i < terms.length; i++) exponent += coefficients[i] * terms[i];
    lnSum = f === 0 ? exponent : Math.max(lnSum, exponent) + Math.log1p(Math.exp(-Math.abs(lnSum - exponent)));
  }
  return lnSum;
}

/** The partition functions have kinks at their grid points, so each of those is an edge. */
function cellEdges(): Float64Array {
  const knots = [COLDEST_FIT, ...PARTITION_GRID.map((t9) => t9 * 1e9)].map(Math.log);
  const edges = [knots[0]];
  for (let k = 1; k < knots.length; k++) {
    const span = knots[k] - knots[k - 1];
    const cells = Math.ceil(span / WIDEST_CELL);
    for (let left = cells - 1; left >= 0; left--) edges.push(knots[k] - (span * left) / cells);
  }
  return Float64Array.from(edges);
}
