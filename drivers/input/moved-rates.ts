// Going on with a job whose rate files have moved. They are known by their hashes, so they may lie anywhere.
import { existsSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import type * as z from 'zod';
import { InputError } from '../../src/errors.ts';
import { listSome } from '../../src/formats/rate-records.ts';
import { BUILT_IN_NETWORKS } from '../../src/nuclear/builtin/networks.ts';
import { networkOptions } from './options.ts';
import { withTablePath } from './rate-tables.ts';
import { text } from './schema.ts';

const newPlace = (what: string) => text('a path').optional().describe(`Where ${what} is now, if it has moved`);

export const movedRateOptions = {
  network: newPlace('the network'),
  nuclides: newPlace('the file of nuclides'),
  species: newPlace('the file of species'),
  weakTables: networkOptions.weakTables.describe('Where the weak tables are now, if they have moved; may repeat'),
  rateTable: networkOptions.rateTable.describe('REACTION=FILE for every table of a rate, if one has moved'),
};

export type RatePlaces = z.output<z.ZodObject<typeof movedRateOptions>>;

type Hashes = Readonly<Record<string, string>>;

/** What settings.json says of where a job's files were. */
interface Origin {
  readonly directory: string;
  readonly options: RatePlaces & { readonly out?: string | undefined };
}

/**
 * The paths that no longer hold, as absolute ones. A file that the user does not place, and that is not where it was,
 * is sought where it would be had it moved along with the job's `folder`, and then from the working directory.
 */
export function newPlacesOfRates({ directory, options }: Origin, folder: string, given: RatePlaces): RatePlaces {
  const formerFolder = resolve(directory, options.out ?? 'runs/job');
  const search = (path: string): string => {
    const former = resolve(directory, path);
    if (existsSync(former)) return path;
    return [resolve(folder, relative(formerFolder, former)), resolve(path)].find(existsSync) ?? path;
  };
  const places: RatePlaces = {};
  for (const key of ['network', 'nuclides', 'species'] as const) {
    const [stated, former] = [given[key], options[key]];
    if (stated !== undefined) places[key] = resolve(stated);
    else if (former !== undefined && !(key === 'network' && BUILT_IN_NETWORKS.has(former)))
      places[key] = search(former);
  }
  const weakTables = given.weakTables?.map((path) => resolve(path)) ?? options.weakTables?.map(search);
  const rateTable = (given.rateTable ?? options.rateTable)?.map((entry) =>
    withTablePath(entry, given.rateTable ? resolve : search),
  );
  return { ...places, ...(weakTables && { weakTables }), ...(rateTable && { rateTable }) };
}

/** Loads a job's rates, and if that fails says how to point at them. */
export function seekingRates<T>(load: () => T): T {
  try {
    return load();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const advice =
      'If rate files have moved, give resume their new place with --network, --nuclides, --species, --rate-table or --weak-tables';
    throw new InputError(`${error.message}. ${advice}`, { cause: error });
  }
}

export function requireSameRates(before: Hashes, now: Hashes, folder: string): void {
  const lackingFrom = (files: Hashes, others: Hashes) => {
    const hashes = new Set(Object.values(others));
    return Object.keys(files).filter((path) => !hashes.has(files[path]));
  };
  const [[lost], added] = [lackingFrom(before, now), lackingFrom(now, before)];
  if (lost !== undefined && lost in now)
    throw new InputError(`${lost} has changed since the job in ${folder} began; put it back as it was`);
  // A later release may read more files of a library, but a file that stands in for one of the job's is another rate.
  if (lost !== undefined && added.length > 0)
    throw new InputError(`the job in ${folder} did not begin with the rates that are in ${listSome(added)}`);
  if (lost !== undefined) throw new InputError(`the job in ${folder} began with ${lost}, which is missing`);
}
