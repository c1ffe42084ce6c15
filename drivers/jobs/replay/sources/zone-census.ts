// A first pass over a table of many zones: which there are, how many rows each has, and whether those stand together.
import { InputError } from '../../../../src/errors.ts';
import { sum } from '../../../../src/formats/composition.ts';
import { ChangedFileError } from '../../../../src/formats/files.ts';
import type { HistoryTable } from '../../../../src/formats/history.ts';
import { tooManyRows } from '../../../../src/formats/history-rows.ts';
import type { Row, RowStream } from '../../../../src/formats/table/table.ts';
import { quote } from '../../../../src/formats/text.ts';
import { MOST_ROWS, MOST_TRACERS } from '../../../../src/limits.ts';
import { withRoomFor } from '../../../../src/math/growth.ts';
import { problemOf } from './source.ts';
import { type Id, ZoneIds } from './zone-ids.ts';

/** Zones are numbered from 0 as they first appear. */
export class ZoneCensus {
  readonly rowCounts: number[] = [];
  /** Whether each zone's rows follow one another. */
  isGrouped = false;
  /** Over all rows. Temperatures are as their column reads them. */
  readonly extremes = { startTime: Infinity, endTime: -Infinity, hottest: 0, densest: 0 };

  private readonly table: HistoryTable<RowStream>;
  private readonly index: ZoneIds;
  /** From each zone's first row, if the table has masses. */
  private masses = new Float64Array();
  private readonly problems = new Map<number, string>();
  /** s, of each zone's first and last row. */
  private startTimes = new Float64Array();
  private endTimes = new Float64Array();

  private constructor(table: HistoryTable<RowStream>) {
    this.table = table;
    this.index = new ZoneIds(table.columns.get('id').index, table.columns.find('cpu')?.index);
  }

  static async of(table: HistoryTable<RowStream>): Promise<ZoneCensus> {
    const census = new ZoneCensus(table);
    const { index, rowCounts } = census;
    let [runs, last] = [0, -1];
    for await (const rows of table.rows()) {
      for (const row of rows) {
        const id = index.idIn(row);
        const zone = index.zoneWith(id) ?? census.enrol(id, row);
        if (zone !== last) runs++;
        last = zone;
        if (++rowCounts[zone] > MOST_ROWS) throw tooManyRows(table.table.placeOf(row.position));
        census.measure(row, zone);
      }
    }
    census.isGrouped = runs === rowCounts.length;
    census.refuseStrayRow();
    return census;
  }

  get ids(): readonly Id[] {
    return this.index.ids;
  }

  get totalMass(): number | undefined {
    return this.table.mass && sum(this.masses);
  }

  nameOf(zone: number): string {
    return this.index.nameOf(zone);
  }

  zoneWith(id: Id): number | undefined {
    return this.index.zoneWith(id);
  }

  /** For a later pass. */
  zoneOf(row: Row): number {
    const zone = this.index.zoneWith(this.index.idIn(row));
    if (zone === undefined) throw new ChangedFileError(this.table.table.name);
    return zone;
  }

  massOf(zone: number): number | undefined {
    const problem = this.problems.get(zone);
    if (problem !== undefined) throw new InputError(problem);
    return this.table.mass && this.masses[zone];
  }

  /**
   * Two runs may number their tracers alike, and then begin them at the same time or cover much the same. Where an id
   * only begins once it has ended in another table, that is more likely one tracer, which must not be burnt twice.
   */
  refuseSequelOf(other: ZoneCensus): void {
    if (this.ids.length + other.ids.length === 2) return;
    let sequel: number | undefined;
    for (const [zone, id] of this.ids.entries()) {
      const twin = other.zoneWith(id);
      if (twin === undefined) continue;
      if (this.startTimes[zone] === other.startTimes[twin]) return;
      if (this.startTimes[zone] >= other.endTimes[twin] || other.startTimes[twin] >= this.endTimes[zone])
        sequel ??= zone;
    }
    if (sequel !== undefined)
      throw new InputError(
        `${other.table.table.name} and ${this.table.table.name} both have the zone ${this.nameOf(sequel)}, one after the other in time. If that is one tracer, join the files in order of time; if not, replay them apart`,
      );
  }

  /** A name that is mistyped in one row would make a second zone, with the whole of the first one's mass. */
  private refuseStrayRow(): void {
    const { ids, rowCounts } = this;
    const likeness = (id: Id) => `${id}`.normalize('NFKC').toLowerCase().replace(/\.$/, '');
    const lone = new Map(
      ids.flatMap((id, zone) => (rowCounts[zone] === 1 && typeof id === 'string' ? [[likeness(id), id] as const] : [])),
    );
    const twin = lone.size > 0 ? ids.find((id, zone) => rowCounts[zone] > 1 && lone.has(likeness(id))) : undefined;
    if (twin !== undefined)
      throw new InputError(
        `${this.table.table.name}: ${quote(`${lone.get(likeness(twin))}`)} has one row, and is nearly the name of ${quote(`${twin}`)}; spell each zone's name in one way`,
      );
  }

  private enrol(id: Id, first: Row): number {
    const zone = this.rowCounts.length;
    const problem =
      zone === MOST_TRACERS ? `a table may have ${MOST_TRACERS} zones; replay it in parts` : this.index.add(id);
    if (problem) throw new InputError(`${this.table.table.placeOf(first.position)}: ${problem}`);
    this.rowCounts.push(0);
    if (zone === this.masses.length)
      [this.masses, this.startTimes, this.endTimes] = [this.masses, this.startTimes, this.endTimes].map((column) =>
        withRoomFor(zone + 1, column),
      );
    this.startTimes[zone] = Infinity;
    this.endTimes[zone] = -Infinity;
    try {
      const mass = this.table.massOf(first);
      if (mass !== undefined) this.masses[zone] = mass;
    } catch (error) {
      this.problems.set(zone, problemOf(error).problem);
    }
    return zone;
  }

  private measure(row: Row, zone: number): void {
    const { table, extremes, startTimes, endTimes } = this;
    try {
      const time = table.time.read(row);
      const temperature = table.temperature.read(row);
      const density = table.density.read(row);
      if (!Number.isFinite(time + temperature + density)) return;
      if (this.rowCounts[zone] === 1) startTimes[zone] = time;
      endTimes[zone] = time;
      extremes.startTime = Math.min(extremes.startTime, time);
      extremes.endTime = Math.max(extremes.endTime, time);
      extremes.hottest = Math.max(extremes.hottest, temperature);
      extremes.densest = Math.max(extremes.densest, density);
    } catch (error) {
      // A bad row fails its own zone, when that is read.
      problemOf(error);
    }
  }
}
