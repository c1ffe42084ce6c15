import { existsSync } from 'node:fs';
import { extname } from 'node:path';
import { InputError } from '../../src/errors.ts';
import type { Series } from '../../src/integrate/recorder.ts';
import { FORMAT_VERSIONS, writeWhole } from './folder.ts';

/** Before the burn, so that a long one is not wasted. */
export function checkRecordingPath(path: string, force: boolean): void {
  if (!/^\.(arrow|csv)$/i.test(extname(path)))
    throw new InputError(`--record ${path}: the name must end in .arrow or .csv`);
  if (existsSync(path) && !force)
    throw new InputError(`${path} exists; choose another --record, or replace it with --force`);
}

/** `groups` says which reaction group each tau belongs to. CSV has no metadata, so there the version is a column. */
export async function writeRecording(
  path: string,
  series: readonly Series[],
  groups: readonly string[],
): Promise<void> {
  if (extname(path).toLowerCase() === '.csv') {
    const header = [...series.map(({ name }) => name), 'formatVersion'];
    const rows = Array.from(series[0].values, (_, row) => [
      ...series.map(({ values }) => values[row]),
      FORMAT_VERSIONS.recording,
    ]);
    writeWhole(path, `${[header, ...rows].map((fields) => fields.join(',')).join('\n')}\n`);
  } else {
    const [{ tableOver }, { encodeArrow }] = await Promise.all([
      import('../../zones/arrow-columns.ts'),
      import('./arrow-file.ts'),
    ]);
    writeWhole(path, encodeArrow(tableOver(series), 'recording', { groups }));
  }
}
