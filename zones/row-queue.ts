/** Each count has a cache line of its own, as one is written by the pool and the other by every thread. */
const OFFERED = 0;
const TAKEN = 16;
const FIRST_ROW = 32;

export const NO_ROW = -1;

/** The shared memory of a queue that holds at most this many unfinished rows at once. */
export const queueSlots = (capacity: number): Int32Array =>
  new Int32Array(new SharedArrayBuffer(4 * (FIRST_ROW + capacity)));

/**
 * Rows that no step waits for yet. The pool's own thread offers them, and any idle thread takes the oldest. A row's
 * ticket is the number of rows that were offered before it.
 */
export class RowQueue {
  /** Among a thread's flags: one more than the ticket that it may hold, or zero. */
  readonly flag: number;

  private readonly slots: Int32Array;

  constructor(slots: Int32Array, flag: number) {
    this.slots = slots;
    this.flag = flag;
  }

  get offered(): number {
    return Atomics.load(this.slots, OFFERED);
  }

  get taken(): number {
    return Atomics.load(this.slots, TAKEN);
  }

  rowOf(ticket: number): number {
    return this.slots[this.placeOf(ticket)];
  }

  /** The row must be ready to burn. */
  offer(row: number): void {
    const ticket = this.offered;
    this.slots[this.placeOf(ticket)] = row;
    Atomics.store(this.slots, OFFERED, ticket + 1);
  }

  /**
   * Gives the oldest row to the thread with these flags, which must `release` it, or gives NO_ROW. The flag is raised
   * before the ticket is taken, so a ticket that is taken and on no flag is done with.
   */
  take(flags: Int32Array): number {
    for (let ticket = this.taken; ticket < this.offered; ticket = this.taken) {
      Atomics.store(flags, this.flag, ticket + 1);
      if (Atomics.compareExchange(this.slots, TAKEN, ticket, ticket + 1) === ticket) return this.rowOf(ticket);
      this.release(flags);
    }
    return NO_ROW;
  }

  release(flags: Int32Array): void {
    Atomics.store(flags, this.flag, 0);
    Atomics.notify(flags, this.flag);
  }

  private placeOf(ticket: number): number {
    return FIRST_ROW + (ticket % (this.slots.length - FIRST_ROW));
  }
}
