// From the flags that choose a network to the network itself.

import { existsSync } from 'node:fs';
import { InputError } from '../../src/errors.ts';
import { type Reader, readText } from '../../src/formats/files.ts';
import { type LoadedNetwork, listSome } from '../../src/formats/rate-records.ts';
import { MOST_SPECIES } from '../../src/limits.ts';
import { STORED_NETWORKS, storedNetwork } from '../../src/nuclear/builtin/full.ts';
import { BUILT_IN_NETWORKS } from '../../src/nuclear/builtin/networks.ts';
import type { NetworkData } from '../../src/nuclear/network-data.ts';
import { massNumberOf, protonsOf } from '../../src/nuclear/nuclide.ts';
import { pack } from '../../src/nuclear/packed/pack.ts';
import type { PackedNetwork } from '../../src/nuclear/packed/packed-network.ts';
import { withInferredSpins } from '../../src/nuclear/spins.ts';
import {
  restrictedTo,
  withBalancedReverses,
  withoutWeakReactions,
  withTrueMasses,
} from '../../src/nuclear/variants.ts';
import { withRateFactors } from './rate-factors.ts';
import { type NetworkOfFiles, readRateFiles } from './rate-files.ts';
import { withRateTables } from './rate-tables.ts';
import { readSpecies } from './species.ts';
import { addWeakTables } from './weak-tables.ts';

export interface NetworkChoice {
  /** The name of a built-in network, or a path. */
  readonly network: string;
  readonly nuclides?: string | undefined;
  readonly species?: string | undefined;
  readonly weak: boolean;
  readonly weakTables?: readonly string[] | undefined;
  readonly reverseRates?: 'file' | 'balance' | undefined;
  readonly rateTable?: readonly string[] | undefined;
  readonly rateFactor?: readonly string[] | undefined;
  readonly rateFloor?: number | undefined;
}

/** With none of these, the library and its parts serve as they were packed. */
const CHANGES = ['nuclides', 'species', 'weakTables', 'rateTable', 'rateFactor', 'rateFloor'] as const;

export interface ChosenNetwork {
  readonly network: PackedNetwork;
  /** What its files held that it does not, in words for the user. */
  readonly notes: readonly string[];
  /** SHA-256 of each file read, by path. */
  readonly hashes: Readonly<Record<string, string>>;
}

export function loadNetwork(choice: NetworkChoice): ChosenNetwork {
  const { network, weak, ...changes } = choice;
  const isChanged = !weak || CHANGES.some((key) => String(changes[key] ?? '') !== '');
  if (STORED_NETWORKS.includes(network) && !isChanged)
    return { network: storedNetwork(network), notes: [], hashes: {} };
  const loaded = loadNetworkData(choice);
  return { ...loaded, network: pack(loaded.network) };
}

/** The same, before it is packed. */
export function loadNetworkData(choice: NetworkChoice): LoadedNetwork & Pick<ChosenNetwork, 'hashes'> {
  const hashes: Record<string, string> = {};
  const read: Reader = (path) => readText(path, hashes);
  const species = choice.species === undefined ? undefined : readSpecies(choice.species, read);

  const loaded = openNetwork(choice, species, read);
  if (choice.nuclides !== undefined && !(choice.nuclides in hashes)) {
    throw new InputError(`--nuclides is for REACLIB files and FERN libraries; ${choice.network} has its own`);
  }
  const notes = [...loaded.notes];
  let { network } = loaded;
  if (species) network = restrictedTo(network, species);
  if (network.nuclides.length > MOST_SPECIES)
    throw new InputError(
      `${network.name} has ${network.nuclides.length} species, and the limit is ${MOST_SPECIES}; choose some with --species`,
    );
  if (choice.weakTables?.length) {
    const tabulated = addWeakTables(network, choice.weakTables, read);
    network = tabulated.network;
    notes.push(...tabulated.notes);
  }
  if (species) notes.push(...notesOnSpecies(network, species));
  if (!choice.weak) network = withoutWeakReactions(network);

  const reverseRates = choice.reverseRates ?? (loaded.needsBalance ? 'balance' : 'file');
  if (reverseRates === 'balance' && !BUILT_IN_NETWORKS.has(choice.network)) {
    const { network: completed, guessed } = withInferredSpins(network);
    notes.push(...spinWarnings({ name: network.name, guessedSpins: guessed }));
    network = withBalancedReverses(withTrueMasses(completed));
  }
  if (choice.rateTable?.length) network = withRateTables(network, choice.rateTable, read);
  if (choice.rateFactor?.length) network = withRateFactors(network, choice.rateFactor);
  if (choice.rateFloor !== undefined) network = { ...network, rateFloor: choice.rateFloor };
  return { network, notes, hashes };
}

function openNetwork(choice: NetworkChoice, species: ReadonlySet<string> | undefined, read: Reader): NetworkOfFiles {
  const { network: path, nuclides } = choice;
  const builtIn = BUILT_IN_NETWORKS.get(path);
  if (builtIn) return { network: builtIn(species), notes: [] };
  if (existsSync(path)) return readRateFiles({ path, nuclides, species }, read);
  const names = [...BUILT_IN_NETWORKS.keys()].join(', ');
  throw new InputError(`--network ${path}: no such file or folder, and not a built-in network (${names})`);
}

/** Lists are often made for another library, so nuclides that this one lacks are passed over. A name of no nuclide is a slip. */
function notesOnSpecies({ name, nuclides, reactions }: NetworkData, species: ReadonlySet<string>): string[] {
  const found = new Set(nuclides.map((nuclide) => nuclide.name));
  const missing = [...species].filter((one) => !found.has(one));
  const lacks = (names: readonly string[]) => `--species: ${name} has no data for ${listSome(names)}`;
  const slips =
    found.size === 0 ? missing : missing.filter((one) => !(protonsOf(one) >= 0 && massNumberOf(one) >= protonsOf(one)));
  if (slips.length > 0) throw new InputError(lacks(slips));
  const reacting = new Set(reactions.flatMap(({ reactants, products }) => [...reactants, ...products]));
  const inert = nuclides.filter((nuclide) => !reacting.has(nuclide)).map((nuclide) => nuclide.name);
  return [
    ...(missing.length > 0 ? [`${lacks(missing)}, which ${missing.length > 1 ? 'are' : 'is'} passed over`] : []),
    ...(inert.length > 0 ? [`--species: no reaction among these species makes or destroys ${listSome(inert)}`] : []),
  ];
}

/** For whatever rests on the spins. */
export const spinWarnings = ({ name, guessedSpins }: Pick<PackedNetwork, 'name' | 'guessedSpins'>): string[] =>
  guessedSpins.length > 0
    ? [`${name} neither gives nor implies the spins of ${listSome(guessedSpins)}; taking the lowest`]
    : [];
