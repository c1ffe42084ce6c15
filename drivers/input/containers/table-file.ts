// From a path to a table, whatever holds it.
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { InputError } from '../../../src/errors.ts';
import { isPipe, readBytes, readChunks, reading, readPipe, readStart } from '../../../src/formats/files.ts';
import { type Batch, rowsOfBatches } from '../../../src/formats/table/column-table.ts';
import type { Table } from '../../../src/formats/table/table.ts';
import { type TextKind, textTable } from '../../../src/formats/table/text-table.ts';
import { type Line, linesOf } from '../../../src/formats/text.ts';
import { decode } from './decoding-thread.ts';
import type { BinaryContainer } from './protocol.ts';
import { scratchCopy } from './scratch.ts';
import { type Container, containerOf, SIGNATURE_BYTES } from './signatures.ts';

/** A gzip file that unpacks to less is not worth starting a thread for. */
const MOST_UNPACKED_AT_ONCE = 1 << 22;

/** It can be opened any number of times, even if it came through a pipe. */
export class TableFile {
  readonly name: string;
  /** A regular file with the bytes that the user gave. */
  readonly path: string;
  /** Inside any gzip. */
  readonly container: Exclude<Container, 'gzip'>;
  private readonly isGzipped: boolean;
  /** A binary container must be a file of its own, since it is not read in order. */
  private unpacked: string | undefined;

  constructor(name: string) {
    this.name = name;
    this.path = isPipe(name) ? scratchCopy(name, readPipe(name)) : name;
    const outer = containerOf(name, readStart(this.path, SIGNATURE_BYTES));
    this.isGzipped = outer === 'gzip';
    const [start = new Uint8Array()] = this.isGzipped ? this.chunks() : [];
    const inner = this.isGzipped ? containerOf(name, Buffer.from(start.subarray(0, SIGNATURE_BYTES))) : outer;
    if (inner === 'gzip') throw new InputError(`${name}: this file is gzipped twice; unpack it once with gunzip`);
    this.container = inner;
  }

  /** Whether a worker can read it by its name alone. */
  get isPlainText(): boolean {
    return this.container === 'text' && !this.isGzipped && this.path === this.name;
  }

  /** As stored. */
  get bytes(): number {
    return reading(this.name, () => statSync(this.path)).size;
  }

  lines(): Iterable<Line> {
    return linesOf(this.name, this.chunks());
  }

  /** `spec` is the user's naming of the columns. */
  open(kind: TextKind, spec?: string): Table {
    const { name, container } = this;
    if (container === 'text') return textTable(name, this.lines(), kind, spec);
    const [header] = [...decode({ ...this.binaryFile(), wanted: 'header' })];
    const placeOf = (row: number) => `${name}: row ${row}`;
    return { ...header, name, placeOf, rows: (columns) => rowsOfBatches(this.batches(columns), placeOf) };
  }

  /** Of a binary container. */
  batches(columns: readonly number[]): Iterable<Batch> {
    return decode({ ...this.binaryFile(), wanted: 'batches', columns });
  }

  private binaryFile(): { path: string; name: string; container: BinaryContainer } {
    const { name, container } = this;
    if (container === 'text') throw new Error('text has no batches');
    this.unpacked ??= this.isGzipped ? scratchCopy(name, this.chunks()) : resolve(this.path);
    return { path: this.unpacked, name, container };
  }

  private chunks(): Iterable<Uint8Array> {
    const { name, path } = this;
    if (!this.isGzipped) return readChunks(path);
    const isSmall = this.bytes < MOST_UNPACKED_AT_ONCE;
    return (isSmall && unpackedAtOnce(readBytes(path))) || decode({ wanted: 'gunzipped', path: resolve(path), name });
  }
}

/** Undefined if it is too large or damaged. The thread then streams it, or says what is wrong. */
function unpackedAtOnce(bytes: Uint8Array): Uint8Array[] | undefined {
  try {
    return [gunzipSync(bytes, { maxOutputLength: MOST_UNPACKED_AT_ONCE })];
  } catch {
    return undefined;
  }
}
