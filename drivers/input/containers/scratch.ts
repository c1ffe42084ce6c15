// Files in the system's temporary folder, for input that can be read only once or only in order.
import { closeSync, mkdtempSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { ComputationError } from '../../../src/errors.ts';
import { causeOf } from '../../../src/formats/files.ts';

let folder: string | undefined;

export function inScratch<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new ComputationError(
      `${tmpdir()}: ${causeOf(error)}; set TMPDIR to a folder with room for a copy of the input`,
      { cause: error },
    );
  }
}

/** The copy has the last part of `name` as its own, and is removed when the process ends. */
export function scratchCopy(name: string, chunks: Iterable<Uint8Array>): string {
  const path = inScratch(() => {
    if (folder === undefined) {
      const made = mkdtempSync(join(tmpdir(), 'splitburn-'));
      process.once('exit', () => rmSync(made, { recursive: true, force: true }));
      folder = made;
    }
    return join(mkdtempSync(join(folder, 'input-')), basename(name));
  });
  const file = inScratch(() => openSync(path, 'w'));
  try {
    for (const chunk of chunks) inScratch(() => writeFileSync(file, chunk));
  } finally {
    closeSync(file);
  }
  return path;
}
