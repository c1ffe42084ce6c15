import type { Matter } from '../eos/eos.ts';
import { lastAtOrBelow } from '../math/cubic-table.ts';
import { fastLog } from '../math/fast-log.ts';
import type { Int } from '../math/int.ts';
import { DENSITY_KINK_FACTOR, MOST_STEP_WARMING, PHOTODISINTEGRATING } from '../tuning.ts';

/** Temperature (K) and density (g/cm^3) against time (s). Times never fall; a repeated time is a jump. */
export interface HistoryTable {
  readonly time: Float64Array;
  readonly temperature: Float64Array;
  readonly density: Float64Array;
}

/** K and g/cm^3 */
export interface Conditions {
  readonly temperature: number;
  readonly density: number;
}

/** A stretch of a table, linear in time between its rows and constant outside them. Its clock starts at zero. */
export class History implements HistoryTable {
  /** False while the zone follows none. */
  isActive = false;
  rows: Int = 0;
  /** Set by `apply`: d ln T / dt and d ln(density) / dt. */
  temperatureRate = 0;
  densityRate = 0;

  time = new Float64Array(0);
  temperature = new Float64Array(0);
  density = new Float64Array(0);
  private lnTemperature = new Float64Array(0);
  private lnDensity = new Float64Array(0);
  private hasLogarithms = false;
  /** The interval in which the current step starts. */
  private interval: Int = 0;

  follow({ time, temperature, density }: HistoryTable, startTime: number, endTime: number): void {
    const [first, end] = [rowsUpTo(time, startTime), rowsBefore(time, endTime)];
    const times = framed(startTime, time.subarray(first, end), endTime);
    for (let row = 0; row < times.length; row++) times[row] -= startTime;
    this.time = times;
    [this.temperature, this.density] = [temperature, density].map((column) =>
      framed(between(time, column, first, startTime), column.subarray(first, end), between(time, column, end, endTime)),
    );
    this.rows = times.length;
    if (this.lnTemperature.length < times.length) {
      this.lnTemperature = new Float64Array(times.length);
      this.lnDensity = new Float64Array(times.length);
    }
    this.hasLogarithms = false;
    this.interval = 0;
    this.isActive = true;
  }

  /** Marks where a step starts. At a jump, a step that starts there sees the later value and one that ends there the earlier. */
  seek(time: number): void {
    if (this.isActive) this.interval = lastAtOrBelow(this.time, time);
  }

  /** The share of the rows that lies before a time in the current interval. Rows are densest where most happens. */
  shareBefore(time: number): number {
    const [from, to] = this.time.subarray(this.interval);
    return (this.interval + (to > from ? (time - from) / (to - from) : 0)) / (this.rows - 1);
  }

  /** Gives `matter` the temperature and density at a time in the current step. */
  apply(time: number, matter: Matter): void {
    if (!this.isActive) return;
    let i = this.interval;
    while (this.time[i + 1] < time && i + 2 < this.rows) i++;
    const span = this.time[i + 1] - this.time[i];
    const heating = (this.temperature[i + 1] - this.temperature[i]) / span;
    const compression = (this.density[i + 1] - this.density[i]) / span;
    const fraction = span > 0 ? (time - this.time[i]) / span : 0;
    matter.temperature = (1 - fraction) * this.temperature[i] + fraction * this.temperature[i + 1];
    matter.density = (1 - fraction) * this.density[i] + fraction * this.density[i + 1];
    this.temperatureRate = heating / matter.temperature;
    this.densityRate = compression / matter.density;
  }

  /**
   * s: the longest step from `time`. Hot matter may be at rest at both ends of a longer one and burn in between, where no
   * method would see it.
   */
  longestStep(time: number): number {
    if (!this.isActive) return Number.POSITIVE_INFINITY;
    const i = this.interval;
    const heating = (this.temperature[i + 1] - this.temperature[i]) / (this.time[i + 1] - this.time[i]);
    const temperature = this.temperature[i] + heating * (time - this.time[i]);
    const isHot = temperature > PHOTODISINTEGRATING || this.temperature[i + 1] > PHOTODISINTEGRATING;
    const longest = (MOST_STEP_WARMING * Math.max(temperature, PHOTODISINTEGRATING)) / Math.abs(heating);
    return isHot && time + longest > time ? longest : Number.POSITIVE_INFINITY;
  }

  /**
   * How far a step from `start` may go towards `end`. It passes rows as long as they all lie within `tolerance` of
   * one straight line in ln T, so it never steps over a spike and need not stop at every row of a smooth table.
   */
  reach(start: number, end: number, tolerance: number): number {
    const first = this.interval + 1;
    if (!this.isActive || this.time[first] >= end) return end;
    if (!this.hasLogarithms) this.takeLogarithms();
    const lastSmooth = Math.min(
      this.lastSmoothRow(this.temperature, this.lnTemperature, start, end, tolerance),
      this.lastSmoothRow(this.density, this.lnDensity, start, end, DENSITY_KINK_FACTOR * tolerance),
    );
    return Math.min(end, this.time[lastSmooth]);
  }

  /** On first use, since compiled code is far quicker at it than `follow` would be. */
  private takeLogarithms(): void {
    const { temperature, density, lnTemperature, lnDensity } = this;
    // @simd
    for (let row = 0; row < this.rows; row++) {
      lnTemperature[row] = fastLog(temperature[row]);
      lnDensity[row] = fastLog(density[row]);
    }
    this.hasLogarithms = true;
  }

  /** Each row passed narrows the range of slopes that a line from the start may have. */
  private lastSmoothRow(
    values: Float64Array,
    lnValues: Float64Array,
    start: number,
    end: number,
    tolerance: number,
  ): number {
    const { time } = this;
    const initial = fastLog(between(time, values, this.interval + 1, start));
    let leastSlope = Number.NEGATIVE_INFINITY;
    let greatestSlope = Number.POSITIVE_INFINITY;
    for (let row = this.interval + 1; ; row++) {
      const elapsed = time[row] - start;
      const rise = lnValues[row] - initial;
      if (rise < leastSlope * elapsed || rise > greatestSlope * elapsed) return row - 1;
      if (time[row] >= end) return row;
      leastSlope = Math.max(leastSlope, (rise - tolerance) / elapsed);
      greatestSlope = Math.min(greatestSlope, (rise + tolerance) / elapsed);
    }
  }
}

export function rowsUpTo(times: Float64Array, time: number): number {
  let rows = 0;
  while (rows < times.length && times[rows] <= time) rows++;
  return rows;
}

export function rowsBefore(times: Float64Array, time: number): number {
  let rows = times.length;
  while (rows > 0 && times[rows - 1] >= time) rows--;
  return rows;
}

/** The two differ only at a jump. */
export const stateAfter = (table: HistoryTable, time: number): Conditions =>
  stateBetween(table, rowsUpTo(table.time, time), time);

export const stateBefore = (table: HistoryTable, time: number): Conditions =>
  stateBetween(table, rowsBefore(table.time, time), time);

const stateBetween = ({ time, temperature, density }: HistoryTable, row: number, when: number): Conditions => ({
  temperature: between(time, temperature, row, when),
  density: between(time, density, row, when),
});

/** Of a column that is not negative. Zero if it is empty. */
export function peakOf(values: ArrayLike<number>): number {
  let peak = 0;
  for (let i = 0; i < values.length; i++) peak = Math.max(peak, values[i]);
  return peak;
}

function framed(first: number, inside: Float64Array, last: number): Float64Array<ArrayBuffer> {
  const values = new Float64Array(inside.length + 2);
  values[0] = first;
  values.set(inside, 1);
  values[inside.length + 1] = last;
  return values;
}

/** The value at a time that lies between `row` and the row before it; the end value if either is missing. */
export function between(times: Float64Array, values: Float64Array, row: number, time: number): number {
  if (row === 0) return values[0];
  if (row === values.length) return values[row - 1];
  const fraction = (time - times[row - 1]) / (times[row] - times[row - 1]);
  return (1 - fraction) * values[row - 1] + fraction * values[row];
}
