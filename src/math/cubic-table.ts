import { withRoomFor } from './growth.ts';
import type { Int } from './int.ts';

export interface Sampler {
  /** Writes every function's value at x. */
  sample(x: number, values: Float64Array): void;
}

const UNFILLED = -1;

/**
 * Many functions of one variable, as a cubic in each cell between the given edges. Cells are filled on first use.
 * The cubics meet at the edges, and the functions may have kinks there.
 */
export class CubicTable {
  /** Set by `evaluate`: each function and its derivative. */
  readonly value: Float64Array;
  readonly slope: Float64Array;

  /** The length of its coefficients once all cells are filled. */
  readonly mostRoom: number;

  private readonly edges: Float64Array;
  private readonly sampler: Sampler;
  /** The functions at the four Chebyshev-Lobatto points of a cell. */
  private readonly samples: readonly Float64Array[];
  /** For each filled cell: all the constant terms, then the linear ones, and so on, in the distance from its lower edge. */
  private coefficients: Float64Array = new Float64Array(0);
  private readonly startOfCell: Int32Array;
  private filled: Int = 0;
  private cell: Int = 0;

  constructor(edges: Float64Array, functions: number, sampler: Sampler) {
    this.value = new Float64Array(functions);
    this.slope = new Float64Array(functions);
    this.edges = edges;
    this.sampler = sampler;
    this.samples = Array.from({ length: 4 }, () => new Float64Array(functions));
    this.mostRoom = 4 * functions * (edges.length - 1);
    this.startOfCell = new Int32Array(edges.length - 1).fill(UNFILLED);
  }

  /** x is held to the table's range. */
  evaluate(x: number): void {
    const { edges, startOfCell, value, slope } = this;
    const held = Math.min(Math.max(x, edges[0]), edges[edges.length - 1]);
    if (!(held >= edges[this.cell] && held < edges[this.cell + 1])) this.cell = lastAtOrBelow(edges, held);
    if (startOfCell[this.cell] === UNFILLED) this.fill(this.cell);
    const c = this.coefficients;
    const start = startOfCell[this.cell];
    const offset = held - edges[this.cell];
    const count = value.length;
    // @simd
    for (let i = 0; i < count; i++) {
      const at = start + i;
      const linear = c[at + count];
      const quadratic = c[at + 2 * count];
      const cubic = c[at + 3 * count] * offset;
      value[i] = c[at] + offset * (linear + offset * (quadratic + cubic));
      slope[i] = linear + offset * (2 * quadratic + 3 * cubic);
    }
  }

  private fill(cell: number): void {
    const { samples, sampler } = this;
    const count = this.value.length;
    const lower = this.edges[cell];
    const width = this.edges[cell + 1] - lower;
    sampler.sample(lower, samples[0]);
    sampler.sample(lower + 0.25 * width, samples[1]);
    sampler.sample(lower + 0.75 * width, samples[2]);
    sampler.sample(lower + width, samples[3]);
    const start = this.filled;
    this.filled += 4 * count;
    if (this.filled > this.coefficients.length) this.makeRoom();
    const c = this.coefficients;
    for (let i = 0; i < count; i++) {
      const toSecond = samples[1][i] - samples[0][i];
      const toThird = samples[2][i] - samples[0][i];
      const toLast = samples[3][i] - samples[0][i];
      c[start + i] = samples[0][i];
      c[start + i + count] = (24 * toSecond - 8 * toThird + 3 * toLast) / (3 * width);
      c[start + i + 2 * count] = (-56 * toSecond + 40 * toThird - 16 * toLast) / (3 * width * width);
      c[start + i + 3 * count] = (32 * toSecond - 32 * toThird + 16 * toLast) / (3 * width * width * width);
    }
    this.startOfCell[cell] = start;
  }

  /** @host */
  private makeRoom(): void {
    this.coefficients = withRoomFor(this.filled, this.coefficients);
  }
}

/** The interval of an ascending grid that holds x; the first or last one if x lies outside. */
export function lastAtOrBelow(grid: Float64Array, x: number): number {
  let low = 0;
  let high = grid.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (grid[middle] <= x) low = middle;
    else high = middle;
  }
  return low;
}
