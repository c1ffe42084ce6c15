import { join } from 'node:path';
import { SOLAR_MASS } from '../../src/constants.ts';
import { InputError } from '../../src/errors.ts';
import type { TracerHistory } from '../../src/formats/history-rows.ts';
import { COLDEST_FIT } from '../../src/nuclear/fit-table.ts';
import { numbersIn, readArrow } from '../input/arrow.ts';
import { numberedFile, numberedFilesIn } from '../output/folder.ts';
import type { Source } from './source.ts';

/** K. Just inside the range of the fits, so that it raises no warning. */
const TOO_COLD_TO_BURN = 1.01 * COLDEST_FIT;
const MOST_POINTS_PER_ROW = 4;
const NO_ROW = -1;

/** The zones of a run, with their masses and the compositions that they began with. */
export function runSource(folder: string, prefix: string): Source {
  const snapshotPath = join(folder, 'snapshots', '0000.arrow');
  const historyFolder = join(folder, 'history');
  const parts = numberedFilesIn(historyFolder, 'arrow');
  if (parts.length === 0 || parts.some((part, i) => part !== numberedFile(historyFolder, i, 'arrow'))) {
    throw new InputError(`${historyFolder}: some of its numbered files are missing`);
  }
  const snapshot = readArrow(snapshotPath, 'snapshot');
  const [masses, massFractions] = ['mass', 'massFractions'].map((name) => numbersIn(snapshot, name, snapshotPath));
  const species: string[] = JSON.parse(snapshot.schema.metadata.get('species') ?? '[]');
  const unitMass = snapshot.schema.metadata.get('geometry') === 'spherical' ? SOLAR_MASS : 1;
  const histories = new ZoneHistories(parts, historyFolder, snapshot.numRows);
  return {
    count: snapshot.numRows,
    files: [snapshotPath, ...parts],
    *entries() {
      for (let zone = 0; zone < snapshot.numRows; zone++) {
        const fractions = new Map(species.map((name, s) => [name, massFractions[species.length * zone + s]]));
        yield {
          name: `${prefix}${zone}`,
          composition: { source: snapshotPath, massFractions: fractions },
          load: () => {
            const history = histories.of(zone);
            return history
              ? { history: { ...history, mass: masses[zone] / unitMass } }
              : { problem: `${historyFolder}: zone ${zone} has no rows` };
          },
        };
      }
    },
  };
}

/** A run's history files, in which the rows of all zones are interleaved. */
class ZoneHistories {
  private readonly time: ArrayLike<number>;
  private readonly temperature: ArrayLike<number>;
  private readonly density: ArrayLike<number>;
  private readonly burnShare: ArrayLike<number>;
  /** Each zone's rows are a list. */
  private readonly firstRow: Int32Array;
  private readonly nextRow: Int32Array;
  private readonly rowCount: Int32Array;

  constructor(paths: readonly string[], folder: string, zones: number) {
    const table = paths.map((path) => readArrow(path, 'history')).reduce((whole, part) => whole.concat(part));
    const zone = numbersIn(table, 'zone', folder);
    this.time = numbersIn(table, 'time', folder);
    this.temperature = numbersIn(table, 'temperature', folder);
    this.density = numbersIn(table, 'density', folder);
    // Histories from before there was a limiter say only whether the zone burnt.
    this.burnShare = numbersIn(table, table.getChild('burnShare') ? 'burnShare' : 'burning', folder);
    this.firstRow = new Int32Array(zones).fill(NO_ROW);
    this.nextRow = new Int32Array(zone.length);
    this.rowCount = new Int32Array(zones);
    for (let row = zone.length - 1; row >= 0; row--) {
      this.nextRow[row] = this.firstRow[zone[row]];
      this.firstRow[zone[row]] = row;
      this.rowCount[zone[row]]++;
    }
  }

  /** Where the run did not burn the zone, in a shock, below its threshold or past its limit, it is held too cold to burn. */
  of(zone: number): TracerHistory | undefined {
    const { time, burnShare, nextRow } = this;
    if (this.rowCount[zone] === 0) return undefined;
    const [times, temperatures, densities] = [0, 1, 2].map(
      () => new Float64Array(MOST_POINTS_PER_ROW * this.rowCount[zone]),
    );
    let points = 0;
    const add = (when: number, row: number, isBurning: boolean): void => {
      times[points] = when;
      temperatures[points] = isBurning ? this.temperature[row] : TOO_COLD_TO_BURN;
      densities[points++] = this.density[row];
    };
    for (let row = this.firstRow[zone], previous = row; row !== NO_ROW; previous = row, row = nextRow[row]) {
      const next = nextRow[row] === NO_ROW ? row : nextRow[row];
      const share = burnShare[row];
      // Each step's burn reaches half way to the steps on either side.
      const from = (time[previous] + time[row]) / 2;
      const to = (time[row] + time[next]) / 2;
      if (share > 0 && share < 1) {
        const stop = Math.min(from + share * (to - from), to);
        add(from, previous, true);
        add(stop, row, true);
        add(stop, row, false);
        add(to, row, false);
      } else {
        if (burnShare[previous] !== share) add(from, row, share > 0);
        add(time[row], row, share > 0);
        if (burnShare[next] !== share) add(to, row, share > 0);
      }
    }
    return {
      time: times.slice(0, points),
      temperature: temperatures.slice(0, points),
      density: densities.slice(0, points),
      startTime: times[0],
      endTime: times[points - 1],
    };
  }
}
