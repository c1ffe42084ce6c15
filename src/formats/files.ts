// From a path to bytes and lines, with failures in plain words.

import { createHash } from 'node:crypto';
import { closeSync, existsSync, fstatSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { InputError } from '../errors.ts';
import { LARGEST_FILE } from '../limits.ts';
import { type Line, linesOf, TextFile } from './text.ts';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'no such file',
  ENOTDIR: 'part of this path is a file, not a folder',
  EEXIST: 'this is a file, not a folder',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'permission denied',
  EROFS: 'the file system is read-only',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is larger than the system allows',
  ENOSPC: 'the disk is full',
};

/** What went wrong with a file, in plain words. */
export function causeOf(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return CAUSES[code ?? ''] ?? message;
}

export function reading<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new InputError(`${path}: ${causeOf(error)}`, { cause: error });
  }
}

/** Reads with paths as they held in another working directory, if that is still there. */
export function fromDirectory<T>(directory: string | undefined, read: () => T): T {
  const current = process.cwd();
  if (directory === undefined || directory === current || !existsSync(directory)) return read();
  reading(directory, () => process.chdir(directory));
  try {
    return read();
  } finally {
    process.chdir(current);
  }
}

export function readBytes(path: string): Buffer {
  return reading(path, () => {
    const status = statSync(path);
    if (status.isCharacterDevice() && status.rdev !== fstatSync(0).rdev)
      throw new Error('this is a device, not a file');
    if (status.size > LARGEST_FILE) throw new Error('a file of this kind may have 2 GB, and this has more');
    return readFileSync(path);
  });
}

const CHUNK_BYTES = 1 << 16;

/** The file is open only while a chunk is read, so a reader may stop at any point. */
export function* readChunks(path: string): Generator<Buffer> {
  for (let position = 0; ; ) {
    const chunk = reading(path, () => {
      const file = openSync(path, 'r');
      try {
        const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
        return buffer.subarray(0, readSync(file, buffer, 0, CHUNK_BYTES, position));
      } finally {
        closeSync(file);
      }
    });
    if (chunk.length === 0) return;
    position += chunk.length;
    yield chunk;
  }
}

/** Fewer if the file is shorter. */
export function readStart(path: string, bytes: number): Buffer {
  return reading(path, () => {
    if (statSync(path).isCharacterDevice()) throw new Error('this is a device, not a file');
    const file = openSync(path, 'r');
    try {
      const buffer = Buffer.alloc(bytes);
      return buffer.subarray(0, readSync(file, buffer, 0, bytes, 0));
    } finally {
      closeSync(file);
    }
  });
}

const STANDARD_INPUT = ['-', '/dev/stdin'];
const PIPE_RETRY_MS = 5;

/** Standard input counts as one, whatever it is joined to. */
export function isPipe(path: string): boolean {
  return STANDARD_INPUT.includes(path) || (existsSync(path) && statSync(path).isFIFO());
}

/** Each chunk serves only until the next is taken. */
export function* readPipe(path: string): Generator<Buffer> {
  const isOwn = !STANDARD_INPUT.includes(path);
  const file = isOwn ? reading(path, () => openSync(path, 'r')) : 0;
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  const next = (): number => {
    for (;;) {
      try {
        return readSync(file, buffer);
      } catch (error) {
        // Another program may have left standard input non-blocking.
        if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PIPE_RETRY_MS);
      }
    }
  };
  try {
    for (let bytes = reading(path, next); bytes > 0; bytes = reading(path, next)) yield buffer.subarray(0, bytes);
  } finally {
    if (isOwn) closeSync(file);
  }
}

export const readLines = (path: string): Iterable<Line> => linesOf(path, readChunks(path));

export type Reader = (path: string) => TextFile;

/** If `hashes` is given, the file's SHA-256 is noted there under its path. */
export function readText(path: string, hashes?: Record<string, string>): TextFile {
  const bytes = readBytes(path);
  if (hashes) hashes[path] = createHash('sha256').update(bytes).digest('hex');
  return new TextFile(path, bytes);
}
