// Histories of temperature and density, from a table of one zone or of many.
import { InputError } from '../errors.ts';
import type { Trajectory } from '../integrate/single-zone.ts';
import { HISTORY, PARTICLE_HISTORY } from './history-kind.ts';
import { HistoryRows, kelvinsByPeak, type TracerHistory } from './history-rows.ts';
import { type Column, Columns } from './table/columns.ts';
import type { Row, Rows, Table } from './table/table.ts';
import { textTable } from './table/text-table.ts';
import type { Line } from './text.ts';

/** A table whose columns have been understood as a history's. */
export class HistoryTable<Given = Rows> {
  readonly table: Table<Given>;
  readonly columns: Columns<Given>;
  readonly time: Column;
  readonly temperature: Column;
  readonly density: Column;
  readonly id: Column | undefined;
  readonly ye: Column | undefined;
  readonly mass: Column | undefined;
  /** In the unit that `temperature` reads, if the table states one. */
  readonly kelvins: 1 | undefined;
  /** The same as `readOneZone` took it. */
  kelvinsTaken: number | undefined;

  /** `spec` overrules the names in the file, and any unit for which it has its own. */
  constructor(table: Table<Given>, spec?: string) {
    // In other tables, a column of that name may be the rank that holds the particle for now.
    const kind = table.origin === 'FLASH' || spec !== undefined ? PARTICLE_HISTORY : HISTORY;
    const columns = new Columns(table, kind, spec);
    this.table = table;
    this.columns = columns;
    this.time = columns.get('time');
    this.temperature = columns.get('temperature');
    this.density = columns.get('density');
    this.id = columns.find('id');
    this.ye = columns.find('ye');
    this.mass = columns.find('mass');
    this.kelvins = this.temperature.unit === undefined ? undefined : 1;
  }

  rows(): Given {
    return this.columns.rows();
  }

  addTo(gathered: HistoryRows, row: Row): void {
    gathered.add(this.time.read(row), this.temperature.read(row), this.density.read(row), this.yeOf(row), row.position);
  }

  /** NaN if the row has none. Some codes leave it blank wherever it has not changed. */
  yeOf(row: Row): number {
    return this.ye && row.label(this.ye.index) !== '' ? this.ye.read(row) : Number.NaN;
  }

  /** From a zone's first row. */
  massOf(row: Row): number | undefined {
    const mass = this.mass?.read(row);
    if (mass !== undefined && !(mass >= 0 && mass < Infinity))
      throw new InputError(`${this.table.placeOf(row.position)}: the mass is negative or not finite`);
    return mass;
  }

  /** Over the times that the file itself gives, if any. */
  historyOf(rows: Trajectory, mass: number | undefined): TracerHistory {
    const { span } = this.table;
    const { time, temperature, density, electronFraction } = rows;
    const { startTime, endTime } = span ?? rows;
    return { time, temperature, density, electronFraction, startTime, endTime, mass, hasStopTime: span !== undefined };
  }

  readOneZone(this: HistoryTable): TracerHistory {
    const { table, id } = this;
    const gathered = new HistoryRows(table);
    let first: Row | undefined;
    for (const row of this.rows()) {
      first ??= row;
      if (id && row.label(id.index) !== first.label(id.index)) {
        throw new InputError(
          `${table.placeOf(row.position)}: a second zone begins here; name a table of many zones by itself, not by its folder`,
        );
      }
      this.addTo(gathered, row);
    }
    if (!first) throw new InputError(`${table.name}: found no rows of time, temperature and density`);
    this.kelvinsTaken = this.kelvins ?? kelvinsByPeak(gathered.hottest);
    return this.historyOf(gathered.finish(this.kelvins), this.massOf(first));
  }
}

/** A text file that holds one zone. */
export const readHistory = (name: string, lines: Iterable<Line>, spec?: string): TracerHistory =>
  new HistoryTable(textTable(name, lines, HISTORY, spec), spec).readOneZone();
