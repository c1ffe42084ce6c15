// The network and the physics of a replay: what its flags say, else what its run had, else the usual defaults.
import { existsSync } from 'node:fs';
import { isAbsolute, join, relative, resolve } from 'node:path';
import * as z from 'zod';
import { InputError } from '../../../src/errors.ts';
import { BUILT_IN_NETWORKS } from '../../../src/nuclear/builtin/networks.ts';
import type { Warn } from '../../input/composition.ts';
import { burnOptions, choosePhysics, type Physics, type PhysicsChoice } from '../../input/options.ts';
import { withTablePath } from '../../input/rate-tables.ts';
import { optionsOf, type RunRecord, readRunRecord } from '../run/files.ts';
import type { planOptions } from './options.ts';

type Given = z.output<typeof planOptions>;

export interface ReplayPhysics extends Physics {
  readonly choice: PhysicsChoice;
  /** No run is among its paths. */
  readonly isOfFiles: boolean;
}

export function physicsOfReplay(given: Given, warn: Warn): ReplayPhysics {
  const folders = given.paths.filter((path) => existsSync(join(path, 'settings.json')));
  const runs = folders.map((folder) => ({ folder, record: readRunRecord(folder) }));
  const [inherited = {}, ...others] = runs.map(({ folder, record }) => inheritedFrom(record, folder, given));
  const odd = others.findIndex((other) => JSON.stringify(other) !== JSON.stringify(inherited));
  if (odd >= 0) {
    throw new InputError(
      `${folders[0]} and ${folders[odd + 1]} were run with different physics; replay them apart, or settle it with --network and its flags`,
    );
  }

  const choice = z.object(burnOptions).parse({ ...given, ...inherited });
  const advice = 'name a --network to replay on it all the same';
  const physics = chooseAsRun(choice, given.network === undefined ? folders[0] : undefined, warn);
  const hashes = new Map(Object.entries(physics.rateFiles).map(([path, hash]) => [resolve(path), hash]));
  for (const { folder, record } of given.network === undefined ? runs : []) {
    for (const [path, hash] of Object.entries(record.rateFiles)) {
      if ((hashes.get(resolve(placeOf(path, record))) ?? hash) !== hash)
        throw new InputError(`${path} has changed since the run in ${folder}; put it back as it was, or ${advice}`);
    }
  }
  return { ...physics, choice, isOfFiles: runs.length === 0 };
}

/** The user may never have typed the flags that an error names. */
function chooseAsRun(choice: PhysicsChoice, run: string | undefined, warn: Warn): Physics {
  try {
    return choosePhysics(choice, warn);
  } catch (error) {
    if (run === undefined || !(error instanceof InputError)) throw error;
    throw new InputError(`${error.message}. The network is that of the run in ${run}, unless --network names another`, {
      cause: error,
    });
  }
}

/** The run's flags, but for those that are given. Another --network leaves behind the flags that described the run's. */
function inheritedFrom(record: RunRecord, folder: string, given: Given): Partial<PhysicsChoice> {
  const options = optionsOf(record, folder);
  const { network, nuclides, species, weakTables, reverseRates, weak, screening, rateFactor, rateFloor } = options;
  const placed = (path: string) => placeOf(path, record);
  const isBuiltIn = BUILT_IN_NETWORKS.has(network);
  const ofNetwork = {
    network: isBuiltIn ? network : placed(network),
    nuclides: nuclides && placed(nuclides),
    species: species && placed(species),
    weakTables: weakTables?.map(placed),
    reverseRates,
  };
  const rateTable = options.rateTable?.map((entry) => withTablePath(entry, placed));
  const all = { ...(given.network === undefined && ofNetwork), weak, screening, rateTable, rateFactor, rateFloor };
  return Object.fromEntries(Object.entries(all).filter(([key]) => Reflect.get(given, key) === undefined));
}

/** A path of the run's, as it is from here. If nothing is there, it may be a list, or the run may have moved with its files. */
function placeOf(path: string, { directory }: RunRecord): string {
  const place = resolve(directory, path);
  return isAbsolute(path) || !existsSync(place) ? path : relative('.', place) || '.';
}
