import type { Archive } from '../../math/archive.ts';
import { withRoomFor } from '../../math/growth.ts';
import type { Int } from '../../math/int.ts';

const NONE = -1;

/**
 * The graph of the sparse block K of eq. (14). A link is a pair of heavy totals with entries between them. Totals are
 * numbered by the mass of their primaries, so the lighter of a pair is the one with the lower number.
 */
export class Links {
  count: Int = 0;
  lighter: Int32Array;
  heavier: Int32Array;
  /** The links sorted by their lighter total, for the sweep up, and by their heavier one, for the sweep down. */
  byLighter: Int32Array;
  byHeavier: Int32Array;

  /** Linked lists of the links at each total, used while links are being added. */
  private readonly firstOfLighter: Int32Array;
  private readonly firstOfHeavier: Int32Array;
  private nextOfLighter: Int32Array;
  private nextOfHeavier: Int32Array;

  constructor(mostTotals: number, room: number) {
    this.lighter = new Int32Array(room);
    this.heavier = new Int32Array(room);
    this.byLighter = new Int32Array(room);
    this.byHeavier = new Int32Array(room);
    this.firstOfLighter = new Int32Array(mostTotals);
    this.firstOfHeavier = new Int32Array(mostTotals);
    this.nextOfLighter = new Int32Array(room);
    this.nextOfHeavier = new Int32Array(room);
  }

  clear(totals: number): void {
    this.count = 0;
    this.firstOfLighter.fill(NONE, 0, totals);
    this.firstOfHeavier.fill(NONE, 0, totals);
  }

  /** The number of the link between two totals. It is added if it is new. */
  between(lighter: number, heavier: number): number {
    for (let link = this.firstOfLighter[lighter]; link !== NONE; link = this.nextOfLighter[link]) {
      if (this.heavier[link] === heavier) return link;
    }
    const link = this.count++;
    if (link === this.lighter.length) this.grow();
    this.lighter[link] = lighter;
    this.heavier[link] = heavier;
    this.nextOfLighter[link] = this.firstOfLighter[lighter];
    this.nextOfHeavier[link] = this.firstOfHeavier[heavier];
    this.firstOfLighter[lighter] = this.firstOfHeavier[heavier] = link;
    return link;
  }

  /** Fills `byLighter` and `byHeavier`, once all links have been added. */
  order(totals: number): void {
    concatenate(this.firstOfLighter, this.nextOfLighter, totals, this.byLighter);
    concatenate(this.firstOfHeavier, this.nextOfHeavier, totals, this.byHeavier);
  }

  serialise(archive: Archive): void {
    this.count = archive.transferCount(this.count);
    archive.transferInts(this.lighter, this.count);
    archive.transferInts(this.heavier, this.count);
    archive.transferInts(this.byLighter, this.count);
    archive.transferInts(this.byHeavier, this.count);
  }

  /** @host */
  private grow(): void {
    for (const name of ['lighter', 'heavier', 'byLighter', 'byHeavier', 'nextOfLighter', 'nextOfHeavier'] as const)
      this[name] = withRoomFor(this.count, this[name]);
  }
}

function concatenate(first: Int32Array, next: Int32Array, lists: number, out: Int32Array): void {
  for (let list = 0, at = 0; list < lists; list++) {
    for (let link = first[list]; link !== NONE; link = next[link]) out[at++] = link;
  }
}
