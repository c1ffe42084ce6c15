import type { Int } from '../math/int.ts';
import { SparseRows } from '../math/sparse-rows.ts';
import type { Subset } from '../math/subset.ts';
import type { Network } from '../nuclear/network.ts';
import { describeReaction, isWeak, qValue, type Reaction } from '../nuclear/reaction.ts';
import { Exchanges } from './exchanges.ts';

/** The light particles that nearly every reaction exchanges. The sweep's border has room for three. */
const LIGHT_SPECIES: readonly [string, string, string] = ['n', 'p', 'he4'];

/** The paper's classes, by how many nuclei stand on the fuller side and on the other. */
const CLASSES: Readonly<Record<string, GroupClass>> = { '1,1': 'A', '2,1': 'B', '3,1': 'C', '2,2': 'D', '3,2': 'E' };

export type GroupClass = 'A' | 'B' | 'C' | 'D' | 'E' | 'none';

/** Species and their net change, in order of species. A catalyst cancels. */
type ReactionVector = (readonly [species: number, change: number])[];

/** The reactions of a network, grouped by reaction vector up to its sign. Forward is the direction that releases energy. */
export class ReactionGroups {
  readonly network: Network;
  count: Int;
  /** A row for each group: how each species changes in the forward direction. */
  readonly vectors: SparseRows;
  /** For each entry of those, the one-way flux that consumes its species: twice the group, plus one if that is the reverse. */
  readonly consumingSlot: Int32Array;
  /** For each reaction, twice its group, plus one if it runs in reverse. */
  readonly fluxSlot: Int32Array;
  /** Groups that have both directions. Weak ones never count: their neutrinos escape, so they have no equilibrium. */
  readonly reversible: Int32Array;
  reversibleCount: Int;
  readonly isLight: Uint8Array;
  /** The species: the heavy ones by rising mass, and then the light ones. */
  readonly byMass: Int32Array;
  readonly exchanges: Exchanges;

  private readonly isReversible: Uint8Array;

  constructor(network: Network) {
    const { reactions } = network;
    const groupOfVector = new Map<string, number>();
    this.network = network;
    this.vectors = new SparseRows(reactions.length, 4);
    this.fluxSlot = Int32Array.from(reactions, (reaction) => {
      const vector = reactionVector(reaction, network);
      const energy = Math.round(1e9 * qValue(reaction));
      const isReverse = energy === 0 ? vector[0]?.[1] > 0 : energy < 0;
      const forward = isReverse ? vector.map(([species, change]) => [species, -change]) : vector;
      const key = forward.join(' ');
      const group = groupOfVector.get(key) ?? this.vectors.rows;
      if (group === this.vectors.rows) {
        groupOfVector.set(key, group);
        for (const [species, change] of forward) this.vectors.push(species, change);
        this.vectors.endRow();
      }
      return 2 * group + Number(isReverse);
    });
    this.count = this.vectors.rows;
    this.consumingSlot = this.vectors.row
      .slice(0, this.vectors.size)
      .map((group, e) => 2 * group + Number(this.vectors.value[e] > 0));

    const strongSlots = new Set(this.fluxSlot.filter((_, r) => !isWeak(reactions[r])));
    const all = Int32Array.from(groupOfVector.values());
    this.reversible = all.filter((group) => strongSlots.has(2 * group) && strongSlots.has(2 * group + 1));
    this.reversibleCount = this.reversible.length;
    this.isReversible = new Uint8Array(this.count);
    for (const group of this.reversible) this.isReversible[group] = 1;
    this.isLight = Uint8Array.from(network.nuclides, ({ name }) =>
      Number(LIGHT_SPECIES.some((lightContent) => lightContent === name)),
    );
    this.byMass = Int32Array.from(network.massNumber.keys()).sort(
      (a, b) => this.isLight[a] - this.isLight[b] || network.massNumber[a] - network.massNumber[b],
    );
    this.exchanges = new Exchanges(this.vectors, this.isLight);
  }

  /** Keeps only some groups of the `whole`, among species that are in its order by mass. `fluxSlot` keeps the whole's numbers. */
  restrict(whole: ReactionGroups, species: Subset, groups: Subset): void {
    const { vectors } = this;
    const { start, column, value } = whole.vectors;
    let reversibleCount = 0;
    vectors.clear();
    for (let group = 0; group < groups.count; group++) {
      const source = groups.member[group];
      for (let e = start[source]; e < start[source + 1]; e++) {
        this.consumingSlot[vectors.size] = 2 * group + (whole.consumingSlot[e] & 1);
        vectors.push(species.placeOf[column[e]], value[e]);
      }
      vectors.endRow();
      if (whole.isReversible[source]) this.reversible[reversibleCount++] = group;
    }
    this.count = groups.count;
    this.reversibleCount = reversibleCount;
    species.gather(whole.isLight, this.isLight);
    for (let s = 0; s < species.count; s++) this.byMass[s] = s;
    this.exchanges.restrict(whole.exchanges, species, groups);
  }

  /** The class goes by the reaction vector, so a catalysed reaction shares that of the plain one. */
  classOf(group: number): GroupClass {
    const { start, value } = this.vectors;
    const changes = value.subarray(start[group], start[group + 1]);
    const sides = [1, -1].map((sign) => changes.reduce((sum, change) => sum + Math.max(sign * change, 0), 0));
    return CLASSES[sides.sort((a, b) => b - a).join()] ?? 'none';
  }

  /** Forward ones first. */
  reactionsOf(group: number): Reaction[] {
    const inSlot = (slot: number) => this.network.reactions.filter((_, r) => this.fluxSlot[r] === slot);
    return [...inSlot(2 * group), ...inSlot(2 * group + 1)];
  }

  /** Such as "he4 + c12 <-> o16". */
  describe(group: number): string {
    const reactions = this.reactionsOf(group);
    const [plainest] = reactions.toSorted(
      (a, b) => a.reactants.length + a.products.length - b.reactants.length - b.products.length,
    );
    const directions = new Set(this.fluxSlot.filter((slot) => slot >> 1 === group));
    return describeReaction(plainest).replace('->', directions.size > 1 ? '<->' : '->');
  }
}

function reactionVector({ reactants, products }: Reaction, network: Network): ReactionVector {
  const changes = new Map<number, number>();
  const add = (name: string, change: number) => {
    const species = network.speciesOf(name);
    changes.set(species, (changes.get(species) ?? 0) + change);
  };
  for (const { name } of reactants) add(name, -1);
  for (const { name } of products) add(name, 1);
  return [...changes].filter(([, change]) => change !== 0).sort(([a], [b]) => a - b);
}
