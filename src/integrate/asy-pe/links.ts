import { withRoomFor } from '../../math/growth.ts';
import type { Int } from '../../math/int.ts';
import type { Stash } from '../../math/stash.ts';

const NONE = -1;

/** The pairs of heavy totals that exchange matter. A link joins its owner to a later total, its partner. */
export class Links {
  count: Int = 0;
  owner: Int32Array;
  partner: Int32Array;
  /** The links by rising owner, and by rising partner. */
  byOwner: Int32Array;
  byPartner: Int32Array;

  /** While links are being made, those of each owner are a list, and so are those of each partner. */
  private readonly firstOfOwner: Int32Array;
  private readonly firstOfPartner: Int32Array;
  private nextOfOwner: Int32Array;
  private nextOfPartner: Int32Array;

  constructor(mostTotals: number, room: number) {
    this.owner = new Int32Array(room);
    this.partner = new Int32Array(room);
    this.byOwner = new Int32Array(room);
    this.byPartner = new Int32Array(room);
    this.firstOfOwner = new Int32Array(mostTotals);
    this.firstOfPartner = new Int32Array(mostTotals);
    this.nextOfOwner = new Int32Array(room);
    this.nextOfPartner = new Int32Array(room);
  }

  clear(): void {
    this.count = 0;
    this.firstOfOwner.fill(NONE);
    this.firstOfPartner.fill(NONE);
  }

  /** The number of a link, which is made if it is new. */
  between(owner: number, partner: number): number {
    for (let link = this.firstOfOwner[owner]; link !== NONE; link = this.nextOfOwner[link]) {
      if (this.partner[link] === partner) return link;
    }
    const link = this.count++;
    if (link === this.owner.length) this.grow();
    this.owner[link] = owner;
    this.partner[link] = partner;
    this.nextOfOwner[link] = this.firstOfOwner[owner];
    this.nextOfPartner[link] = this.firstOfPartner[partner];
    this.firstOfOwner[owner] = this.firstOfPartner[partner] = link;
    return link;
  }

  /** Once all links have been made. */
  order(totals: number): void {
    concatenate(this.firstOfOwner, this.nextOfOwner, totals, this.byOwner);
    concatenate(this.firstOfPartner, this.nextOfPartner, totals, this.byPartner);
  }

  move(stash: Stash): void {
    this.count = stash.moveCount(this.count);
    stash.moveInts(this.owner, this.count);
    stash.moveInts(this.partner, this.count);
    stash.moveInts(this.byOwner, this.count);
    stash.moveInts(this.byPartner, this.count);
  }

  /** @host */
  private grow(): void {
    for (const name of ['owner', 'partner', 'byOwner', 'byPartner', 'nextOfOwner', 'nextOfPartner'] as const)
      this[name] = withRoomFor(this.count, this[name]);
  }
}

function concatenate(first: Int32Array, next: Int32Array, lists: number, out: Int32Array): void {
  for (let list = 0, at = 0; list < lists; list++) {
    for (let link = first[list]; link !== NONE; link = next[link]) out[at++] = link;
  }
}
