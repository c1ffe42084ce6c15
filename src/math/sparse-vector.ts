import type { Int } from './int.ts';
import type { SparseRows } from './sparse-rows.ts';

/** Entries are small rationals, so anything below this is the rounding left by an exact cancellation. */
export const ROUNDING = 1e-9;

/** A work vector with a handful of non-zero entries, for stoichiometric arithmetic. */
export class SparseVector {
  size: Int = 0;
  readonly index: Int32Array;
  readonly value: Float64Array;

  constructor(dimension: number) {
    this.index = new Int32Array(dimension);
    this.value = new Float64Array(dimension);
  }

  add(index: number, amount: number): void {
    for (let e = 0; e < this.size; e++) {
      if (this.index[e] !== index) continue;
      this.value[e] += amount;
      if (Math.abs(this.value[e]) < ROUNDING) this.remove(e);
      return;
    }
    this.index[this.size] = index;
    this.value[this.size++] = amount;
  }

  addRow(matrix: SparseRows, row: number, scale: number): void {
    for (let e = matrix.start[row]; e < matrix.start[row + 1]; e++) this.add(matrix.column[e], scale * matrix.value[e]);
  }

  /** Removes the entry at a position; the last entry takes its place. */
  remove(position: number): void {
    this.size--;
    this.index[position] = this.index[this.size];
    this.value[position] = this.value[this.size];
  }
}
