import { CubicTable } from '../math/cubic-table.ts';
import type { NetworkData } from './network.ts';
import { lnPartition, PARTITION_GRID } from './nuclide.ts';
import { changeIn, type Fit, type Reaction, symmetryFactor } from './reaction.ts';

/** K. REACLIB fits hold between these, and can explode outside. */
export const COLDEST_FIT = 1e7;
export const HOTTEST_FIT = 1e10;

/** The widest cell in ln T. It keeps ln(rate) within about 1e-7 of the fits wherever the rate matters. */
const WIDEST_CELL = 0.02;

/** ln of each reaction's rate against ln T, with its symmetry factor and partition functions. */
export function tabulateFits({ nuclides, reactions }: NetworkData): CubicTable {
  const lnSymmetry = reactions.map(({ reactants }) => Math.log(symmetryFactor(reactants)));
  return new CubicTable(cellEdges(), reactions.length, (lnTemperature, lnRates) => {
    const t9 = Math.exp(lnTemperature) / 1e9;
    const cubeRoot = Math.cbrt(t9);
    const terms = [1, 1 / t9, 1 / cubeRoot, cubeRoot, t9, t9 * cubeRoot ** 2, Math.log(t9)];
    const partitions = new Map(nuclides.map((nuclide) => [nuclide, lnPartition(nuclide, t9)]));
    reactions.forEach((reaction, r) => {
      const lnPartitionRatio = changeIn(reaction, (nuclide) => partitions.get(nuclide) ?? 0);
      lnRates[r] = reaction.table ? 0 : lnSymmetry[r] + lnSumOfFits(reaction, terms, lnPartitionRatio);
    });
  });
}

/** Summed in logarithms, so that a rate far below the smallest double is still smooth. */
function lnSumOfFits({ fits }: Reaction, terms: readonly number[], lnPartitionRatio: number): number {
  const exponentOf = ({ coefficients, reverse }: Fit): number => {
    let exponent = reverse ? lnPartitionRatio : 0;
    for (let i = 0; i < terms.length; i++) exponent += coefficients[i] * terms[i];
    return exponent;
  };
  let lnSum = exponentOf(fits[0]);
  for (let i = 1; i < fits.length; i++) {
    const exponent = exponentOf(fits[i]);
    lnSum = Math.max(lnSum, exponent) + Math.log1p(Math.exp(-Math.abs(lnSum - exponent)));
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
