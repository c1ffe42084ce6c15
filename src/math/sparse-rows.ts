/**
 * A sparse matrix built row by row. Its storage only ever grows, so refilling it allocates nothing.
 * Row r owns the entries from start[r] up to start[r + 1].
 */
export class SparseRows {
  rows = 0;
  size = 0;
  readonly start: Int32Array;
  row = new Int32Array(16);
  column = new Int32Array(16);
  value = new Float64Array(16);

  constructor(mostRows: number) {
    this.start = new Int32Array(mostRows + 1);
  }

  clear(): void {
    this.rows = 0;
    this.size = 0;
  }

  push(column: number, value: number): void {
    if (this.size === this.value.length) this.grow();
    this.row[this.size] = this.rows;
    this.column[this.size] = column;
    this.value[this.size++] = value;
  }

  endRow(): void {
    this.start[++this.rows] = this.size;
  }

  /** Forgets what was pushed since the last row ended. */
  abandonRow(): void {
    this.size = this.start[this.rows];
  }

  /** out += scale A^T x */
  addTransposedProduct(x: Float64Array, scale: number, out: Float64Array): void {
    const { row, column, value, size } = this;
    for (let e = 0; e < size; e++) out[column[e]] += scale * value[e] * x[row[e]];
  }

  private grow(): void {
    const { row, column, value, size } = this;
    this.row = new Int32Array(2 * size);
    this.column = new Int32Array(2 * size);
    this.value = new Float64Array(2 * size);
    this.row.set(row);
    this.column.set(column);
    this.value.set(value);
  }
}
