/** Writes every function's value at x. */
type Sampler = (x: number, values: Float64Array) => void;

/**
 * Many functions of one variable, as a cubic in each cell between the given edges. Cells are filled on first use.
 * The cubics meet at the edges, and the functions may have kinks there.
 */
export class CubicTable {
  /** Set by `locate`: four coefficients a function, lowest power first, in the distance from the cell's lower edge. */
  readonly coefficients: Float64Array;
  /** Set by `locate`: the distance from the cell's lower edge. */
  offset = 0;

  private readonly edges: Float64Array;
  private readonly cells: (Float64Array | undefined)[];
  private readonly functions: number;
  private readonly sample: Sampler;
  private cell = -1;

  constructor(edges: Float64Array, functions: number, sample: Sampler) {
    this.coefficients = new Float64Array(4 * functions);
    this.edges = edges;
    this.cells = Array.from({ length: edges.length - 1 });
    this.functions = functions;
    this.sample = sample;
  }

  /** Finds the cell of x, which is held to the table's range. */
  locate(x: number): void {
    const { edges } = this;
    const held = Math.min(Math.max(x, edges[0]), edges[edges.length - 1]);
    if (this.cell < 0 || !(held >= edges[this.cell] && held < edges[this.cell + 1])) {
      this.cell = lastAtOrBelow(edges, held);
      this.coefficients.set(this.cells[this.cell] ?? this.fill(this.cell));
    }
    this.offset = held - edges[this.cell];
  }

  /** Interpolates through the four Chebyshev-Lobatto points of the cell. */
  private fill(cell: number): Float64Array {
    const lower = this.edges[cell];
    const width = this.edges[cell + 1] - lower;
    const [a, b, c, d] = [0, 0.25, 0.75, 1].map((fraction) => {
      const values = new Float64Array(this.functions);
      this.sample(lower + fraction * width, values);
      return values;
    });
    const coefficients = new Float64Array(4 * this.functions);
    for (let i = 0; i < this.functions; i++) {
      const [toB, toC, toD] = [b[i] - a[i], c[i] - a[i], d[i] - a[i]];
      coefficients[4 * i] = a[i];
      coefficients[4 * i + 1] = (24 * toB - 8 * toC + 3 * toD) / (3 * width);
      coefficients[4 * i + 2] = (-56 * toB + 40 * toC - 16 * toD) / (3 * width ** 2);
      coefficients[4 * i + 3] = (32 * toB - 32 * toC + 16 * toD) / (3 * width ** 3);
    }
    this.cells[cell] = coefficients;
    return coefficients;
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
