import type { Int } from '../math/int.ts';
import { SparseRows } from '../math/sparse-rows.ts';
import { SparseVector } from '../math/sparse-vector.ts';
import type { Stash } from '../math/stash.ts';
import type { ReactionGroups } from './groups.ts';

const PRIMARY = -1;

/**
 * What a set of equilibrated groups conserves. Each independent group ties one species to the others, and the species
 * left over are the primaries. This is Gaussian elimination on the reaction vectors: whole numbers, and no rates.
 */
export class EquilibriumBasis {
  /** The number of ties. */
  size: Int = 0;
  /** For each tie, the group that makes it and the species that it eliminates. */
  readonly group: Int32Array;
  readonly eliminated: Int32Array;
  /** Row k: ln Y of tie k's species, as a sum over ln Y of species that are primary or are eliminated later. */
  readonly ties: SparseRows;
  /** Row k: the reaction vector of tie k's group as a sum of ties. Its last entry is tie k itself. */
  readonly expansions: SparseRows;
  /** What `reduce` leaves: a vector over the primaries. */
  readonly remainder: SparseVector;

  private readonly groups: ReactionGroups;
  private readonly tieOf: Int32Array;

  constructor(groups: ReactionGroups) {
    const species = groups.network.size;
    this.group = new Int32Array(species);
    this.eliminated = new Int32Array(species);
    this.ties = new SparseRows(species, 5);
    this.expansions = new SparseRows(species, 12);
    this.remainder = new SparseVector(species);
    this.groups = groups;
    this.tieOf = new Int32Array(species).fill(PRIMARY);
  }

  clear(): void {
    this.size = 0;
    this.ties.clear();
    this.expansions.clear();
    this.tieOf.fill(PRIMARY);
  }

  move(stash: Stash): void {
    this.size = stash.moveCount(this.size);
    stash.moveInts(this.group, this.size);
    stash.moveInts(this.eliminated, this.size);
    stash.moveInts(this.tieOf, this.tieOf.length);
    this.ties.move(stash);
    this.expansions.move(stash);
  }

  isPrimary(species: number): boolean {
    return this.tieOf[species] === PRIMARY;
  }

  /** Ties the least abundant species that the group can eliminate. A group that closes a cycle adds nothing. */
  admit(group: number, abundances: Float64Array): void {
    this.reduceGroup(group, this.expansions);
    const { index, size } = this.remainder;
    let choice = -1;
    for (let e = 0; e < size; e++) {
      if (choice < 0 || this.goesBefore(index[e], choice, abundances)) choice = index[e];
    }
    if (choice < 0) this.expansions.abandonRow();
    else this.tie(group, choice);
  }

  /** Repeats a choice that `admit` made earlier. */
  readmit(group: number, species: number): void {
    this.reduceGroup(group, this.expansions);
    this.tie(group, species);
  }

  /** Leaves a group's reaction vector over the primaries in `remainder`, and pushes the ties that it took. */
  reduceGroup(group: number, expansion: SparseRows): void {
    this.remainder.size = 0;
    this.remainder.addRow(this.groups.vectors, group, 1);
    this.reduce(expansion);
  }

  /** Leaves in `remainder` the powers of the primaries to which a species' abundance is proportional. */
  reduceSpecies(species: number): void {
    this.remainder.size = 0;
    this.remainder.add(species, 1);
    this.reduce(undefined);
  }

  /** Light species go last, and among them the heaviest first, so that n and p remain. */
  private goesBefore(a: number, b: number, abundances: Float64Array): boolean {
    const { isLight, network } = this.groups;
    if (isLight[a] !== isLight[b]) return isLight[b] === 1;
    return isLight[a] ? network.massNumber[a] > network.massNumber[b] : abundances[a] < abundances[b];
  }

  private tie(group: number, species: number): void {
    const { index, value, size } = this.remainder;
    const pivot = value[index.indexOf(species)];
    for (let e = 0; e < size; e++) if (index[e] !== species) this.ties.push(index[e], -value[e] / pivot);
    this.ties.endRow();
    this.expansions.push(this.size, pivot);
    this.expansions.endRow();
    this.group[this.size] = group;
    this.eliminated[this.size] = species;
    this.tieOf[species] = this.size++;
  }

  /** Substitutes the ties in the order in which they were made, so that each is needed at most once. */
  private reduce(expansion: SparseRows | undefined): void {
    const { remainder, tieOf } = this;
    for (;;) {
      let position = -1;
      let earliest = this.size;
      for (let e = 0; e < remainder.size; e++) {
        const tie = tieOf[remainder.index[e]];
        if (tie !== PRIMARY && tie < earliest) {
          earliest = tie;
          position = e;
        }
      }
      if (position < 0) return;
      const amount = remainder.value[position];
      remainder.remove(position);
      remainder.addRow(this.ties, earliest, amount);
      expansion?.push(earliest, amount);
    }
  }
}
