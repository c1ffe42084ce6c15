import { binaryExponent } from '../math/bits.ts';

/** Fluxes more than this many powers of two below the largest count as equal. */
const RANKS = 160;

/** Sorts groups by falling forward flux, to within a factor of two. It is a counting sort, so it takes linear time. */
export class FluxSorter {
  private readonly rank: Int32Array;
  private readonly nextOfRank = new Int32Array(RANKS + 1);
  private readonly sorted: Int32Array;

  constructor(mostGroups: number) {
    this.rank = new Int32Array(mostGroups);
    this.sorted = new Int32Array(mostGroups);
  }

  /** Sorts the first `count` of `groups` in place. Their fluxes must be positive. */
  sort(groups: Int32Array, count: number, oneWay: Float64Array): void {
    const { rank, nextOfRank, sorted } = this;
    let largest = 0;
    for (let i = 0; i < count; i++) largest = Math.max(largest, oneWay[2 * groups[i]]);
    const top = binaryExponent(largest);
    nextOfRank.fill(0);
    for (let i = 0; i < count; i++) {
      rank[i] = Math.min(top - binaryExponent(oneWay[2 * groups[i]]), RANKS - 1);
      nextOfRank[rank[i] + 1]++;
    }
    for (let r = 1; r < RANKS; r++) nextOfRank[r] += nextOfRank[r - 1];
    for (let i = 0; i < count; i++) sorted[nextOfRank[rank[i]]++] = groups[i];
    for (let i = 0; i < count; i++) groups[i] = sorted[i];
  }
}
