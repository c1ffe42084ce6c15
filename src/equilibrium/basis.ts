import type { ArrayStore } from '../math/array-store.ts';
import type { Int } from '../math/int.ts';
import { SparseRows } from '../math/sparse-rows.ts';
import { SparseVector } from '../math/sparse-vector.ts';
import type { ReactionGroups } from './groups.ts';

const PRIMARY = -1;

/**
 * The constraints that a set of equilibrated groups imposes, eq. (2). Each independent group eliminates one species,
 * and the species left over are the primaries. This is Gaussian elimination on the reaction vectors, so it involves no
 * rates.
 */
export class EquilibriumBasis {
  /** The number of constraints. */
  size: Int = 0;
  /** For each constraint, the group that imposes it and the species that it eliminates. */
  readonly group: Int32Array;
  readonly eliminated: Int32Array;
  /** Row k: ln Y of the species that constraint k eliminates, in terms of ln Y of those not yet eliminated. */
  readonly constraints: SparseRows;
  /** Row k: the coefficients n of eq. (25) for constraint k's own group. The last is that of constraint k itself. */
  readonly expansions: SparseRows;
  /** What `reduce` leaves: a vector over the primaries. */
  readonly remainder: SparseVector;

  private readonly groups: ReactionGroups;
  /** For each species, the constraint that eliminates it, or PRIMARY. */
  private readonly constraintOf: Int32Array;

  constructor(groups: ReactionGroups) {
    const species = groups.network.capacity;
    this.group = new Int32Array(species);
    this.eliminated = new Int32Array(species);
    this.constraints = new SparseRows(species);
    this.expansions = new SparseRows(species);
    this.remainder = new SparseVector(species);
    this.groups = groups;
    this.constraintOf = new Int32Array(species).fill(PRIMARY);
  }

  clear(): void {
    this.size = 0;
    this.constraints.clear();
    this.expansions.clear();
    this.constraintOf.fill(PRIMARY, 0, this.groups.network.size);
  }

  serialise(store: ArrayStore): void {
    this.size = store.transferCount(this.size);
    store.transferInts(this.group, this.size);
    store.transferInts(this.eliminated, this.size);
    store.transferInts(this.constraintOf, this.groups.network.size);
    this.constraints.serialise(store);
    this.expansions.serialise(store);
  }

  isPrimary(species: number): boolean {
    return this.constraintOf[species] === PRIMARY;
  }

  /** Eliminates the least abundant species that the group can. A group that depends on earlier ones adds nothing. */
  admit(group: number, abundances: Float64Array): void {
    this.reduceGroup(group, this.expansions);
    const { index, size } = this.remainder;
    let choice = -1;
    for (let e = 0; e < size; e++) {
      if (choice < 0 || this.goesBefore(index[e], choice, abundances)) choice = index[e];
    }
    if (choice < 0) this.expansions.abandonRow();
    else this.eliminate(group, choice);
  }

  /** Repeats a choice that `admit` made earlier. */
  readmit(group: number, species: number): void {
    this.reduceGroup(group, this.expansions);
    this.eliminate(group, species);
  }

  /** Leaves a group's reaction vector over the primaries in `remainder`, and pushes its coefficients n of eq. (25). */
  reduceGroup(group: number, expansion: SparseRows): void {
    this.remainder.size = 0;
    this.remainder.addRow(this.groups.vectors, group, 1);
    this.reduce(expansion);
  }

  /** Leaves in `remainder` the species' column of C, eq. (2): the powers of the primaries in its abundance. */
  reduceSpecies(species: number): void {
    this.remainder.size = 0;
    this.remainder.add(species, 1);
    this.reduce(undefined);
  }

  /** Whether a is eliminated before b. Light species go last, and the heaviest of them first, so n and p remain. */
  private goesBefore(a: number, b: number, abundances: Float64Array): boolean {
    const { isLight, network } = this.groups;
    if (isLight[a] !== isLight[b]) return isLight[b] === 1;
    return isLight[a] ? network.massNumber[a] > network.massNumber[b] : abundances[a] < abundances[b];
  }

  private eliminate(group: number, species: number): void {
    const { index, value, size } = this.remainder;
    const pivot = this.remainder.valueAt(species);
    for (let e = 0; e < size; e++) if (index[e] !== species) this.constraints.push(index[e], -value[e] / pivot);
    this.constraints.endRow();
    this.expansions.push(this.size, pivot);
    this.expansions.endRow();
    this.group[this.size] = group;
    this.eliminated[this.size] = species;
    this.constraintOf[species] = this.size++;
  }

  /** Substitutes the constraints in the order in which they were made, so that each is needed at most once. */
  private reduce(expansion: SparseRows | undefined): void {
    const { remainder, constraintOf } = this;
    for (;;) {
      let position = -1;
      let earliest = this.size;
      for (let e = 0; e < remainder.size; e++) {
        const constraint = constraintOf[remainder.index[e]];
        if (constraint !== PRIMARY && constraint < earliest) {
          earliest = constraint;
          position = e;
        }
      }
      if (position < 0) return;
      const amount = remainder.value[position];
      remainder.remove(position);
      remainder.addRow(this.constraints, earliest, amount);
      expansion?.push(earliest, amount);
    }
  }
}
