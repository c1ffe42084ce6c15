import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../../src/errors.ts';
import { readFernNetwork } from '../../src/formats/fern.ts';
import { readText } from '../../src/formats/files.ts';
import { readNuclideTable } from '../../src/formats/nuclide-table.ts';
import { assembleNetwork, type LoadedNetwork, listSome } from '../../src/formats/rate-records.ts';
import { readRateRecords } from '../../src/formats/reaclib.ts';
import type { TextFile } from '../../src/formats/text.ts';
import { readXnetNetwork } from '../../src/formats/xnet.ts';
import { MOST_SPECIES } from '../../src/limits.ts';
import { BUILT_IN_NETWORKS } from '../../src/nuclear/builtin/networks.ts';
import type { NetworkData } from '../../src/nuclear/network.ts';
import { canonicalName } from '../../src/nuclear/nuclide.ts';
import { withInferredSpins } from '../../src/nuclear/spins.ts';
import { restrictedTo, withBalancedReverses, withoutWeakReactions } from '../../src/nuclear/variants.ts';

export interface NetworkChoice {
  /** The name of a built-in network, or a path. */
  readonly network: string;
  readonly nuclides?: string | undefined;
  readonly species?: string | undefined;
  readonly weak: boolean;
  readonly reverseRates?: 'file' | 'balance' | undefined;
}

export interface ChosenNetwork extends LoadedNetwork {
  /** SHA-256 of each file read, by path. */
  readonly hashes: Readonly<Record<string, string>>;
}

type Reader = (path: string) => TextFile;

export function loadNetwork(choice: NetworkChoice): ChosenNetwork {
  const hashes: Record<string, string> = {};
  const read: Reader = (path) => readText(path, hashes);
  const builtIn = BUILT_IN_NETWORKS.get(choice.network);
  const species = choice.species === undefined ? undefined : readSpecies(choice.species, read);
  const loaded = builtIn ? { network: builtIn, notes: [] } : readNetworkFiles(choice, species, read);
  if (choice.nuclides !== undefined && !(choice.nuclides in hashes)) {
    throw new InputError(`--nuclides is for REACLIB files and FERN libraries; ${choice.network} has its own`);
  }

  const notes = [...loaded.notes];
  let { network } = loaded;
  if (species) network = restrictedTo(requireSpecies(network, species), species);
  if (network.nuclides.length > MOST_SPECIES)
    throw new InputError(
      `${network.name} has ${network.nuclides.length} species, and the limit is ${MOST_SPECIES}; choose some with --species`,
    );
  if (!choice.weak) network = withoutWeakReactions(network);
  if (!builtIn && choice.reverseRates === 'balance')
    network = withBalancedReverses(withSpins(network, (note) => notes.push(note)));
  return { network, notes, hashes };
}

/** The format is told from the content, not the name. */
function readNetworkFiles(
  choice: NetworkChoice,
  species: ReadonlySet<string> | undefined,
  read: Reader,
): LoadedNetwork {
  const path = choice.network;
  if (!existsSync(path)) {
    const names = [...BUILT_IN_NETWORKS.keys()].join(', ');
    throw new InputError(`--network ${path}: no such file or folder, and not a built-in network (${names})`);
  }
  if (statSync(path).isDirectory()) return readXnetFolder(path, join(path, 'netsu'), read);

  const file = read(path);
  const opening = file.peek()?.fields ?? [];
  if (opening.length === 2 && opening.every((field) => /^\d+$/.test(field))) {
    return readXnetFolder(dirname(path), path, read);
  }
  if (opening[0]?.includes('->')) return readFernNetwork(path, file, read(choice.nuclides ?? fernSpeciesBeside(path)));
  if (opening.length !== 1) {
    throw file.next('the first rate').error('this is not the start of a REACLIB file, a FERN library or an XNet netsu');
  }
  return readReaclib(file, choice.nuclides, species, read);
}

function readXnetFolder(folder: string, netsu: string, read: Reader): LoadedNetwork {
  const readIfThere = (name: string) => (existsSync(join(folder, name)) ? read(join(folder, name)) : undefined);
  return readXnetNetwork(folder, {
    netsu: read(netsu),
    netwinv: read(join(folder, 'netwinv')),
    netweak: readIfThere('netweak'),
    sunet: readIfThere('sunet'),
  });
}

function fernSpeciesBeside(library: string): string {
  const path = join(
    dirname(library),
    basename(library).replace(/^(?:rateLibrary_)?(.*?)(?:\.data)?$/i, 'network_$1.inp'),
  );
  if (existsSync(path)) return path;
  throw new InputError(`${library}: its species file ${path} is missing; put it there or name it with --nuclides`);
}

/** Without a species list, the network has every nuclide that the rates name. */
function readReaclib(
  file: TextFile,
  nuclidesPath: string | undefined,
  species: ReadonlySet<string> | undefined,
  read: Reader,
): LoadedNetwork {
  const all = readRateRecords(file);
  if (all.length === 0) throw new InputError(`${file.name}: the file holds no rates`);
  if (nuclidesPath === undefined) {
    throw new InputError(`${file.name}: a REACLIB file has no masses; name a winvne or netwinv file with --nuclides`);
  }
  const records = all.filter(({ reactants, products }) =>
    [...reactants, ...products].every((name) => species?.has(name) ?? true),
  );
  const wanted = species ?? new Set(records.flatMap(({ reactants, products }) => [...reactants, ...products]));
  const nuclides = readNuclideTable(read(nuclidesPath)).filter(({ name }) => wanted.has(name));
  return assembleNetwork(file.name, nuclides, records, []);
}

function readSpecies(listOrPath: string, read: Reader): Set<string> {
  const isFile = existsSync(listOrPath) || /[/\\.]/.test(listOrPath);
  const names = isFile ? read(listOrPath).lines.flatMap(({ fields }) => fields) : listOrPath.split(/[\s,;]+/);
  const species = new Set(names.filter(Boolean).map(canonicalName));
  if (species.size === 0) throw new InputError('--species: the list is empty');
  return species;
}

function requireSpecies(network: NetworkData, species: ReadonlySet<string>): NetworkData {
  const missing = [...species].filter((name) => !network.nuclides.some((nuclide) => nuclide.name === name));
  if (missing.length > 0) throw new InputError(`--species: ${network.name} has no data for ${listSome(missing)}`);
  return network;
}

/** Infers any spins that the files leave out. */
export function withSpins(network: NetworkData, warn: (note: string) => void): NetworkData {
  if (network.nuclides.every(({ spin }) => spin !== undefined)) return network;
  const { network: completed, guessed } = withInferredSpins(network);
  if (guessed.length > 0)
    warn(`${network.name} neither gives nor implies the spins of ${listSome(guessed)}; taking the lowest`);
  return completed;
}
