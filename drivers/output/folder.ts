import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ComputationError, InputError } from '../../src/errors.ts';
import { causeOf, reading } from '../../src/formats/files.ts';

/** Of every stored format. Raise one whenever a reader of the old format would misread the new. */
export const FORMAT_VERSIONS = {
  settings: 2,
  summary: 1,
  snapshot: 1,
  history: 1,
  recording: 1,
  journal: 1,
  compositions: 1,
  checkpoint: 1,
  ejecta: 1,
  problem: 1,
  report: 1,
} as const;

export type FormatName = keyof typeof FORMAT_VERSIONS;

/** Settings of version 1 are those of 0.2.0 and earlier, which had no Coulomb terms and read some rates differently. */
export const hasFormerPhysics = ({ formatVersion }: { readonly formatVersion?: number }): boolean =>
  formatVersion === 1;

/** Everything that any command writes. --force removes these and nothing else. */
const RESULT_FILES: readonly (readonly [folder: string, name: RegExp])[] = [
  [
    '.',
    /^((settings|summary)\.json|comparison\.md|ejecta\.csvy|report\.html|recording\.arrow|journal\.jsonl|compositions\.(arrow|csv)|submit\.sh|(shard|merge)\.sbatch)$/,
  ],
  ['snapshots', /^(\d+|stopped)\.arrow$/],
  ['figures', /\.svg$/],
  ['history', /^\d+\.arrow$/],
  ['checkpoints', /^\d+\.checkpoint$/],
];

export function programVersion(): string {
  // package.json is one level further up from the compiled module than from its source.
  const up = import.meta.url.endsWith('.ts') ? '../..' : '../../..';
  return JSON.parse(readFileSync(new URL(`${up}/package.json`, import.meta.url), 'utf8')).version;
}

export const stamp = (format: FormatName) => ({
  format: `splitburn-${format}`,
  formatVersion: FORMAT_VERSIONS[format],
});

export class OutputFolder {
  readonly path: string;

  /** What becomes of earlier results in the folder is the caller's choice. */
  constructor(path: string, earlierResults: 'refuse' | 'replace' | 'keep') {
    this.path = path;
    const earlier = attempt(path, InputError, () => {
      mkdirSync(path, { recursive: true });
      return RESULT_FILES.filter(([folder]) => existsSync(join(path, folder))).flatMap(([folder, pattern]) =>
        readdirSync(join(path, folder))
          .filter((name) => pattern.test(name))
          .map((name) => join(path, folder, name)),
      );
    });
    if (earlier.length > 0 && earlierResults === 'refuse') {
      throw new InputError(`${path} holds earlier results; choose another --out, or replace them with --force`);
    }
    for (const file of earlierResults === 'replace' ? earlier : []) attempt(file, InputError, () => rmSync(file));
  }

  /** A new folder under ./runs. */
  static named(label: string): OutputFolder {
    const time = new Date().toISOString().slice(0, 19).replaceAll(/[-:]/g, '');
    const base = join('runs', `${label}-${time}`);
    for (let copy = 1; ; copy++) {
      const path = copy === 1 ? base : `${base}-${copy}`;
      // mkdirSync tells whether it made the folder, so two runs that start together cannot both take one name.
      if (attempt(path, InputError, () => mkdirSync(path, { recursive: true })))
        return new OutputFolder(path, 'refuse');
    }
  }

  write(name: string, content: Uint8Array | string): void {
    writeWhole(join(this.path, name), content);
  }

  writeJson(format: 'settings' | 'summary', content: object): void {
    const stamped = { ...stamp(format), programVersion: programVersion(), ...content };
    this.write(`${format}.json`, `${JSON.stringify(stamped, null, 2)}\n`);
  }
}

export const numberedFile = (folder: string, index: number, extension: string): string =>
  join(folder, `${String(index).padStart(4, '0')}.${extension}`);

/** In the order of their numbers. A folder that is not there has none. */
export function numberedFilesIn(folder: string, extension: string): string[] {
  return (existsSync(folder) ? reading(folder, () => readdirSync(folder)) : [])
    .filter((name) => name.replace(/^\d+/, '') === `.${extension}`)
    .sort((a, b) => Number.parseInt(a, 10) - Number.parseInt(b, 10))
    .map((name) => join(folder, name));
}

/** By rename, so that a file is either whole or absent. With `flush`, that holds through a loss of power too. */
export function writeWhole(path: string, content: Uint8Array | string, { flush } = { flush: false }): void {
  const partial = `${path}.partial`;
  attempt(path, ComputationError, () => {
    mkdirSync(dirname(path), { recursive: true });
    try {
      writeFileSync(partial, content, { flush });
      renameSync(partial, path);
    } finally {
      rmSync(partial, { force: true });
    }
  });
}

export function attempt<T>(
  path: string,
  Failure: new (message: string, options: ErrorOptions) => Error,
  action: () => T,
): T {
  try {
    return action();
  } catch (error) {
    throw new Failure(`cannot write ${path}: ${causeOf(error)}`, { cause: error });
  }
}

/** A settings or summary file that some command wrote. */
export function readStored<Content>(folder: string, format: 'settings' | 'summary'): Content {
  const path = join(folder, `${format}.json`);
  const stored = reading(path, () => JSON.parse(readFileSync(path, 'utf8')));
  checkStamp(path, format, stored?.format, stored?.formatVersion);
  return stored;
}

export function checkStamp(path: string, format: FormatName, foundFormat: unknown, foundVersion: unknown): void {
  if (foundFormat !== stamp(format).format) throw new InputError(`${path}: this is not a ${format} file of splitburn`);
  if (!(Number(foundVersion) <= FORMAT_VERSIONS[format])) {
    throw new InputError(`${path}: its format, version ${foundVersion}, needs a later splitburn`);
  }
}
