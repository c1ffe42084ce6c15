// Translating a burner takes longer than a burn, so the build does it for the built-in networks.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import type { Translation } from './linker.ts';

const FOLDER = new URL('translations/', import.meta.url);

const placeOf = (name: string): URL => new URL(`${encodeURIComponent(name)}.json`, FOLDER);

export function storeTranslation(name: string, { module, ...rest }: Translation): void {
  mkdirSync(FOLDER, { recursive: true });
  const bytes = Buffer.from(module.bytes).toString('base64');
  writeFileSync(placeOf(name), JSON.stringify({ ...rest, module: { ...module, bytes } }));
}

/** Undefined if there is none of that name, as when the program is run from its source. */
export function storedTranslation(name: string): Translation | undefined {
  if (!existsSync(placeOf(name))) return undefined;
  const { module, ...rest } = JSON.parse(readFileSync(placeOf(name), 'utf8'));
  return { ...rest, module: { ...module, bytes: new Uint8Array(Buffer.from(module.bytes, 'base64')) } };
}
