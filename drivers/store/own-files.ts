// Which files splitburn wrote. A name proves nothing, so each is known by what it holds. That needs no list of files
// that a crash could leave out of date.
import { closeSync, existsSync, fstatSync, lstatSync, openSync, readSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { reading } from '../../src/formats/files.ts';
import type { FormatName } from './formats.ts';
import { isSealIntact, type SealedFormat } from './seal.ts';

/** Reads `length` bytes of a file. A negative `start` counts from its end. */
type Read = (start: number, length: number) => Buffer;
type Test = (read: Read) => boolean;

/** More than the first line of a table of 10,000 species has. */
const OPENING_BYTES = 1 << 22;
/** More than any sealed file has. */
const SEALED_BYTES = 1 << 26;
const STAMP_BYTES = 1 << 10;
/** An Arrow file ends in its footer, which holds the metadata, then the footer's length in four bytes, and this. */
const ARROW_MAGIC = 'ARROW1';

const opensWith =
  (pattern: RegExp, bytes = STAMP_BYTES): Test =>
  (read) =>
    pattern.test(read(0, bytes).toString());

const endsWith =
  (pattern: RegExp): Test =>
  (read) =>
    pattern.test(read(-STAMP_BYTES, STAMP_BYTES).toString());

const json = (format: FormatName): Test => opensWith(new RegExp(`^\\{\\s*"format":\\s*"splitburn-${format}"`));

const arrow =
  (format: FormatName): Test =>
  (read) => {
    const endBytes = 4 + ARROW_MAGIC.length;
    const end = read(-endBytes, endBytes);
    if (end.toString('latin1', 4) !== ARROW_MAGIC) return false;
    const footerBytes = end.readUint32LE();
    return read(-endBytes - footerBytes, footerBytes).includes(`splitburn-${format}`);
  };

const csv = (firstColumns: string): Test => opensWith(new RegExp(`^${firstColumns},.*,formatVersion\n`), OPENING_BYTES);

const sealed =
  (format: SealedFormat): Test =>
  (read) =>
    isSealIntact(read(0, SEALED_BYTES).toString(), format);

const TESTS = {
  settings: [json('settings')],
  summary: [json('summary')],
  journal: [json('journal')],
  checkpoint: [json('checkpoint')],
  snapshot: [arrow('snapshot')],
  history: [arrow('history')],
  recording: [arrow('recording'), csv('time,dt')],
  course: [arrow('course')],
  compositions: [arrow('compositions'), csv('name,mass')],
  zones: [arrow('zones')],
  ejecta: [opensWith(/^(description:|#) splitburn-ejecta,/m), endsWith(/^# splitburn-ejecta,.*\n$/m)],
  lightcurve: [csv('time,luminosity')],
  yields: [arrow('yields'), csv('model')],
  nupycee: [opensWith(/^H splitburn-nupycee,/)],
  report: [opensWith(/<meta name="generator" content="splitburn-report,/)],
  problem: [opensWith(/^# Keys that are left out keep these defaults\.\nproblem = /m)],
  script: [sealed('script')],
  source: [sealed('source')],
  figure: [sealed('figure')],
  comparison: [sealed('comparison')],
} satisfies Partial<Record<FormatName, Test[]>>;

export type FileFormat = keyof typeof TESTS;

/** A link is foreign whatever it leads to, since splitburn makes none. */
export function originOf(path: string, format: FileFormat): 'absent' | 'empty' | 'own' | 'foreign' {
  return reading(path, () => {
    const status = isFolder(dirname(path)) && lstatSync(path, { throwIfNoEntry: false });
    if (!status) return 'absent';
    if (!status.isFile()) return 'foreign';
    if (status.size === 0) return 'empty';
    const file = openSync(path, 'r');
    try {
      return TESTS[format].some((test) => test(readerOf(file))) ? 'own' : 'foreign';
    } finally {
      closeSync(file);
    }
  });
}

export const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

function readerOf(file: number): Read {
  const { size } = fstatSync(file);
  return (start, length) => {
    const bytes = Buffer.alloc(Math.min(length, size));
    return bytes.subarray(0, readSync(file, bytes, 0, bytes.length, start < 0 ? Math.max(size + start, 0) : start));
  };
}
