import type { SparseRows } from '../math/sparse-rows.ts';
import type { Subset } from '../math/subset.ts';

/**
 * The groups that turn one heavy nucleus into another, with at most one light particle on either side. Nearly all groups
 * are such exchanges, and their fixed shape keeps the inner loops short.
 */
export class Exchanges {
  readonly isExchange: Uint8Array;
  /** By group, the species that the forward direction consumes and makes. */
  readonly heavyIn: Int32Array;
  readonly heavyOut: Int32Array;
  readonly lightIn: Int32Array;
  readonly lightOut: Int32Array;
  /** It stands for a light one that the group lacks, and is the index after the last species. */
  readonly absent: number;

  /** `vectors` has a row for each group, and `isLight` an entry for each species. */
  constructor(vectors: SparseRows, isLight: Uint8Array) {
    const { rows, start, column, value } = vectors;
    this.absent = isLight.length;
    const byGroup = () => new Int32Array(rows).fill(this.absent);
    this.isExchange = new Uint8Array(rows);
    this.heavyIn = byGroup();
    this.heavyOut = byGroup();
    this.lightIn = byGroup();
    this.lightOut = byGroup();
    for (let group = 0; group < rows; group++) {
      const roles = new Set<Int32Array>();
      let nuclei = 0;
      for (let e = start[group]; e < start[group + 1]; e++) {
        const [used, made] = isLight[column[e]] ? [this.lightIn, this.lightOut] : [this.heavyIn, this.heavyOut];
        const role = value[e] < 0 ? used : made;
        role[group] = column[e];
        roles.add(role);
        nuclei += Math.abs(value[e]);
      }
      this.isExchange[group] = Number(nuclei === roles.size && roles.has(this.heavyIn) && roles.has(this.heavyOut));
    }
  }

  restrict(whole: Exchanges, { placeOf }: Subset, groups: Subset): void {
    for (let group = 0; group < groups.count; group++) {
      const source = groups.member[group];
      this.isExchange[group] = whole.isExchange[source];
      this.heavyIn[group] = placeOf[whole.heavyIn[source]];
      this.heavyOut[group] = placeOf[whole.heavyOut[source]];
      this.lightIn[group] = placeOf[whole.lightIn[source]];
      this.lightOut[group] = placeOf[whole.lightOut[source]];
    }
  }
}
