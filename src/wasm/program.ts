import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { readSource } from './read-source.ts';
import type { Program } from './syntax.ts';

const STORED = new URL('program.json', import.meta.url);

let program: Program | undefined;

/** The compilable routines: read from the source if that is what is running, and otherwise as the build stored them. */
export function loadProgram(): Program {
  program ??= import.meta.url.endsWith('.ts')
    ? readSource(fileURLToPath(new URL('../..', import.meta.url)))
    : (JSON.parse(readFileSync(STORED, 'utf8')) as Program);
  return program;
}

export function storeProgram(root: string): void {
  writeFileSync(STORED, JSON.stringify(readSource(root)));
}
