import { join } from 'node:path';
import { SOLAR_MASS } from '../../src/constants.ts';
import { InputError } from '../../src/errors.ts';
import { meaningsOfHeader, meaningsOfSpec } from '../../src/formats/column-names.ts';
import { HistoryRows, type TracerHistory } from '../../src/formats/history-rows.ts';
import { COLDEST_FIT } from '../../src/nuclear/fit-table.ts';
import { readArrow } from '../input/arrow.ts';
import { numberedFile, numberedFilesIn } from '../output/folder.ts';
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
  const parts = numberedFilesIn(historyFolder, 'arrow');
  if (parts.length === 0 || parts.some((part, i) => part !== numberedFile(historyFolder, i, 'arrow'))) {
    throw new InputError(`${historyFolder}: some of its numbered files are missing`);
  }
  const snapshot = readArrow(snapshotPath, 'snapshot');
  const history = parts.map((part) => readArrow(part, 'history')).reduce((whole, part) => whole.concat(part));
  // Histories from before there was a limiter say only whether the zone burnt.
  const shareName = history.getChild('burnShare') ? 'burnShare' : 'burning';
  const [zone, time, temperature, density, burnShare] = ['zone', 'time', 'temperature', 'density', shareName].map(
    (name): ArrayLike<number> => history.getChild(name)?.toArray(),
  );
  const rowsOf = groupBy(new Array(history.numRows).keys(), (row) => zone[row]);
  const species: string[] = JSON.parse(snapshot.schema.metadata.get('species') ?? '[]');
  const unitMass = snapshot.schema.metadata.get('geometry') === 'spherical' ? SOLAR_MASS : 1;

  /** Where the run did not burn the zone, in a shock, below its threshold or past its limit, it is held too cold to burn. */
  const switched = (rows: readonly number[], mass: number): TracerHistory => {
    const hot = (when: number, row: number) => [when, temperature[row], density[row]];
    const cold = (when: number, row: number) => [when, TOO_COLD_TO_BURN, density[row]];
    const points = rows.flatMap((row, i) => {
      const [previous, next] = [rows[i - 1] ?? row, rows[i + 1] ?? row];
      const share = burnShare[row];
      // Each step's burn reaches half way to the steps on either side.
      const [from, to] = [(time[previous] + time[row]) / 2, (time[row] + time[next]) / 2];
      if (share > 0 && share < 1) {
        const stop = Math.min(from + share * (to - from), to);
        return [hot(from, previous), hot(stop, row), cold(stop, row), cold(to, row)];
      }
      const times = [burnShare[previous] === share ? [] : from, time[row], burnShare[next] === share ? [] : to].flat();
      return times.map((when) => (share > 0 ? hot : cold)(when, row));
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
