import { MEV_PER_MOLE } from '../../constants.ts';
import { lnStatisticalWeight } from '../detailed-balance.ts';
import { coldestEvaluated } from '../fits.ts';
import type { NetworkData } from '../network-data.ts';
import { massNumber, type Nuclide, PARTITION_GRID } from '../nuclide.ts';
import { isThermal, isWeak, MOST_REACTANTS, type Reaction } from '../reaction.ts';
import { withInferredSpins } from '../spins.ts';
import { meanNeutrinoEnergy } from '../weak/neutrino-energy.ts';
import { blowsUpBelow } from '../wild-fits.ts';
import { packGroups } from './pack-groups.ts';
import { packTables } from './pack-tables.ts';
import { type Column, type PackedNetwork, type SpeciesColumns, startsOf, withColumns } from './packed-network.ts';

/** The sweep's border has room for three. */
const LIGHT_SPECIES = ['n', 'p', 'he4'];

export function pack(data: NetworkData): PackedNetwork {
  const { network, guessed } = withInferredSpins(data);
  const { nuclides, reactions, ...traits } = network;
  const indices = new Map(nuclides.map(({ name }, s) => [name, s]));
  const speciesOf = ({ name }: Nuclide) => indices.get(name) ?? -1;
  const { groups, fluxSlot } = packGroups(network, speciesOf);
  const { tables, table, fineTable } = packTables(reactions);
  const { encounters, encounter } = encountersOf(reactions);
  const sets = reactions.flatMap(({ fits }) => fits);
  const coldest = coldestEvaluated(network);
  const flags = (of: (reaction: Reaction) => number | boolean | undefined) =>
    new Uint8Array(reactions.map((reaction) => Number(of(reaction) ?? 0)));
  const reals = (of: (reaction: Reaction) => number) => new Float64Array(reactions.map(of));

  const reactant = new Int32Array(MOST_REACTANTS * reactions.length).fill(nuclides.length);
  for (const [r, { reactants }] of reactions.entries()) reactant.set(reactants.map(speciesOf), MOST_REACTANTS * r);

  const packed: PackedNetwork = {
    ...traits,
    names: [...indices.keys()],
    reactionCount: reactions.length,
    groupCount: groups.nucleons.length,
    hasWeakReactions: reactions.some(isWeak),
    isBalanced: reactions.some(({ isDerived }) => isDerived),
    guessedSpins: guessed,
    encounters,
    species: packSpecies(network, speciesOf),
    groups,
    tables,
    reactions: {
      ...{ reactant, fluxSlot, encounter, table, fineTable },
      densityPower: flags(({ reactants, electronCapture }) => reactants.length - (electronCapture ? 0 : 1)),
      electronPower: flags(({ electronCapture }) => electronCapture),
      isThermal: flags(isThermal),
      isDerived: flags(({ isDerived }) => isDerived),
      neutrinoEnergy: reals((reaction) => (isWeak(reaction) ? meanNeutrinoEnergy(reaction) * MEV_PER_MOLE : 0)),
      heldBelow: reals((reaction) => blowsUpBelow(reaction, coldest) / 1e9),
      atomicRate: reals(({ atomicRate = 0 }) => atomicRate),
      firstSet: startsOf(reactions.map(({ fits }) => fits.length)),
      coefficients: new Float64Array(sets.flatMap(({ coefficients }) => coefficients)),
      setRange: new Float64Array(
        sets.some(({ range }) => range) ? sets.flatMap(({ range }) => range ?? [0, Infinity]) : [],
      ),
      needsPartition: new Uint8Array(sets.map(({ reverse }) => Number(reverse))),
    },
  };
  return withColumns(packed, inSharedMemory);
}

function inSharedMemory(column: Column): Column {
  const shared: Column = Reflect.construct(column.constructor, [new SharedArrayBuffer(column.byteLength)]);
  shared.set(column);
  return shared;
}

function packSpecies({ nuclides, reactions }: NetworkData, speciesOf: (nuclide: Nuclide) => number): SpeciesColumns {
  const reals = (of: (nuclide: Nuclide) => number) => new Float64Array(nuclides.map(of));
  const nucleons = reals(massNumber);
  const isLight = new Uint8Array(nuclides.map(({ name }) => Number(LIGHT_SPECIES.includes(name))));
  const lists = nuclides.map((): number[] => []);
  for (const [r, { reactants }] of reactions.entries())
    lists[speciesOf(reactants.reduce((a, b) => (massNumber(b) > massNumber(a) ? b : a)))].push(r);
  const lnPartition = new Float64Array(PARTITION_GRID.length * nuclides.length);
  for (const [s, { partition }] of nuclides.entries())
    lnPartition.set(partition.map(Math.log), PARTITION_GRID.length * s);
  return {
    massNumber: nucleons,
    charge: reals(({ protons }) => protons),
    massExcess: reals(({ massExcess }) => massExcess),
    mass: reals((nuclide) => nuclide.mass ?? massNumber(nuclide)),
    spin: reals(({ spin = 0 }) => spin),
    lnWeight: reals(lnStatisticalWeight),
    lnPartition,
    isLight,
    byMass: Int32Array.from(nuclides.keys()).sort((a, b) => isLight[a] - isLight[b] || nucleons[a] - nucleons[b]),
    firstReaction: startsOf(lists.map(({ length }) => length)),
    reaction: new Int32Array(lists.flat()),
  };
}

function encountersOf(reactions: readonly Reaction[]): { encounters: number[][]; encounter: Int32Array } {
  const encounters: number[][] = [];
  const known = new Map<string, number>();
  const places = reactions.map(({ reactants }) => {
    const meeting = reactants.map((nuclide) => nuclide.protons).filter((charge) => charge > 0);
    if (meeting.length < 2) return undefined;
    const key = meeting.sort((a, b) => a - b).join();
    const place = known.get(key) ?? encounters.push(meeting) - 1;
    known.set(key, place);
    return place;
  });
  return { encounters, encounter: new Int32Array(places.map((place) => place ?? encounters.length)) };
}
