import { withRoomFor } from './growth.ts';
import type { Int } from './int.ts';

/** Storage to which objects save their arrays, and from which they restore them, by one and the same sequence of calls. */
export class Stash {
  isSaving = false;
  /** Where the next value goes or comes from. */
  intAt: Int = 0;
  realAt: Int = 0;

  private ints: Int32Array = new Int32Array(0);
  private reals: Float64Array = new Float64Array(0);

  /** Returns the value given if saving, and otherwise the one that was saved. */
  moveCount(value: number): number {
    if (this.intAt >= this.ints.length) this.grow(1, 0);
    if (this.isSaving) this.ints[this.intAt] = value;
    return this.ints[this.intAt++];
  }

  /** The first `count` elements. */
  moveInts(array: Int32Array | Uint8Array, count: number): void {
    if (this.intAt + count > this.ints.length) this.grow(count, 0);
    if (this.isSaving) copy(array, 0, this.ints, this.intAt, count);
    else copy(this.ints, this.intAt, array, 0, count);
    this.intAt += count;
  }

  moveReals(array: Float64Array, count: number): void {
    if (this.realAt + count > this.reals.length) this.grow(0, count);
    if (this.isSaving) copy(array, 0, this.reals, this.realAt, count);
    else copy(this.reals, this.realAt, array, 0, count);
    this.realAt += count;
  }

  /** @host */
  private grow(moreInts: number, moreReals: number): void {
    if (moreInts > 0) this.ints = withRoomFor(this.intAt + moreInts, this.ints);
    if (moreReals > 0) this.reals = withRoomFor(this.realAt + moreReals, this.reals);
  }
}

type Numbers = Float64Array | Int32Array | Uint8Array;

function copy(source: Numbers, from: number, target: Numbers, to: number, count: number): void {
  // @simd
  for (let i = 0; i < count; i++) target[to + i] = source[from + i];
}
