// The formats that splitburn stores, and their versions.
import { readFileSync } from 'node:fs';
import { InputError } from '../../src/errors.ts';

/** Of every stored format. Raise one whenever a reader of the old format would misread the new, and add a migration. */
export const FORMAT_VERSIONS = {
  settings: 3,
  summary: 1,
  snapshot: 1,
  history: 1,
  recording: 1,
  course: 1,
  journal: 3,
  compositions: 1,
  zones: 1,
  checkpoint: 4,
  ejecta: 1,
  lightcurve: 1,
  yields: 1,
  nupycee: 1,
  problem: 2,
  report: 1,
  script: 1,
  source: 1,
  figure: 1,
  comparison: 1,
  lock: 1,
} as const;

export type FormatName = keyof typeof FORMAT_VERSIONS;

export function programVersion(): string {
  // package.json is one level further up from the compiled module than from its source.
  const up = import.meta.url.endsWith('.ts') ? '../..' : '../../..';
  return JSON.parse(readFileSync(new URL(`${up}/package.json`, import.meta.url), 'utf8')).version;
}

/** What wrote a settings.json. */
export interface Provenance {
  readonly programVersion?: string;
}

/** For a job that is gone on with. */
export const releaseWarnings = ({ programVersion: began }: Provenance): string[] =>
  began === programVersion()
    ? []
    : [
        `splitburn ${began} began this job, so its results may differ within the tolerance from those of an unbroken one`,
      ];

export const stamp = (format: FormatName) => ({
  format: `splitburn-${format}`,
  formatVersion: FORMAT_VERSIONS[format],
});

export function checkStamp(path: string, format: FormatName, foundFormat: unknown, foundVersion: unknown): void {
  if (foundFormat !== stamp(format).format) throw new InputError(`${path}: this is not a ${format} file of splitburn`);
  if (!(Number(foundVersion) <= FORMAT_VERSIONS[format])) {
    throw new InputError(`${path}: its format, version ${foundVersion}, needs a later splitburn`);
  }
}
