// The files that commands write into a folder, and which of them a given folder holds.
import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { reading } from '../../src/formats/files.ts';
import { type FileFormat, isFolder, originOf } from './own-files.ts';

interface Place {
  readonly format: FileFormat;
  readonly inner?: string;
  readonly name: RegExp;
}

/**
 * In the order in which they are removed. The summary and the checkpoints vouch for other files, so they go first, and
 * a removal that is cut short leaves nothing that passes for whole.
 */
const PLACES: readonly Place[] = [
  { format: 'summary', name: /^summary\.json$/ },
  { format: 'checkpoint', inner: 'checkpoints', name: /^\d+\.checkpoint$/ },
  { format: 'report', name: /^report\.html$/ },
  { format: 'ejecta', name: /^ejecta\.(csvy|mod)$/ },
  { format: 'ejecta', inner: 'artis', name: /^(model|abundances)\.txt$/ },
  { format: 'lightcurve', name: /^lightcurve\.csv$/ },
  { format: 'snapshot', inner: 'snapshots', name: /^(\d+|stopped)\.arrow$/ },
  { format: 'history', inner: 'history', name: /^\d+\.arrow$/ },
  { format: 'compositions', name: /^(compositions|conditions|decayed)\.(arrow|csv)$/ },
  { format: 'course', inner: 'recordings', name: /^\d+\.arrow$/ },
  { format: 'zones', name: /^(fuel|ash)\.arrow$/ },
  { format: 'yields', name: /^yields\.(arrow|csv)$/ },
  { format: 'nupycee', inner: 'nupycee', name: /^\d+\.txt$/ },
  { format: 'journal', name: /^journal\.jsonl$/ },
  { format: 'recording', name: /^recording\.arrow$/ },
  { format: 'script', name: /^(submit\.sh|(shard|merge)\.sbatch)$/ },
  { format: 'source', name: /^splitburn\.(h|c|f90|py)$/ },
  { format: 'source', inner: 'examples', name: /^piston\.(c|f90|py)$/ },
  { format: 'comparison', name: /^comparison\.md$/ },
  { format: 'figure', inner: 'figures', name: /\.svg$/ },
  { format: 'settings', name: /^settings\.json$/ },
];

export const INNER_FOLDERS = [...new Set(PLACES.flatMap(({ inner }) => inner ?? []))];

/** In a grid's folder, each model has a run's folder. New results keep none of them. */
export const MODEL_FOLDERS = { name: /^model-\d{4,}$/, isCurrent: () => false };
export const modelFolderName = (number: number): string => `model-${String(number).padStart(4, '0')}`;

export interface FoundFile {
  readonly path: string;
  readonly format: FileFormat;
  readonly origin: 'empty' | 'own' | 'foreign';
}

/** Whatever in a folder has the name of a result, of any format or only of these. */
export function contentsOf(folder: string, formats?: readonly FileFormat[]): FoundFile[] {
  if (!isFolder(folder)) return [];
  return PLACES.filter(({ format }) => formats?.includes(format) ?? true).flatMap(({ format, inner, name }) => {
    const place = join(folder, inner ?? '.');
    if (!existsSync(place)) return [];
    if (inner && !isPartOf(folder, place)) return { path: place, format, origin: 'foreign' as const };
    return reading(place, () => readdirSync(place))
      .filter((entry) => name.test(entry))
      .flatMap((entry) => {
        const path = join(place, entry);
        const origin = originOf(path, format);
        return origin === 'absent' ? [] : { path, format, origin };
      });
  });
}

/** An inner folder may be a link to a larger disk, but not into the results of another job. */
function isPartOf(folder: string, inner: string): boolean {
  if (!isFolder(inner)) return false;
  const parent = dirname(realpathSync(inner));
  return parent === realpathSync(folder) || originOf(join(parent, 'settings.json'), 'settings') !== 'own';
}
