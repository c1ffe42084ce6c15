import { createHash } from 'node:crypto';
import { existsSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { InputError } from '../../src/errors.ts';
import { fitToNetwork } from '../../src/formats/composition.ts';
import { readChunks, reading } from '../../src/formats/files.ts';
import type { TracerDetails } from '../../src/formats/tracer-list.ts';
import type { NetworkData } from '../../src/nuclear/network.ts';
import type { Tracer } from '../../zones/protocol.ts';
import type { Warn } from '../input/composition.ts';
import type { Entry, Source } from './source.ts';
import { folderSource, textFileSource } from './text-sources.ts';

/** Up to this many files are known by their content. More are known by size and time, or every shard would read them all. */
const MOST_HASHED = 1000;

export interface InputChoice {
  readonly network: NetworkData;
  /** Each zone's own mass and composition, by name. If given, it must list every zone. */
  readonly details: ReadonlyMap<string, TracerDetails> | undefined;
  /** Of zones that `details` gives none. */
  readonly mass: number | undefined;
  /** Whether --composition overrules the compositions that come with a run. */
  readonly overrulesSource: boolean;
  readonly warn: Warn;
}

/** All the zones that a replay's paths hold, in order. */
export class ReplayInput {
  readonly count: number;

  private readonly sources: readonly Source[];

  private constructor(sources: readonly Source[]) {
    this.count = sources.reduce((sum, { count }) => sum + count, 0);
    this.sources = sources;
  }

  /** Zones are named by their file or id. With several paths, by as much more of the path as keeps them apart. */
  static async open(paths: readonly string[], columns: string | undefined): Promise<ReplayInput> {
    const areNamesDistinct = new Set(paths.map((path) => basename(path))).size === paths.length;
    const sources: Source[] = [];
    for (const path of paths) {
      const name = areNamesDistinct ? basename(path) : path;
      const prefix = paths.length > 1 ? `${name}/` : '';
      const isFolder = reading(path, () => statSync(path)).isDirectory();
      if (isFolder ? existsSync(join(path, 'settings.json')) : isArrow(path)) {
        if (isFolder && !existsSync(join(path, 'summary.json')))
          throw new InputError(`${path}: this run did not end in good order, so its histories are not whole`);
        // Arrow is slow to load, and a replay of text does not need it.
        if (isFolder) sources.push((await import('./run-source.ts')).runSource(path, prefix));
        else sources.push((await import('./arrow-source.ts')).arrowSource(path, name, prefix, columns));
      } else {
        sources.push(isFolder ? folderSource(path, prefix) : textFileSource(path, name, prefix, columns));
      }
    }
    return new ReplayInput(sources);
  }

  /** Tells whether two replays had the same input. */
  fingerprint(): string {
    const hash = createHash('sha256');
    const isFew = this.sources.reduce((sum, { files }) => sum + files.length, 0) <= MOST_HASHED;
    for (const source of this.sources) {
      for (const name of source.files) {
        const file = join(source.folder ?? '', name);
        const status = statSync(file, { throwIfNoEntry: false });
        hash.update(`${basename(file)} ${status?.size} ${isFew ? '' : status?.mtimeMs}\n`);
        if (isFew && status?.isFile()) for (const chunk of readChunks(file)) hash.update(chunk);
      }
    }
    return hash.digest('hex');
  }

  *tracers(choice: InputChoice, isWanted: (index: number) => boolean): Generator<Tracer> {
    let index = 0;
    for (const source of this.sources) {
      for (const entry of source.entries()) {
        if (isWanted(index)) yield tracerOf(entry, index, choice);
        index++;
      }
    }
  }
}

function tracerOf(entry: Entry, index: number, { network, details, mass, overrulesSource, warn }: InputChoice): Tracer {
  const { name } = entry;
  try {
    const own = details?.get(name);
    if (details && !own) throw new InputError(`${name}: it is not listed in --tracers`);
    const composition = own?.composition ?? (overrulesSource ? undefined : entry.composition);
    return {
      index,
      name,
      source: entry.load(),
      mass: own?.mass ?? mass,
      massFractions: composition && fitToNetwork(composition, network, warn),
    };
  } catch (error) {
    if (error instanceof InputError) return { index, name, source: { problem: error.message } };
    throw error;
  }
}

/** An IPC file opens with its name, and a stream with a continuation mark. */
function isArrow(path: string): boolean {
  const [start] = readChunks(path);
  return /^(ARROW1|\xff{4})/.test(start?.toString('latin1', 0, 6) ?? '');
}
