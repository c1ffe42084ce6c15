import type { ReactionGroups } from '../../equilibrium/groups.ts';
import { Renumbering } from '../../math/renumbering.ts';
import { SparseRows } from '../../math/sparse-rows.ts';
import { Subset } from '../../math/subset.ts';
import { MOST_REACTANTS } from '../../nuclear/reaction.ts';

/**
 * The part of a network that is being integrated: its live species and groups, and the reactions of those groups. The
 * frontier is all other reactions whose reactants are live. No reaction beyond it has any flux.
 */
export class LiveSet {
  readonly species: Subset;
  readonly groups: Subset;
  readonly reactions: Subset;
  readonly frontier: Subset;
  /** From the numbers before the last `change` to those after it. */
  readonly speciesRenumbering: Renumbering;
  readonly groupRenumbering: Renumbering;
  /** For each group of the whole network, the nucleons that take part in it. */
  readonly nucleonsOf: Float64Array;

  private readonly whole: ReactionGroups;
  /** A row for each species: the reactions in which it is the heaviest reactant. */
  private readonly reactionsOf: SparseRows;
  /** What the next `change` will keep. */
  private readonly isSpeciesWanted: Uint8Array;
  private readonly isGroupWanted: Uint8Array;

  constructor(whole: ReactionGroups) {
    const { network } = whole;
    this.species = new Subset(network.size);
    this.groups = new Subset(whole.count);
    this.reactions = new Subset(network.reactions.length);
    this.frontier = new Subset(network.reactions.length);
    this.speciesRenumbering = new Renumbering(this.species);
    this.groupRenumbering = new Renumbering(this.groups);
    this.nucleonsOf = new Float64Array(whole.count);
    const { row, column, value, size } = whole.vectors;
    for (let e = 0; e < size; e++) this.nucleonsOf[row[e]] += Math.max(value[e], 0) * network.massNumber[column[e]];
    this.whole = whole;
    this.reactionsOf = reactionsByHeaviestReactant(whole);
    this.isSpeciesWanted = new Uint8Array(network.size);
    this.isGroupWanted = new Uint8Array(whole.count);
  }

  wantSpecies(species: number): void {
    this.isSpeciesWanted[species] = 1;
  }

  wantGroup(group: number): void {
    const { start, column } = this.whole.vectors;
    this.isGroupWanted[group] = 1;
    for (let e = start[group]; e < start[group + 1]; e++) this.wantSpecies(column[e]);
  }

  /** Keeps what has been wanted since the last change, and n, p and he4. The order depends on nothing else. */
  change(): void {
    const { species, groups, isSpeciesWanted } = this;
    const { byMass, isLight } = this.whole;
    this.speciesRenumbering.remember();
    this.groupRenumbering.remember();
    species.clear();
    groups.clear();
    this.reactions.clear();
    this.frontier.clear();
    for (let i = 0; i < byMass.length; i++) if (isSpeciesWanted[byMass[i]] | isLight[byMass[i]]) species.add(byMass[i]);
    for (let s = 0; s < species.count; s++) {
      isSpeciesWanted[species.member[s]] = 0;
      this.sortReactionsOf(species.member[s]);
    }
    this.isGroupWanted.fill(0);
  }

  private sortReactionsOf(species: number): void {
    const { start, column } = this.reactionsOf;
    const { fluxSlot, network } = this.whole;
    const { placeOf } = this.species;
    const reactant = network.reactantSlots;
    for (let e = start[species]; e < start[species + 1]; e++) {
      const r = column[e];
      const group = fluxSlot[r] >> 1;
      const at = MOST_REACTANTS * r;
      // An absent species has a negative place.
      const places =
        placeOf[reactant[at]] | placeOf[reactant[at + 1]] | placeOf[reactant[at + 2]] | placeOf[reactant[at + 3]];
      if (this.isGroupWanted[group]) {
        this.groups.add(group);
        if (places >= 0) this.reactions.add(r);
      } else if (places >= 0) {
        this.frontier.add(r);
      }
    }
  }
}

function reactionsByHeaviestReactant({ network }: ReactionGroups): SparseRows {
  const { reactantSlots, massNumber, reactions, size } = network;
  const lists = Array.from({ length: size }, (): number[] => []);
  reactions.forEach(({ reactants }, r) => {
    const species = reactantSlots.subarray(MOST_REACTANTS * r, MOST_REACTANTS * r + reactants.length);
    lists[species.reduce((a, b) => (massNumber[b] > massNumber[a] ? b : a))].push(r);
  });
  const rows = new SparseRows(size, Math.ceil(reactions.length / size));
  for (const list of lists) {
    for (const r of list) rows.push(r, 1);
    rows.endRow();
  }
  return rows;
}
