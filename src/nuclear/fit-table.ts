import { CubicTable, type Sampler } from '../math/cubic-table.ts';
import { fastExp } from '../math/fast-exp.ts';
import { fastLog } from '../math/fast-log.ts';
import { wholeSubset } from '../math/subset.ts';
import { COLDEST_FIT, coldestEvaluated, Fits, type FittedRates } from './fits.ts';
import type { Network } from './network.ts';
import { PARTITION_GRID } from './nuclide.ts';

/** The widest cell in ln T. It keeps ln(rate) within about 1e-7 of the fits wherever the rate matters. */
const WIDEST_CELL = 0.02;

/** All the fitted rates of a network, as a cubic for each. That is quicker than the fits, for a network that is integrated whole. */
export class FitTable implements FittedRates, Sampler {
  private readonly fits: Fits;
  private readonly table: CubicTable;

  constructor(network: Network) {
    const { reactionCount } = network.packed;
    this.fits = new Fits(network, wholeSubset(reactionCount));
    this.table = new CubicTable(cellEdges(coldestEvaluated(network.packed)), reactionCount, this);
  }

  sample(lnTemperature: number, lnRates: Float64Array): void {
    this.fits.findLogarithms(Math.exp(lnTemperature), lnRates);
  }

  renumber(): void {}

  apply(temperature: number, values: Float64Array, slopes: Float64Array): void {
    const { value, slope } = this.table;
    this.table.evaluate(fastLog(temperature));
    // @simd
    for (let r = 0; r < value.length; r++) {
      values[r] = fastExp(values[r] + value[r]);
      slopes[r] += slope[r];
    }
  }
}

/** The partition functions have kinks at their grid points, so each of those is an edge. */
function cellEdges(coldest: number): Float64Array {
  const knots = [coldest, COLDEST_FIT, ...PARTITION_GRID.map((t9) => t9 * 1e9)].map(Math.log);
  const edges = [knots[0]];
  for (let k = 1; k < knots.length; k++) {
    const span = knots[k] - knots[k - 1];
    const cells = Math.ceil(span / WIDEST_CELL);
    for (let left = cells - 1; left >= 0; left--) edges.push(knots[k] - (span * left) / cells);
  }
  return Float64Array.from(edges);
}
