import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { type Table, tableFromIPC } from 'apache-arrow';
import { SOLAR_MASS } from '../../src/constants.ts';
import { InputError } from '../../src/errors.ts';
import { meaningsOfHeader, meaningsOfSpec } from '../../src/formats/column-names.ts';
import { HistoryRows, type TracerHistory } from '../../src/formats/history-rows.ts';
import { COLDEST_FIT } from '../../src/nuclear/fit-table.ts';
import { readBytes, reading } from '../input/files.ts';
import { checkStamp, type FormatName } from '../output/folder.ts';
import { groupBy, loading, type Source } from './source.ts';

/** K. Just inside the range of the fits, so that it raises no warning. */
const TOO_COLD_TO_BURN = 1.01 * COLDEST_FIT;

/** An Arrow file or stream, of one zone or of many with an id column. Units may be in the fields' metadata. */
export function arrowSource(path: string, name: string, prefix: string, columns: string | undefined): Source {
  const table = readArrow(path);
  const headings = table.schema.fields.map((field) =>
    field.metadata.has('unit') ? `${field.name} (${field.metadata.get('unit')})` : field.name,
  );
  const meanings = columns === undefined ? meaningsOfHeader(headings, path) : meaningsOfSpec(columns);
  if (!meanings)
    throw new InputError(`${path}: its columns are ${headings.join(', ')}; say which is which with --columns`);
  const vectors = meanings.map((_, column) => table.getChildAt(column));
  const ids = vectors[meanings.findIndex((meaning) => meaning?.quantity === 'id')];
  const zones = groupBy(new Array(table.numRows).keys(), (row) => (ids ? `${prefix}${ids.get(row)}` : name));
  const read = (rows: readonly number[]) => {
    const gathered = new HistoryRows(meanings);
    for (const row of rows)
      gathered.add((column) => Number(vectors[column]?.get(row) ?? Number.NaN), `${path}: row ${row}`);
    return gathered.finish();
  };
  return {
    count: zones.size,
    files: [path],
    entries: () => Array.from(zones, ([zoneName, rows]) => ({ name: zoneName, load: loading(() => read(rows)) })),
  };
}

/** The zones of a run, with their masses and the compositions that they began with. */
export function runSource(folder: string, prefix: string): Source {
  const snapshotPath = join(folder, 'snapshots', '0000.arrow');
  const historyFolder = join(folder, 'history');
  const parts = reading(historyFolder, () => readdirSync(historyFolder))
    .filter((name) => /^\d+\.arrow$/.test(name))
    .sort((a, b) => Number.parseInt(a, 10) - Number.parseInt(b, 10))
    .map((name) => join(historyFolder, name));
  if (parts.some((part, i) => Number.parseInt(part.slice(historyFolder.length + 1), 10) !== i) || parts.length === 0) {
    throw new InputError(`${historyFolder}: some of its numbered files are missing`);
  }
  const snapshot = readArrow(snapshotPath, 'snapshot');
  const history = parts.map((part) => readArrow(part, 'history')).reduce((whole, part) => whole.concat(part));
  const [zone, time, temperature, density, burning] = ['zone', 'time', 'temperature', 'density', 'burning'].map(
    (name): ArrayLike<number> => history.getChild(name)?.toArray(),
  );
  const rowsOf = groupBy(new Array(history.numRows).keys(), (row) => zone[row]);
  const species: string[] = JSON.parse(snapshot.schema.metadata.get('species') ?? '[]');
  const unitMass = snapshot.schema.metadata.get('geometry') === 'spherical' ? SOLAR_MASS : 1;

  /** Where the run did not burn the zone, inside a shock or below its threshold, the zone is held too cold to burn. */
  const switched = (rows: readonly number[], mass: number): TracerHistory => {
    const pointAt = (when: number, row: number) => [
      when,
      burning[row] ? temperature[row] : TOO_COLD_TO_BURN,
      density[row],
    ];
    const points = rows.flatMap((row, i) => {
      const previous = rows[i - 1] ?? row;
      if (burning[row] === burning[previous]) return [pointAt(time[row], row)];
      // Each step's burn reaches half way to the steps on either side.
      const halfWay = (time[previous] + time[row]) / 2;
      return [pointAt(halfWay, previous), pointAt(halfWay, row), pointAt(time[row], row)];
    });
    const column = (index: number) => Float64Array.from(points, (point) => point[index]);
    return {
      time: column(0),
      temperature: column(1),
      density: column(2),
      startTime: points[0][0],
      endTime: points[points.length - 1][0],
      mass,
    };
  };
  return {
    count: snapshot.numRows,
    files: [snapshotPath, ...parts],
    entries: () =>
      snapshot.toArray().map(({ mass, massFractions }, i) => ({
        name: `${prefix}${i}`,
        composition: {
          source: snapshotPath,
          massFractions: new Map(species.map((name, s) => [name, massFractions.get(s)])),
        },
        load: () => {
          const rows = rowsOf.get(i);
          return rows
            ? { history: switched(rows, mass / unitMass) }
            : { problem: `${historyFolder}: zone ${i} has no rows` };
        },
      })),
  };
}

function readArrow(path: string, format?: FormatName): Table {
  const bytes = readBytes(path);
  let table: Table | undefined;
  try {
    table = tableFromIPC(bytes);
  } catch (error) {
    throw new InputError(`${path}: this Arrow file is cut short, damaged or compressed`, { cause: error });
  }
  if (table.numRows === 0) throw new InputError(`${path}: this Arrow file has no rows`);
  if (format) checkStamp(path, format, table.schema.metadata.get('format'), table.schema.metadata.get('formatVersion'));
  return table;
}
