import type { Int } from '../math/int.ts';
import { ROUNDING } from '../math/sparse-vector.ts';
import type { Stash } from '../math/stash.ts';
import type { EquilibriumBasis } from './basis.ts';
import type { ReactionGroups } from './groups.ts';

/**
 * Numbers the totals that a basis conserves, and says how often each species counts towards them. Those are also the powers
 * of the primaries to which its abundance is proportional. Most species count once towards one heavy total, their home.
 */
export class Shares {
  /** The primary species of each total: the heavy ones by rising mass, then the light ones. */
  readonly primary: Int32Array;
  /** The reverse of that, at the primaries. */
  readonly totalOf: Int32Array;
  heavyCount: Int = 0;
  totalCount: Int = 0;

  /** It is `homeless` for a species that counts towards no heavy total, and for a mixed one. */
  readonly home: Int32Array;
  readonly homeless: number;
  /** 1 for a species that may count towards several heavy totals, or more than once. */
  readonly isMixed: Uint8Array;
  /** One row a species, and a last one of zeros: its share in each light total. */
  readonly light: Float64Array;
  /** The length of those rows. It is even, for the vector path, and leaves the last place spare. */
  readonly width: number;

  private readonly groups: ReactionGroups;
  private readonly basis: EquilibriumBasis;
  private readonly byMass: Int32Array;

  constructor(groups: ReactionGroups, basis: EquilibriumBasis) {
    const { size, massNumber } = groups.network;
    const { isLight } = groups;
    this.primary = new Int32Array(size);
    this.totalOf = new Int32Array(size);
    this.home = new Int32Array(size);
    this.homeless = size;
    this.isMixed = new Uint8Array(size);
    this.width = 2 * Math.ceil((isLight.filter(Boolean).length + 1) / 2);
    this.light = new Float64Array(this.width * (size + 1));
    this.groups = groups;
    this.basis = basis;
    this.byMass = Int32Array.from(massNumber.keys()).sort(
      (a, b) => isLight[a] - isLight[b] || massNumber[a] - massNumber[b],
    );
  }

  /** Follows the basis. */
  update(): void {
    this.home.fill(this.homeless);
    this.isMixed.fill(0);
    this.light.fill(0);
    this.numberTotals();
    const { ties, eliminated } = this.basis;
    for (let e = ties.size - 1; e >= 0; e--) this.inherit(eliminated[ties.row[e]], ties.column[e], ties.value[e]);
  }

  /** Whether a group is an exchange in which no species is mixed, and that changes some total. */
  isActiveExchange(group: number): boolean {
    const { isExchange, heavyIn, heavyOut, lightIn, lightOut } = this.groups.exchanges;
    const { light, width } = this;
    if (!isExchange[group] || this.isMixed[heavyIn[group]] || this.isMixed[heavyOut[group]]) return false;
    if (this.home[heavyIn[group]] !== this.home[heavyOut[group]]) return true;
    let change = 0;
    // @simd
    for (let l = 0; l < width; l++) {
      const used = light[width * heavyIn[group] + l] + light[width * lightIn[group] + l];
      change += Math.abs(light[width * heavyOut[group] + l] + light[width * lightOut[group] + l] - used);
    }
    return change > ROUNDING;
  }

  move(stash: Stash): void {
    this.heavyCount = stash.moveCount(this.heavyCount);
    this.totalCount = stash.moveCount(this.totalCount);
    stash.moveInts(this.primary, this.totalCount);
    stash.moveInts(this.home, this.home.length);
    stash.moveReals(this.light, this.light.length);
  }

  private numberTotals(): void {
    const { byMass } = this;
    let heavyCount = 0;
    let totalCount = 0;
    for (let i = 0; i < byMass.length; i++) {
      const species = byMass[i];
      if (!this.basis.isPrimary(species)) continue;
      if (this.groups.isLight[species]) this.light[this.width * species + (totalCount - heavyCount)] = 1;
      else this.home[species] = heavyCount++;
      this.totalOf[species] = totalCount;
      this.primary[totalCount++] = species;
    }
    this.heavyCount = heavyCount;
    this.totalCount = totalCount;
  }

  private inherit(species: number, source: number, times: number): void {
    const { light, width, home, homeless, isMixed } = this;
    // @simd
    for (let l = 0; l < width; l++) light[width * species + l] += times * light[width * source + l];
    if (home[source] === homeless && !isMixed[source]) return;
    if (isMixed[source] || times !== 1 || home[species] !== homeless) isMixed[species] = 1;
    home[species] = isMixed[species] ? homeless : home[source];
  }
}
