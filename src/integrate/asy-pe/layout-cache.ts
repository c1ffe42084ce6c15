import type { EquilibriumRecord } from '../../equilibrium/partition.ts';
import type { Int } from '../../math/int.ts';
import { Stash } from '../../math/stash.ts';
import type { SweepLayout } from './layout.ts';

const SLOTS = 1 << 13;
const EMPTY = -1;
/** Room for some hundreds of layouts, and twenty megabytes at most. A full cache starts again. */
const INTS_PER_GROUP = 5000;
const MOST_INTS = 3e6;
const INTS_PER_REAL = 3;

/** A zone keeps its equilibria for many hydro steps, so their layout is kept too. */
export class LayoutCache {
  private readonly layout: SweepLayout;
  private readonly stash: Stash;
  /** By the hash of a record: where in the stash that record and its layout begin. */
  private readonly intStart = new Int32Array(SLOTS).fill(EMPTY);
  private readonly realStart = new Int32Array(SLOTS);
  private intEnd: Int = 0;
  private realEnd: Int = 0;

  constructor(layout: SweepLayout) {
    const room = Math.min(INTS_PER_GROUP * layout.partition.isDropped.length, MOST_INTS);
    this.layout = layout;
    this.stash = new Stash(room, Math.ceil(room / INTS_PER_REAL));
  }

  /** Makes the layout that of the record. */
  load(record: EquilibriumRecord): void {
    const { layout, stash } = this;
    if (layout.partition.matches(record)) return;
    let hash = 0;
    for (let i = 1; i <= 2 * record[0]; i++) hash = Math.imul(hash ^ (record[i] + 1), 0x01000193);
    const slot = (hash ^ (hash >> 15)) & (SLOTS - 1);
    if (this.intStart[slot] !== EMPTY) {
      stash.isSaving = false;
      stash.intAt = this.intStart[slot];
      stash.realAt = this.realStart[slot];
      layout.move(stash);
      if (layout.partition.matches(record)) return;
    }
    layout.rebuild(record);
    this.save(slot);
  }

  clear(): void {
    this.intStart.fill(EMPTY);
    this.intEnd = this.realEnd = 0;
  }

  private save(slot: number): void {
    const { stash } = this;
    stash.isSaving = true;
    stash.intAt = this.intStart[slot] = this.intEnd;
    stash.realAt = this.realStart[slot] = this.realEnd;
    this.layout.move(stash);
    this.intEnd = stash.intAt;
    this.realEnd = stash.realAt;
    if (stash.hasOverflowed) this.clear();
  }
}
