// A network as columns of numbers. Nothing writes to them, so all threads share one copy.

import type { NetworkData } from '../network-data.ts';

export interface PackedNetwork extends Omit<NetworkData, 'nuclides' | 'reactions'> {
  readonly names: readonly string[];
  readonly reactionCount: number;
  readonly groupCount: number;
  readonly hasWeakReactions: boolean;
  /** Its reverse rates follow from its own masses, by detailed balance. */
  readonly isBalanced: boolean;
  /** The species whose spins its files neither give nor imply. */
  readonly guessedSpins: readonly string[];
  /** The distinct sets of two or more charges that meet in its reactions. */
  readonly encounters: readonly (readonly number[])[];

  readonly species: SpeciesColumns;
  readonly reactions: ReactionColumns;
  readonly groups: GroupColumns;
  readonly tables: TableColumns;
}

export interface SpeciesColumns {
  readonly massNumber: Float64Array;
  readonly charge: Float64Array;
  /** As in Nuclide. */
  readonly massExcess: Float64Array;
  readonly mass: Float64Array;
  readonly spin: Float64Array;
  /** By `lnStatisticalWeight`. */
  readonly lnWeight: Float64Array;
  /** A row for each species: ln of its partition function at each point of PARTITION_GRID. */
  readonly lnPartition: Float64Array;
  /** 1 for n, p and he4, which nearly every reaction exchanges. */
  readonly isLight: Uint8Array;
  /** The heavy species by rising mass, and then the light ones. */
  readonly byMass: Int32Array;
  /** From `firstReaction[s]` on: the reactions in which s is the heaviest reactant. */
  readonly firstReaction: Int32Array;
  readonly reaction: Int32Array;
}

export interface ReactionColumns {
  /** MOST_REACTANTS species for each. Unused places hold the number of species, where abundance vectors keep a 1. */
  readonly reactant: Int32Array;
  /** Twice its group, plus one if it runs in reverse. */
  readonly fluxSlot: Int32Array;
  /** The powers of density and of Ye in its coefficient. */
  readonly densityPower: Uint8Array;
  readonly electronPower: Uint8Array;
  /** 1 if it fades out in cold matter. */
  readonly isThermal: Uint8Array;
  readonly isDerived: Uint8Array;
  /** Its place among the encounters. An unscreened one has the place past the last. */
  readonly encounter: Int32Array;
  /** erg/mol that it loses to neutrinos, unless a table says otherwise. */
  readonly neutrinoEnergy: Float64Array;
  /** In 1e9 K: below this its fits blow up, and keep their value there. Zero if they behave. */
  readonly heldBelow: Float64Array;
  /** Its fits are the sets from this one up to the next reaction's first. */
  readonly firstSet: Int32Array;
  /** For each set: its seven coefficients, and 1 if it still needs the ratio of the partition functions. */
  readonly coefficients: Float64Array;
  readonly needsPartition: Uint8Array;
  /** For each set: the two ends of its range. It is empty if no set has one. */
  readonly setRange: Float64Array;
  /** As in Reaction. A table that it lacks is NO_TABLE. */
  readonly table: Int32Array;
  readonly fineTable: Int32Array;
  readonly atomicRate: Float64Array;
}

/** A group is all reactions with one reaction vector, up to its sign. Forward is the direction that releases energy. */
export interface GroupColumns {
  /** From `start[g]` on: the species that change in the forward direction, in order, and by how much. */
  readonly start: Int32Array;
  readonly species: Int32Array;
  readonly change: Int32Array;
  /** 1 if it has both directions. Weak ones never count: their neutrinos escape, so they have no equilibrium. */
  readonly isReversible: Uint8Array;
  /** The nucleons that take part. */
  readonly nucleons: Int32Array;
  /** By how much the forward direction raises N - Z. That is zero for all but the weak ones. */
  readonly excessChange: Int32Array;
}

export interface TableColumns {
  /** The temperatures of grid g, in 1e9 K, start at `firstKnot[2g]`, and its densities at `firstKnot[2g + 1]`. */
  readonly knots: Float64Array;
  readonly firstKnot: Int32Array;
  readonly isLogarithmic: Uint8Array;
  /** For each table: its grid, and where its values start. Those are as in WeakTable. */
  readonly grid: Int32Array;
  readonly firstValue: Int32Array;
  readonly logRate: Int32Array;
  readonly logEnergy: Int32Array;
  readonly threshold: Int32Array;
}

export const NO_TABLE = -1;
export const SET_LENGTH = 7;

export type Column = Float64Array | Int32Array | Uint8Array;

export const PARTS = ['species', 'reactions', 'groups', 'tables'] as const;

/** The same network with each column replaced. They are visited in an order that depends on nothing else. */
export function withColumns<Replaced = Column>(
  network: PackedNetwork,
  replace: (column: Replaced) => unknown,
): PackedNetwork {
  const parts = PARTS.map((part) => {
    const columns = Object.entries(network[part]).map(([name, column]) => [name, replace(column)]);
    return [part, Object.freeze(Object.fromEntries(columns))];
  });
  return Object.freeze({ ...network, ...Object.fromEntries(parts) });
}

/** Where each of some blocks starts when they are laid end to end, and then where the last one ends. */
export function startsOf(lengths: readonly number[]): Int32Array {
  const starts = new Int32Array(lengths.length + 1);
  for (const [i, length] of lengths.entries()) starts[i + 1] = starts[i] + length;
  return starts;
}

const indices = new WeakMap<readonly string[], ReadonlyMap<string, number>>();

/** The number of each species, by its name. */
export function speciesIndexOf({ names }: Pick<PackedNetwork, 'names'>): ReadonlyMap<string, number> {
  const index = indices.get(names) ?? new Map(names.map((name, s) => [name, s]));
  indices.set(names, index);
  return index;
}
