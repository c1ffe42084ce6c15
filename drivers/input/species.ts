import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { InputError } from '../../src/errors.ts';
import type { Reader } from '../../src/formats/files.ts';
import { isMesaNet, readMesaNet } from '../../src/formats/mesa-net.ts';
import { canonicalName } from '../../src/nuclear/nuclide.ts';

/** What --species may be: a list of names, a file of them, or a MESA .net file. */
export function readSpecies(listOrPath: string, read: Reader): Set<string> {
  const file = existsSync(listOrPath) || /[/\\.]/.test(listOrPath) ? read(listOrPath) : undefined;
  const names =
    file && isMesaNet(file)
      ? readMesaNet(file, (name, by) => read(isAbsolute(name) ? name : join(dirname(by.name), name)))
      : (file?.lines.flatMap(({ fields }) => fields) ?? listOrPath.split(/[\s,;]+/));
  const species = new Set([...names].filter(Boolean).map(canonicalName));
  if (species.size === 0) throw new InputError('--species: the list is empty');
  return species;
}
