/**
 * A sparse matrix built row by row. Its storage only ever grows, so refilling it allocates nothing.
 * Row r owns the entries from start[r] up to start[r + 1].
 */
export class SparseRows {
  rows = 0;
  size = 0;
  readonly start: Int32Array;
  row: Int32Array;
  column: Int32Array;
  value: Float64Array;

  /** Give room enough: growing is safe, but afterwards V8 no longer takes any matrix's arrays for constants. */
  constructor(mostRows: number, entriesPerRow: number) {
    const room = 64 + mostRows * entriesPerRow;
    this.start = new Int32Array(mostRows + 1);
    this.row = new Int32Array(room);
    this.column = new Int32Array(room);
    this.value = new Float64Array(room);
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

  /** From a matrix made with the same arguments. */
  copyFrom(other: SparseRows): void {
    while (this.value.length < other.value.length) this.grow();
    this.rows = other.rows;
    this.size = other.size;
    this.start.set(other.start);
    this.row.set(other.row);
    this.column.set(other.column);
    this.value.set(other.value);
  }

  private grow(): void {
    const { row, column, value } = this;
    this.row = new Int32Array(2 * value.length);
    this.column = new Int32Array(2 * value.length);
    this.value = new Float64Array(2 * value.length);
    this.row.set(row);
    this.column.set(column);
    this.value.set(value);
  }
}
