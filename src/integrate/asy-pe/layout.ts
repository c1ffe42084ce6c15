import type { ReactionGroups } from '../../equilibrium/groups.ts';
import { type EquilibriumRecord, Partition } from '../../equilibrium/partition.ts';
import { SparseRows } from '../../math/sparse-rows.ts';
import { SparseVector } from '../../math/sparse-vector.ts';
import type { Stash } from '../../math/stash.ts';
import { Links } from './links.ts';

const FEW_LOOPS = 6;

/**
 * For one choice of equilibria: which totals exchange matter, and where in one array lie the couplings to the heavy
 * primaries. A coupling (i, j) is d(equation of total i) / d(ln Y of primary j). Each part of that array has a spare
 * place, for what homeless species would add.
 */
export class SweepLayout {
  readonly partition: Partition;
  readonly links: Links;

  /** The coupling (i, i) is at i. From here on, a row for each j: its couplings into the light totals and the energy. */
  readonly borderAt: number;
  /** From here on, a pair for each link: (owner, partner) and (partner, owner). It is even, so `^ 1` swaps them. */
  readonly linksAt: number;

  /** For each active exchange, the place of the coupling (the home that it drains, the home that it fills). */
  readonly placeOfExchange: Int32Array;
  /** One row a mixed species, and one row a one-way flux of the other groups: the places that it adds to, and with what factor. */
  readonly fromAbundance: SparseRows;
  readonly fromFlux: SparseRows;

  private readonly groups: ReactionGroups;
  private readonly change: SparseVector;
  private readonly order: SparseVector;

  constructor(groups: ReactionGroups) {
    const { size } = groups.network;
    this.partition = new Partition(groups);
    this.links = new Links(size, size + groups.count);
    this.borderAt = 2 * Math.ceil((size + 1) / 2);
    this.linksAt = this.borderAt + this.partition.shares.width * (size + 1) + 2;
    this.placeOfExchange = new Int32Array(groups.count);
    this.fromAbundance = new SparseRows(size, 1);
    this.fromFlux = new SparseRows(2 * groups.count, 1);
    this.groups = groups;
    this.change = new SparseVector(size);
    this.order = new SparseVector(size);
    this.rebuild(Int32Array.of(0));
  }

  /** One sweep solves a chain of totals exactly, and nearly so if it has only a few loops. */
  get isNearlyChain(): boolean {
    return this.links.count <= this.partition.shares.heavyCount + FEW_LOOPS;
  }

  rebuild(record: EquilibriumRecord): void {
    this.partition.rebuild(record);
    this.links.clear();
    this.layOutExchanges();
    this.layOutMixedSpecies();
    this.layOutOtherGroups();
    this.links.order(this.partition.shares.heavyCount);
  }

  move(stash: Stash): void {
    this.partition.move(stash);
    this.links.move(stash);
    stash.moveInts(this.placeOfExchange, this.partition.exchangeCount);
    this.fromAbundance.moveEntries(stash);
    this.fromFlux.moveEntries(stash);
  }

  private layOutExchanges(): void {
    const { active, exchangeCount, shares } = this.partition;
    const { heavyIn, heavyOut } = this.groups.exchanges;
    for (let i = 0; i < exchangeCount; i++) {
      const drained = shares.home[heavyIn[active[i]]];
      const filled = shares.home[heavyOut[active[i]]];
      const isLinked = drained !== filled && drained !== shares.homeless && filled !== shares.homeless;
      this.placeOfExchange[i] = isLinked ? this.placeOf(drained, filled) : this.linksAt - 2;
    }
  }

  private layOutMixedSpecies(): void {
    const { fromAbundance, order } = this;
    const { isMixed } = this.partition.shares;
    fromAbundance.clear();
    for (let species = 0; species < isMixed.length; species++) {
      if (!isMixed[species]) continue;
      order.size = 0;
      this.addShares(order, species, 1);
      fromAbundance.skipTo(species);
      this.pushCouplings(fromAbundance, order, order, 1);
    }
  }

  private layOutOtherGroups(): void {
    const { change, order, fromFlux } = this;
    const { active, exchangeCount, activeCount } = this.partition;
    const { start, column, value } = this.groups.vectors;
    fromFlux.clear();
    for (let i = exchangeCount; i < activeCount; i++) {
      const group = active[i];
      change.size = 0;
      for (let e = start[group]; e < start[group + 1]; e++) this.addShares(change, column[e], value[e]);
      // The forward flux is proportional to the species that the vector lowers, the reverse to those that it raises.
      for (let direction = 0; direction < 2; direction++) {
        const sign = 2 * direction - 1;
        order.size = 0;
        for (let e = start[group]; e < start[group + 1]; e++) {
          if (sign * value[e] > 0) this.addShares(order, column[e], sign * value[e]);
        }
        fromFlux.skipTo(2 * group + direction);
        this.pushCouplings(fromFlux, change, order, sign);
      }
    }
  }

  private addShares(totals: SparseVector, species: number, times: number): void {
    const { basis, shares } = this.partition;
    const { remainder } = basis;
    basis.reduceSpecies(species);
    for (let e = 0; e < remainder.size; e++) totals.add(shares.totalOf[remainder.index[e]], times * remainder.value[e]);
  }

  private pushCouplings(target: SparseRows, rows: SparseVector, columns: SparseVector, sign: number): void {
    for (let j = 0; j < columns.size; j++) {
      if (columns.index[j] >= this.partition.shares.heavyCount) continue;
      for (let i = 0; i < rows.size; i++) {
        target.push(this.placeOf(rows.index[i], columns.index[j]), sign * rows.value[i] * columns.value[j]);
      }
    }
  }

  private placeOf(row: number, column: number): number {
    const { heavyCount, width } = this.partition.shares;
    if (row >= heavyCount) return this.borderAt + width * column + (row - heavyCount);
    if (row === column) return row;
    return this.linksAt + 2 * this.links.between(Math.min(row, column), Math.max(row, column)) + (row < column ? 0 : 1);
  }
}
