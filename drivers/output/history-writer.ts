import { tableOver } from '../../zones/arrow-columns.ts';
import type { ZoneColumns } from '../../zones/columns.ts';
import { encodeArrow, numberedFile } from './arrow-file.ts';
import type { OutputFolder } from './folder.ts';

const ROWS_PER_FILE = 1 << 17;

/** How far a zone may drift from its last row. Above HOT, in K, rates are steep and fast enough to need the finer limit. */
const HOT = 1e9;
const HOT_TEMPERATURE_DRIFT = 0.003;
const COOL_TEMPERATURE_DRIFT = 0.03;
const DENSITY_DRIFT = 0.03;

/** One state of every zone. */
class Samples {
  readonly time: Float64Array;
  readonly temperature: Float64Array;
  readonly density: Float64Array;
  readonly burning: Uint8Array;

  constructor(length: number) {
    this.time = new Float64Array(length).fill(Number.NaN);
    this.temperature = new Float64Array(length);
    this.density = new Float64Array(length);
    this.burning = new Uint8Array(length);
  }

  copy(to: number, source: Samples, from: number): void {
    this.time[to] = source.time[from];
    this.temperature[to] = source.temperature[from];
    this.density[to] = source.density[from];
    this.burning[to] = source.burning[from];
  }
}

/**
 * Writes each zone's temperature and density against time. A step is left out only if both it and the next lie close
 * to the zone's last row, so quiet stretches cost little and a shock has a row on every step. So do both sides of a
 * change in whether the zone burns.
 */
export class HistoryWriter {
  private readonly folder: OutputFolder;
  private readonly columns: ZoneColumns;
  private readonly lastWritten: Samples;
  private readonly lastSeen: Samples;
  private readonly pending = new Samples(ROWS_PER_FILE);
  private readonly pendingZone = new Int32Array(ROWS_PER_FILE);
  private pendingRows = 0;
  private files = 0;

  constructor(folder: OutputFolder, columns: ZoneColumns) {
    this.folder = folder;
    this.columns = columns;
    this.lastWritten = new Samples(columns.mass.length);
    this.lastSeen = new Samples(columns.mass.length);
    this.see(0);
    this.keepAll();
  }

  record(time: number): void {
    const { temperature, density, burning } = this.columns;
    const { lastWritten, lastSeen } = this;
    for (let zone = 0; zone < density.length; zone++) {
      const allowed = temperature[zone] > HOT ? HOT_TEMPERATURE_DRIFT : COOL_TEMPERATURE_DRIFT;
      const hasMoved =
        Math.abs(temperature[zone] - lastWritten.temperature[zone]) > allowed * temperature[zone] ||
        Math.abs(density[zone] - lastWritten.density[zone]) > DENSITY_DRIFT * density[zone] ||
        burning[zone] !== lastSeen.burning[zone] ||
        burning[zone] !== lastWritten.burning[zone];
      if (hasMoved) this.keep(zone);
    }
    this.see(time);
  }

  close(): void {
    this.keepAll();
    if (this.pendingRows > 0) this.flush();
  }

  private see(time: number): void {
    this.lastSeen.time.fill(time);
    this.lastSeen.temperature.set(this.columns.temperature);
    this.lastSeen.density.set(this.columns.density);
    this.lastSeen.burning.set(this.columns.burning);
  }

  private keepAll(): void {
    for (let zone = 0; zone < this.columns.mass.length; zone++) this.keep(zone);
  }

  /** Makes a row of the zone's state at the last step seen. */
  private keep(zone: number): void {
    if (this.lastSeen.time[zone] === this.lastWritten.time[zone]) return;
    if (this.pendingRows === ROWS_PER_FILE) this.flush();
    this.lastWritten.copy(zone, this.lastSeen, zone);
    this.pending.copy(this.pendingRows, this.lastSeen, zone);
    this.pendingZone[this.pendingRows++] = zone;
  }

  private flush(): void {
    const { pending, pendingRows: rows } = this;
    const table = tableOver([
      { name: 'zone', values: this.pendingZone.subarray(0, rows) },
      { name: 'time', unit: 's', values: pending.time.subarray(0, rows) },
      { name: 'temperature', unit: 'K', values: pending.temperature.subarray(0, rows) },
      { name: 'density', unit: 'g/cm^3', values: pending.density.subarray(0, rows) },
      { name: 'burning', values: pending.burning.subarray(0, rows) },
    ]);
    this.folder.write(numberedFile('history', this.files), encodeArrow(table, 'history'));
    this.files++;
    this.pendingRows = 0;
  }
}
