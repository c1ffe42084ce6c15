import type { Int } from './int.ts';
import { ABSENT, type Subset } from './subset.ts';

/** Carries values over from the places that a subset gave its members to those that it gives them after a change. */
export class Renumbering {
  private readonly subset: Subset;
  private readonly formerMember: Int32Array;
  private formerCount: Int = 0;
  private readonly held: Float64Array;

  constructor(subset: Subset) {
    this.subset = subset;
    this.formerMember = new Int32Array(subset.member.length);
    this.held = new Float64Array(subset.member.length);
  }

  /** Call before the subset changes. */
  remember(): void {
    const { member, count } = this.subset;
    for (let place = 0; place < count; place++) this.formerMember[place] = member[place];
    this.formerCount = count;
  }

  /** ABSENT if the member that had this place has left. */
  newPlaceOf(formerPlace: number): number {
    return this.subset.placeOf[this.formerMember[formerPlace]];
  }

  /** Moves the values in place. New members get `initial`. */
  apply(values: Float64Array | Uint8Array, initial: number): void {
    const { held, formerCount } = this;
    for (let place = 0; place < formerCount; place++) held[place] = values[place];
    values.fill(initial, 0, this.subset.count);
    for (let place = 0; place < formerCount; place++) {
      const newPlace = this.newPlaceOf(place);
      if (newPlace !== ABSENT) values[newPlace] = held[place];
    }
  }
}
