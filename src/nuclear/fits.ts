import { lastAtOrBelow } from '../math/cubic-table.ts';
import type { Network } from './network.ts';
import { type Nuclide, PARTITION_GRID } from './nuclide.ts';
import { lnSumOfFits, symmetryFactor, termsOfFit } from './reaction.ts';
import { blowsUpBelow } from './wild-fits.ts';

/** K. REACLIB fits hold between these, and can explode outside. */
export const COLDEST_FIT = 1e7;
export const HOTTEST_FIT = 1e10;
/** Reactions fade out between the rate floor and this share of it. */
export const FADED_SHARE = 0.8;

/** The widest cell in ln T. It keeps ln(rate) within about 1e-7 of the fits wherever the rate matters. */
const WIDEST_CELL = 0.02;

/** The fitted rates of a network against temperature, for tables to sample. */
export class Fits {
  /** Of the cells in ln T, within each of which every rate is smooth. */
  readonly edges: Float64Array;

  private readonly network: Network;
  private readonly coldest: number;
  /** Found for each reaction when it is first needed. */
  private readonly constants: (ReactionConstants | undefined)[];

  constructor(network: Network) {
    this.network = network;
    this.coldest = coldestEvaluated(network);
    this.edges = cellEdges(this.coldest);
    this.constants = new Array(network.reactions.length);
  }

  /** A function from a reaction to ln of its rate at this ln T, with its symmetry factor and partition functions. */
  at(lnTemperature: number): (reaction: number) => number {
    const t9 = Math.exp(lnTemperature) / 1e9;
    const terms = termsOfFit(t9);
    // ln G is linear in temperature between the grid's points and constant outside, as in XNet.
    const point = lastAtOrBelow(PARTITION_GRID, t9);
    const beyond = (t9 - PARTITION_GRID[point]) / (PARTITION_GRID[point + 1] - PARTITION_GRID[point]);
    const share = Math.min(Math.max(beyond, 0), 1);
    return (r) => {
      const { fits, table } = this.network.reactions[r];
      if (table) return 0;
      const { lnSymmetry, lnPartitionRatio, heldBelow } = this.constants[r] ?? this.findConstants(r);
      const lnRatio = (1 - share) * lnPartitionRatio[point] + share * lnPartitionRatio[point + 1];
      return lnSymmetry + lnSumOfFits(fits, t9 < heldBelow ? termsOfFit(heldBelow) : terms, lnRatio);
    };
  }

  private findConstants(r: number): ReactionConstants {
    const reaction = this.network.reactions[r];
    const { reactants, products, fits } = reaction;
    const productAt = (side: readonly Nuclide[], point: number) =>
      side.reduce((product, { partition }) => product * partition[point], 1);
    this.constants[r] = {
      lnSymmetry: Math.log(symmetryFactor(reactants)),
      lnPartitionRatio: fits.some(({ reverse }) => reverse)
        ? PARTITION_GRID.map((_, point) => Math.log(productAt(products, point) / productAt(reactants, point)))
        : NO_RATIO,
      heldBelow: blowsUpBelow(reaction, this.coldest) / 1e9,
    };
    return this.constants[r];
  }
}

interface ReactionConstants {
  readonly lnSymmetry: number;
  /** Of the products over the reactants, at each point of PARTITION_GRID. */
  readonly lnPartitionRatio: Float64Array;
  /** In 1e9 K. Zero for a fit that behaves. */
  readonly heldBelow: number;
}

const NO_RATIO = new Float64Array(PARTITION_GRID.length);

/** K: the lowest temperature at which the fits of a network are used. */
export const coldestEvaluated = ({ rateFloor = COLDEST_FIT }: { readonly rateFloor?: number | undefined }): number =>
  FADED_SHARE * Math.min(rateFloor, COLDEST_FIT);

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
