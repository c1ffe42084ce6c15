import { opendirSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../src/errors.ts';
import { reading, readLines } from '../../src/formats/files.ts';
import { HistoryText } from '../../src/formats/history.ts';
import type { Line } from '../../src/formats/text.ts';
import { type Entry, groupBy, loading, type Source } from './source.ts';

/** Every file of a folder is one zone. Hidden files and inner folders are passed over; tracer2 comes before tracer10. */
export function folderSource(folder: string, prefix: string): Source {
  const names: string[] = [];
  reading(folder, () => {
    const listing = opendirSync(folder);
    for (let entry = listing.readSync(); entry; entry = listing.readSync()) {
      if (!entry.isDirectory() && !entry.name.startsWith('.')) names.push(entry.name);
    }
    listing.closeSync();
  });
  if (names.length === 0) throw new InputError(`${folder}: the folder holds no files`);
  names.sort().sort(new Intl.Collator('en', { numeric: true }).compare);
  return {
    count: names.length,
    files: names,
    folder,
    *entries() {
      for (const name of names) yield { name: prefix + name, load: () => ({ path: join(folder, name) }) };
    },
  };
}

/** A file of one zone, or a table of many with an id column. */
export function textFileSource(path: string, name: string, prefix: string, columns: string | undefined): Source {
  const open = () => new HistoryText(path, readLines(path), columns);
  const files = [path];
  if (!hasIdColumn(open)) return { count: 1, files, entries: () => [{ name, load: () => ({ path }) }] };

  const ids = new Set<string>();
  let runs = 0;
  for (const [id] of runsOfRows(open())) {
    // A copy, or the set would keep alive the whole stretch of the file that each id was cut from.
    ids.add(Buffer.from(id).toString());
    runs++;
  }
  const count = ids.size;
  return {
    count,
    files,
    *entries(): Generator<Entry> {
      const table = open();
      // Only a table whose zones are interleaved has to be held in memory.
      const zones = runs === count ? runsOfRows(table) : groupBy(table.rows(), (row) => table.idOf(row));
      for (const [id, rows] of zones) yield { name: prefix + id, load: loading(() => table.read(rows)) };
    },
  };
}

/** A file whose opening cannot be read counts as one zone, which then fails with the reason. */
function hasIdColumn(open: () => HistoryText): boolean {
  try {
    return open().idColumn >= 0;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function* runsOfRows(table: HistoryText): Generator<[id: string, rows: Line[]]> {
  let run: [string, Line[]] | undefined;
  for (const row of table.rows()) {
    const id = table.idOf(row);
    if (run && run[0] !== id) yield run;
    if (run?.[0] === id) run[1].push(row);
    else run = [id, [row]];
  }
  if (run) yield run;
}
