import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/examples.ts';

const LAYERS = ['src', 'zones', 'drivers', 'benchmarks', 'test'];

/** Pairs of a file and a file that it imports, as lists of names from the project's root. */
const imports = LAYERS.slice(0, -1).flatMap((layer) =>
  readdirSync(join(ROOT, layer), { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => join(ROOT, layer, name))
    .flatMap((path) =>
      [...readFileSync(path, 'utf8').matchAll(/(?:from |import\()'(\.[^']*)'/g)].map(([, target]) =>
        [path, join(dirname(path), target)].map((one) => relative(ROOT, one).split(/[\\/]/)),
      ),
    ),
);

test('imports go from tests and benchmarks to drivers, to zones, to src', () => {
  expect(imports.length).toBeGreaterThan(500);
  expect(imports.filter(([from, to]) => LAYERS.indexOf(to[0]) > LAYERS.indexOf(from[0]))).toEqual([]);
});

test('no folders import each other, directly or through others', () => {
  const folderOf = (names) => names.slice(0, 2).join('/');
  let links = imports
    .filter((pair) => pair.every((names) => names.length > 2))
    .map((pair) => pair.map(folderOf))
    .filter(([from, to]) => from !== to);
  // Links into folders that import nothing are no part of a cycle.
  for (let count = -1; count !== links.length; ) {
    count = links.length;
    const importers = new Set(links.map(([from]) => from));
    links = links.filter(([, to]) => importers.has(to));
  }
  expect([...new Set(links.map((pair) => pair.join(' -> ')))]).toEqual([]);
});
