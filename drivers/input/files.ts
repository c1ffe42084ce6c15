import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { InputError } from '../../src/errors.ts';
import { TextFile } from '../../src/formats/text.ts';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'no such file',
  ENOTDIR: 'part of this path is a file, not a folder',
  EEXIST: 'this is a file, not a folder',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'permission denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
};

/** What went wrong with a file, in plain words. */
export function causeOf(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return CAUSES[code ?? ''] ?? message;
}

export function readBytes(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new InputError(`${path}: ${causeOf(error)}`, { cause: error });
  }
}

/** If `hashes` is given, the file's SHA-256 is noted there under its path. */
export function readText(path: string, hashes?: Record<string, string>): TextFile {
  const bytes = readBytes(path);
  if (hashes) hashes[path] = createHash('sha256').update(bytes).digest('hex');
  return new TextFile(path, bytes);
}
