import { MOST_LIGHT_SPECIES, type ReactionGroups } from '../../equilibrium/groups.ts';
import { type EquilibriumRecord, Partition } from '../../equilibrium/partition.ts';
import { withRoomFor } from '../../math/growth.ts';
import type { Int } from '../../math/int.ts';
import { SparseRows } from '../../math/sparse-rows.ts';
import { SparseVector } from '../../math/sparse-vector.ts';
import type { Stash } from '../../math/stash.ts';

/** The light primaries and ln T. */
export const BORDER = MOST_LIGHT_SPECIES + 1;
const NO_LINK = -1;
const FEW_LOOPS = 3;

/**
 * For one choice of equilibria: the order in which a sweep takes the totals, which totals exchange matter, and how each
 * abundance and flux adds to their couplings. A coupling (i, j) is d(equation of total i) / d(ln Y of primary j).
 */
export class SweepLayout {
  readonly partition: Partition;
  /** The primary species of each total: the heavy ones by rising mass, then the light ones. */
  readonly primary: Int32Array;
  heavyCount: Int = 0;
  totalCount: Int = 0;

  /** A link joins a heavy total, its owner, to a later one. `linkOrder` lists the links by owner. */
  linkOwner: Int32Array;
  linkOrder: Int32Array;
  linkPartner: Int32Array;
  linkCount: Int = 0;

  /** One row a species, and one row a one-way flux: the couplings that it adds to, and with what factor. */
  readonly fromAbundance: SparseRows;
  readonly fromFlux: SparseRows;

  /** Where each kind of coupling starts in the sweep's one array. The heavy totals' own couplings start at zero. */
  toBorder: Int = 0;
  fromBorder: Int = 0;
  links: Int = 0;

  private readonly groups: ReactionGroups;
  /** While the layout is made, each heavy total's links are a list. */
  private readonly firstLink: Int32Array;
  private nextLink: Int32Array;
  private readonly byMass: Int32Array;
  private readonly totalOf: Int32Array;
  /** One row a species: the totals that it counts towards, and how many times. */
  private readonly shares: SparseRows;
  private readonly change: SparseVector;
  private readonly order: SparseVector;

  constructor(groups: ReactionGroups) {
    const { size, massNumber } = groups.network;
    this.partition = new Partition(groups);
    this.primary = new Int32Array(size);
    this.firstLink = new Int32Array(size);
    this.nextLink = new Int32Array(size + 3 * groups.count);
    this.linkOwner = new Int32Array(this.nextLink.length);
    this.linkOrder = new Int32Array(this.nextLink.length);
    this.linkPartner = new Int32Array(this.nextLink.length);
    this.fromAbundance = new SparseRows(size, 17);
    this.fromFlux = new SparseRows(2 * groups.count, 12);
    this.groups = groups;
    this.byMass = Int32Array.from(massNumber.keys()).sort(
      (a, b) => groups.isLight[a] - groups.isLight[b] || massNumber[a] - massNumber[b],
    );
    this.totalOf = new Int32Array(size);
    this.shares = new SparseRows(size, 5);
    this.change = new SparseVector(size);
    this.order = new SparseVector(size);
    this.rebuild(Int32Array.of(0));
  }

  get couplingCount(): number {
    return this.links + 2 * this.linkCount;
  }

  /** One sweep solves a chain of totals exactly, and nearly so if it has only a few loops. */
  get isNearlyChain(): boolean {
    return this.linkCount <= this.heavyCount + FEW_LOOPS;
  }

  rebuild(record: EquilibriumRecord): void {
    this.partition.rebuild(record);
    this.numberTotals();
    this.layOutAbundances();
    this.layOutFluxes();
    this.orderLinks();
  }

  move(stash: Stash): void {
    this.partition.move(stash);
    this.setCounts(stash.moveCount(this.heavyCount), stash.moveCount(this.totalCount));
    this.linkCount = stash.moveCount(this.linkCount);
    stash.moveInts(this.primary, this.totalCount);
    stash.moveInts(this.linkOwner, this.linkCount);
    stash.moveInts(this.linkOrder, this.linkCount);
    stash.moveInts(this.linkPartner, this.linkCount);
    this.fromAbundance.move(stash);
    this.fromFlux.move(stash);
  }

  private setCounts(heavyCount: number, totalCount: number): void {
    this.heavyCount = heavyCount;
    this.totalCount = totalCount;
    this.toBorder = heavyCount;
    this.fromBorder = this.toBorder + BORDER * (heavyCount + BORDER);
    this.links = this.fromBorder + BORDER * heavyCount;
  }

  private numberTotals(): void {
    const { byMass } = this;
    let heavyCount = 0;
    let totalCount = 0;
    for (let i = 0; i < byMass.length; i++) {
      const species = byMass[i];
      if (!this.partition.basis.isPrimary(species)) continue;
      if (!this.groups.isLight[species]) heavyCount++;
      this.totalOf[species] = totalCount;
      this.primary[totalCount++] = species;
    }
    this.setCounts(heavyCount, totalCount);
    this.firstLink.fill(NO_LINK);
    this.linkCount = 0;
  }

  private layOutAbundances(): void {
    const { shares, fromAbundance } = this;
    const { basis } = this.partition;
    const { remainder } = basis;
    shares.clear();
    fromAbundance.clear();
    for (let species = 0; species < this.totalOf.length; species++) {
      basis.reduceSpecies(species);
      for (let e = 0; e < remainder.size; e++) {
        remainder.index[e] = this.totalOf[remainder.index[e]];
        shares.push(remainder.index[e], remainder.value[e]);
      }
      shares.endRow();
      this.pushCouplings(fromAbundance, remainder, remainder, 1);
      fromAbundance.endRow();
    }
  }

  private layOutFluxes(): void {
    const { shares, change, order, fromFlux } = this;
    const { start, column, value } = this.groups.vectors;
    fromFlux.clear();
    for (let group = 0; group < this.groups.count; group++) {
      const last = this.partition.isDropped[group] ? start[group] : start[group + 1];
      change.size = 0;
      for (let e = start[group]; e < last; e++) change.addRow(shares, column[e], value[e]);
      // The forward flux is proportional to the species that the vector lowers, the reverse to those that it raises.
      for (let sign = -1; sign <= 1; sign += 2) {
        order.size = 0;
        for (let e = start[group]; e < last; e++) {
          if (sign * value[e] > 0) order.addRow(shares, column[e], sign * value[e]);
        }
        this.pushCouplings(fromFlux, change, order, sign);
        fromFlux.endRow();
      }
    }
  }

  private orderLinks(): void {
    const { firstLink, nextLink, linkOrder } = this;
    for (let i = 0, at = 0; i < this.heavyCount; i++) {
      for (let link = firstLink[i]; link !== NO_LINK; link = nextLink[link]) linkOrder[at++] = link;
    }
  }

  private pushCouplings(target: SparseRows, rows: SparseVector, columns: SparseVector, sign: number): void {
    for (let i = 0; i < rows.size; i++) {
      for (let j = 0; j < columns.size; j++) {
        target.push(this.placeOf(rows.index[i], columns.index[j]), sign * rows.value[i] * columns.value[j]);
      }
    }
  }

  private placeOf(row: number, column: number): number {
    const { heavyCount } = this;
    if (column >= heavyCount) return this.toBorder + BORDER * row + (column - heavyCount);
    if (row >= heavyCount) return this.fromBorder + BORDER * column + (row - heavyCount);
    if (row === column) return row;
    return row < column ? this.links + 2 * this.link(row, column) : this.links + 2 * this.link(column, row) + 1;
  }

  private link(earlier: number, later: number): number {
    for (let link = this.firstLink[earlier]; link !== NO_LINK; link = this.nextLink[link]) {
      if (this.linkPartner[link] === later) return link;
    }
    if (this.linkCount === this.nextLink.length) this.growLinks();
    this.linkOwner[this.linkCount] = earlier;
    this.linkPartner[this.linkCount] = later;
    this.nextLink[this.linkCount] = this.firstLink[earlier];
    this.firstLink[earlier] = this.linkCount;
    return this.linkCount++;
  }

  /** @host */
  private growLinks(): void {
    this.nextLink = withRoomFor(this.linkCount, this.nextLink);
    this.linkOwner = withRoomFor(this.linkCount, this.linkOwner);
    this.linkOrder = withRoomFor(this.linkCount, this.linkOrder);
    this.linkPartner = withRoomFor(this.linkCount, this.linkPartner);
  }
}
