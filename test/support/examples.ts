import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '../..');

/** The TypeScript examples of the manual, by the names in their first lines. */
export function examples() {
  const page = readFileSync(resolve(ROOT, 'docs/library.md'), 'utf8');
  return Object.fromEntries([...page.matchAll(/```ts\n\/\/ (\S+)\n(.*?)```/gs)].map(([, name, code]) => [name, code]));
}
