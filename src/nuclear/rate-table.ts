// A rate that is given as a table, as fits that each hold between two of its rows.

import { lastAtOrBelow } from '../math/cubic-table.ts';
import { T9_PER_MEV } from './detailed-balance.ts';
import { PARTITION_GRID } from './nuclide.ts';
import { changeIn, type Fit, lnSumOfFits, qValue, type Reaction, termsOfFit } from './reaction.ts';

export interface RateTable {
  /** In 1e9 K, rising. There are at least two. */
  readonly t9: readonly number[];
  /** Positive, in REACLIB's units. */
  readonly rate: readonly number[];
}

/** Of a fit's terms: 1, 1 / T9, ln T9 and T9^(-1/3). They follow a resonance or a Coulomb barrier exactly. */
const TERMS = [0, 1, 6, 2];

/** Beyond the table it follows the shape of the reaction's present fits, if it has any. */
export function fitsOfTable({ t9, rate }: RateTable, reaction: Reaction): Fit[] {
  const lnRate = rate.map(Math.log);
  const last = t9.length - 1;
  const pieces = t9.slice(1).map((to, row): Fit => {
    const first = Math.max(Math.min(row - 1, t9.length - TERMS.length), 0);
    const [rows, values] = [t9, lnRate].map((column) => column.slice(first, first + TERMS.length));
    return { coefficients: through(rows, values), reverse: false, range: [t9[row], to] };
  });
  // An endothermic rate must fall at least as its threshold says, or its reverse would blow up.
  const activation = Math.max((lnRate[1] - lnRate[0]) / (1 / t9[0] - 1 / t9[1]), -qValue(reaction) * T9_PER_MEV, 0);
  const beyond = (row: number, range: Fit['range'], otherwise: number): Fit[] => {
    const shape =
      reaction.fits.length > 0 ? reaction.fits : [{ coefficients: [0, otherwise, 0, 0, 0, 0, 0], reverse: false }];
    const shift = lnRate[row] - lnSumOfFits(shape, termsOfFit(t9[row]), lnPartitionRatio(reaction, t9[row]));
    return shape.map(({ coefficients, reverse }) => ({
      coefficients: coefficients.with(0, coefficients[0] + shift),
      reverse,
      range,
    }));
  };
  return [...beyond(0, [0, t9[0]], -activation), ...pieces, ...beyond(last, [t9[last], Infinity], 0)];
}

/** The coefficients of the fit through these points, by Gauss and Jordan's elimination. No pivot vanishes for these terms. */
function through(t9: readonly number[], lnRate: readonly number[]): number[] {
  const used = TERMS.slice(0, t9.length);
  const rows = t9.map((one, i) => [...used.map((term) => termsOfFit(one)[term]), lnRate[i]]);
  for (const pivot of rows.keys()) {
    const own = rows[pivot].map((value) => value / rows[pivot][pivot]);
    for (const [i, row] of rows.entries())
      rows[i] = i === pivot ? own : row.map((value, k) => value - row[pivot] * own[k]);
  }
  return Array.from(termsOfFit(1), (_, term) => rows[used.indexOf(term)]?.[used.length] ?? 0);
}

function lnPartitionRatio(reaction: Reaction, t9: number): number {
  const point = lastAtOrBelow(PARTITION_GRID, t9);
  const [from, to] = PARTITION_GRID.subarray(point);
  const share = Math.min(Math.max((t9 - from) / (to - from), 0), 1);
  return changeIn(
    reaction,
    ({ partition }) => (1 - share) * Math.log(partition[point]) + share * Math.log(partition[point + 1]),
  );
}
