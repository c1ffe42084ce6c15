// Tables of temperature and rate, as papers and STARLIB print them.

import { InputError } from '../errors.ts';
import { MOST_RATE_ROWS } from '../limits.ts';
import type { RateTable } from '../nuclear/rate-table.ts';
import { Line, parseNumber, quote, type TextFile } from './text.ts';

/** Tables put this, or zero, for a rate that is too small to print. */
const NIL = 1e-99;
/** A larger temperature cannot be in 1e9 K, nor a smaller one in K. */
const [HOTTEST_T9, COLDEST_KELVIN] = [200, 1e4];
/** STARLIB's factor uncertainties are from 1 up to this. */
const LARGEST_UNCERTAINTY = 100;
const OTHER_UNITS = /\b(T_?[678]|MK|kT|keV|log\w*|ln)\b/;

/** Any lines above the first row are passed over, since no two papers head their columns alike. */
export function readRateTable({ name, lines, comments }: TextFile): RateTable {
  const cells = lines.map(cellsOf);
  const first = cells.findIndex((row) => row.length > 1 && row.every((cell) => parseNumber(cell) !== undefined));
  if (first < 0) throw new InputError(`${name}: found no row of a temperature and a rate`);
  if (lines.length - first > MOST_RATE_ROWS)
    throw new InputError(`${name}: a table of a rate may have ${MOST_RATE_ROWS} rows, and this has more`);
  const slip = lines.find((_, i) => i < first && /^\d*\.\d/.test(cells[i][0]));
  if (slip) throw slip.error(`expected a row of numbers, found ${quote(slip.text.trim())}`);
  const heading = [...comments, ...lines].find(({ number }) => number === lines[first].number - 1);
  if (heading && OTHER_UNITS.test(heading.text))
    throw heading.error('give the temperature in K or in 1e9 K, and the rate itself, not its logarithm');

  const rows = lines.slice(first).map((line, i) => {
    const row = cells[first + i].map((cell) => line.toNumber(cell, 'a number'));
    if (row.length === cells[first].length) return row;
    throw line.error(`this row has ${row.length} columns, but the table has ${cells[first].length}`);
  });
  const column = rateColumnOf(rows, name);
  const scale = rows.every(([temperature]) => temperature >= COLDEST_KELVIN) ? 1e9 : 1;
  const points = rows.map((row, i) => ({ t9: row[0] / scale, rate: row[column], line: lines[first + i] }));
  if (points[0].t9 > points[points.length - 1].t9) points.reverse();
  const start = points.findIndex(({ rate }) => rate > NIL);
  for (const [i, { t9, rate, line }] of points.entries()) {
    if (!(t9 > (points[i - 1]?.t9 ?? 0))) throw line.error('the temperatures must be positive, distinct and in order');
    if (t9 > HOTTEST_T9) throw line.error('the first column must be the temperature, in K or in 1e9 K');
    if (rate < 0 || (i > start && start >= 0 && rate <= NIL))
      throw line.error('the rate must be positive, except in the coldest rows');
  }
  const kept = start < 0 ? [] : points.slice(start);
  if (kept.length < 2) throw new InputError(`${name}: a table needs two rows with a positive rate`);
  return { t9: kept.map(({ t9 }) => t9), rate: kept.map(({ rate }) => rate) };
}

/** Journals print 1.2×10^-5, and their sources part the cells by &. */
function cellsOf({ text, number }: Line): string[] {
  const plain = text
    .replace(/\\times|[$}{]/g, (mark) => (mark.length > 1 ? 'x' : ''))
    .replace(/\s*[x×]\s*10\^?([-+]?\d+)/g, 'e$1')
    .replace(/[&|]|\\\\/g, ' ');
  return new Line(plain, '', number).fields;
}

/** The only one; STARLIB's, before its uncertainty; or the middle one of a low, a recommended and a high rate. */
function rateColumnOf(rows: readonly (readonly number[])[], name: string): number {
  const { length } = rows[0];
  if (length === 2 || (length === 3 && rows.every((row) => row[2] >= 1 && row[2] <= LARGEST_UNCERTAINTY))) return 1;
  const isMiddle = (column: number) => rows.every((row) => row[column] === row.slice(1, 4).sort((a, b) => a - b)[1]);
  const middle = length > 3 ? [2, 1, 3].find(isMiddle) : undefined;
  if (middle) return middle;
  throw new InputError(
    `${name}: it is not clear which of its ${length} columns is the rate; keep only the temperature and that`,
  );
}
