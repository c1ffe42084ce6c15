import { InputError } from '../errors.ts';
import type { HistoryTable } from '../integrate/history.ts';
import type { Trajectory } from '../integrate/single-zone.ts';
import { type Line, parseNumber, type TextFile } from './text.ts';

/** K. A table that never gets above the first is in other units than its format says; so is one that passes the second. */
const LEAST_PEAK = 1e3;
const HOTTEST = 1e12;

/**
 * An XNet th_* file or a FERN profile. After its title, the first has three lines with one number each (start, stop,
 * first step) and the second has one (a row count, which is often wrong and is not used).
 */
export function readHistory(file: TextFile): Trajectory {
  const firstRow = file.lines.findIndex((line) => leadingNumbers(line) >= 3);
  if (firstRow < 0) throw new InputError(`${file.name}: found no rows of time, temperature and density`);
  const titleEnd = file.lines.slice(0, firstRow).findLastIndex((line) => leadingNumbers(line) !== 1);
  const header = file.lines.slice(titleEnd + 1, firstRow);
  const rows = file.lines.slice(firstRow);

  if (header.length === 1 && leadingNumbers(rows[0]) === 4) {
    const table = readRows(rows, 1, 1, 'a FERN profile gives it in kelvin');
    return { ...table, startTime: table.time[0], endTime: table.time[rows.length - 1] };
  }
  // A fourth line is a title that starts with a number.
  if (header.length === 3 || (header.length === 4 && titleEnd < 0)) {
    const [start, stop] = header.slice(-3);
    const startTime = start.toNumber(start.fields[0], 'the start time');
    const endTime = stop.toNumber(stop.fields[0], 'the stop time');
    if (endTime < startTime) throw stop.error(`the stop time ${endTime} is before the start time ${startTime}`);
    return { ...readRows(rows, 0, 1e9, 'an XNet history gives it in units of 1e9 K'), startTime, endTime };
  }
  throw rows[0].error(
    'before this first row, expected the start, stop and first-step lines of an XNet history or the row count of a FERN profile',
  );
}

function leadingNumbers({ fields }: Line): number {
  const firstWord = fields.findIndex((field) => parseNumber(field) === undefined);
  return firstWord < 0 ? fields.length : firstWord;
}

function readRows(rows: readonly Line[], timeColumn: number, kelvins: number, unitHint: string): HistoryTable {
  const time = new Float64Array(rows.length);
  const temperature = new Float64Array(rows.length);
  const density = new Float64Array(rows.length);
  const width = leadingNumbers(rows[0]);
  rows.forEach((line, i) => {
    const { fields } = line;
    time[i] = line.toNumber(fields[timeColumn], 'a time');
    temperature[i] = kelvins * line.toNumber(fields[timeColumn + 1], 'a temperature');
    density[i] = line.toNumber(fields[timeColumn + 2], 'a density');
    if (fields.length < width) throw line.error(`this row has ${fields.length} columns, but the first has ${width}`);
    if (time[i] < time[i - 1]) throw line.error(`time runs backwards, from ${time[i - 1]} to ${time[i]}`);
    if (temperature[i] <= 0 || density[i] <= 0) throw line.error('temperature and density must be positive');
    if (temperature[i] > HOTTEST)
      throw line.error(`the temperature reads as ${temperature[i].toExponential(2)} K; ${unitHint}`);
  });
  if (temperature.every((value) => value < LEAST_PEAK)) {
    throw rows[0].error(`the temperature never reaches ${LEAST_PEAK} K; ${unitHint}`);
  }
  return { time, temperature, density };
}
