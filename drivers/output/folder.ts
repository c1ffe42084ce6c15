import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ComputationError, InputError } from '../../src/errors.ts';
import { causeOf } from '../input/files.ts';

/** Of every stored format. Raise one whenever a reader of the old format would misread the new. */
export const FORMAT_VERSIONS = { settings: 1, summary: 1, snapshot: 1, history: 1, recording: 1 } as const;

export type FormatName = keyof typeof FORMAT_VERSIONS;

/** Everything that any command writes. --force removes these and nothing else. */
const RESULT_FILES: readonly (readonly [folder: string, name: RegExp])[] = [
  ['.', /^((settings|summary)\.json|comparison\.md)$/],
  ['snapshots', /^(\d+|stopped)\.arrow$/],
  ['figures', /\.svg$/],
  ['history', /^\d+\.arrow$/],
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

  /** Refuses a folder that holds earlier results, unless told to replace them. */
  constructor(path: string, force: boolean) {
    this.path = path;
    const earlier = attempt(path, InputError, () => {
      mkdirSync(path, { recursive: true });
      return RESULT_FILES.filter(([folder]) => existsSync(join(path, folder))).flatMap(([folder, pattern]) =>
        readdirSync(join(path, folder))
          .filter((name) => pattern.test(name))
          .map((name) => join(path, folder, name)),
      );
    });
    if (earlier.length > 0 && !force) {
      throw new InputError(`${path} holds earlier results; choose another --out, or replace them with --force`);
    }
    for (const file of earlier) attempt(file, InputError, () => rmSync(file));
  }

  /** A new folder under ./runs. */
  static named(label: string): OutputFolder {
    const time = new Date().toISOString().slice(0, 19).replaceAll(/[-:]/g, '');
    const base = join('runs', `${label}-${time}`);
    for (let copy = 1; ; copy++) {
      const path = copy === 1 ? base : `${base}-${copy}`;
      // mkdirSync tells whether it made the folder, so two runs that start together cannot both take one name.
      if (attempt(path, InputError, () => mkdirSync(path, { recursive: true }))) return new OutputFolder(path, false);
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

/** By rename, so that a file is either whole or absent. */
export function writeWhole(path: string, content: Uint8Array | string): void {
  const partial = `${path}.partial`;
  attempt(path, ComputationError, () => {
    mkdirSync(dirname(path), { recursive: true });
    try {
      writeFileSync(partial, content);
      renameSync(partial, path);
    } finally {
      rmSync(partial, { force: true });
    }
  });
}

function attempt<T>(path: string, Failure: new (message: string, options: ErrorOptions) => Error, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new Failure(`cannot write ${path}: ${causeOf(error)}`, { cause: error });
  }
}
