import type { Int } from './int.ts';
import type { SparseRows } from './sparse-rows.ts';

/** Entries are small rationals, so anything below this is the rounding left by an exact cancellation. */
export const ROUNDING = 1e-9;

/** A work vector with a handful of non-zero entries, for stoichiometric arithmetic. */
export class SparseVector {
  size: Int = 0;
  readonly index: Int32Array;
  readonly value: Float64Array;
  /** Where each index stands, if it is present. It is checked against `index`, so it never needs clearing. */
  private readonly position: Int32Array;

  constructor(dimension: number) {
    this.index = new Int32Array(dimension);
    this.value = new Float64Array(dimension);
    this.position = new Int32Array(dimension);
  }

  add(index: number, amount: number): void {
    const e = this.position[index];
    // A C compiler cannot tell that no position is negative, and would warn of one.
    if (e >= 0 && e < this.size && this.index[e] === index) {
      this.value[e] += amount;
      if (Math.abs(this.value[e]) < ROUNDING) this.remove(e);
    } else {
      this.put(this.size++, index, amount);
    }
  }

  /** Of an index that is present. */
  valueAt(index: number): number {
    return this.value[this.position[index]];
  }

  addRow(matrix: SparseRows, row: number, scale: number): void {
    for (let e = matrix.start[row]; e < matrix.start[row + 1]; e++) this.add(matrix.column[e], scale * matrix.value[e]);
  }

  /** Removes the entry at a position; the last entry takes its place. */
  remove(position: number): void {
    this.size--;
    this.put(position, this.index[this.size], this.value[this.size]);
  }

  private put(position: number, index: number, value: number): void {
    this.index[position] = index;
    this.value[position] = value;
    this.position[index] = position;
  }
}
