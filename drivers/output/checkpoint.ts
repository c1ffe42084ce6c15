// A checkpoint is one line of JSON, with its format and the SHA-256 of the rest, and then a value in V8's serialisation,
// which keeps every bit of a double and which Node promises to go on reading.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, rmdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize } from 'node:v8';
import { InputError } from '../../src/errors.ts';
import { readBytes } from '../../src/formats/files.ts';
import { checkStamp, numberedFile, numberedFilesIn, stamp, writeWhole } from './folder.ts';

/** The one before the latest is kept in case that is damaged. */
const KEPT = 2;

const sha256 = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex');

const checkpointsIn = (folder: string): string[] => numberedFilesIn(join(folder, 'checkpoints'), 'checkpoint');

export function storeCheckpoint(folder: string, hydroSteps: number, serialised: Uint8Array): void {
  const header = Buffer.from(`${JSON.stringify({ ...stamp('checkpoint'), sha256: sha256(serialised) })}\n`);
  const path = numberedFile(join(folder, 'checkpoints'), hydroSteps, 'checkpoint');
  writeWhole(path, Buffer.concat([header, serialised]), { flush: true });
  for (const old of checkpointsIn(folder).slice(0, -KEPT)) rmSync(old, { force: true });
}

/** Undefined if the folder has none. */
export function latestCheckpoint<Content>(folder: string): Content | undefined {
  const paths = checkpointsIn(folder);
  const path = paths.at(-1);
  if (path === undefined) return undefined;
  const bytes = readBytes(path);
  const headerEnd = bytes.indexOf('\n');
  const header = parseOrUndefined(bytes.toString('utf8', 0, headerEnd));
  const serialised = bytes.subarray(headerEnd + 1);
  if (header?.sha256 !== sha256(serialised)) {
    const fallback = paths.length > 1 ? 'the one before it' : 'the start';
    throw new InputError(`${path}: this checkpoint is damaged; remove it, and resume will go on from ${fallback}`);
  }
  checkStamp(path, 'checkpoint', header.format, header.formatVersion);
  return deserialize(serialised);
}

/** Their folder goes too, unless the user has files of their own in it. */
export function removeCheckpoints(folder: string): void {
  const inner = join(folder, 'checkpoints');
  for (const extension of ['checkpoint', 'checkpoint.partial'])
    for (const path of numberedFilesIn(inner, extension)) rmSync(path);
  if (existsSync(inner) && readdirSync(inner).length === 0) rmdirSync(inner);
}

function parseOrUndefined(text: string): Record<string, unknown> | undefined {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
