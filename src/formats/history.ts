// Histories in text: XNet's th_*, FERN's profiles, and tables with a header or a --columns, of one zone or of many.
import { InputError } from '../errors.ts';
import { type ColumnMeanings, meaningsOfHeader, meaningsOfSpec } from './column-names.ts';
import { Dialect } from './delimited.ts';
import { HistoryRows, type TracerHistory } from './history-rows.ts';
import { type Line, parseNumber } from './text.ts';

const XNET_COLUMNS = 'time temp:GK dens';
const FERN_COLUMNS = 'skip time temp:K dens';

/** A table whose opening has been read. Its rows can be gone through once. */
export class HistoryText {
  readonly meanings: ColumnMeanings;
  /** -1 if the table is of one zone. */
  readonly idColumn: number;

  private readonly lines: Iterator<Line>;
  private readonly firstRow: Line;
  private readonly dialect: Dialect;
  private readonly width: number;
  /** XNet's start and stop. */
  private readonly span: { startTime: number; endTime: number } | undefined;

  /** `columns` overrules whatever the file says of its own. */
  constructor(name: string, lines: Iterable<Line>, columns?: string) {
    const opening: Line[] = [];
    this.lines = lines[Symbol.iterator]();
    let line: Line | undefined = this.lines.next().value;
    for (; line && !isRow(line); line = this.lines.next().value) opening.push(line);
    if (!line) throw new InputError(`${name}: found no rows of time, temperature and density`);
    this.firstRow = line;
    this.dialect = new Dialect(line.text);
    this.width = this.dialect.cells(line.text).length;

    // After its title, an XNet file has three lines with one number each (start, stop, first step). A FERN profile has
    // one: a row count, which is often wrong. A fourth such line is a title that starts with a number.
    const plain = opening.filter(({ isComment }) => !isComment);
    const numbered = plain.slice(plain.findLastIndex(({ fields }) => parseNumber(fields[0] ?? '') === undefined) + 1);
    const isXnet = numbered.length === 3 || (numbered.length === 4 && plain.length === 4);
    const isFern = numbered.length === 1 && this.width === 4 && /^\d+$/.test(numbered[0].fields.join());
    const header = isXnet || columns !== undefined ? undefined : this.findHeader(opening);
    const xnetColumns = this.width > 3 ? `${XNET_COLUMNS} ye` : XNET_COLUMNS;
    const spec = columns ?? (isXnet ? xnetColumns : isFern && !header ? FERN_COLUMNS : undefined);
    const meanings = spec === undefined ? header : meaningsOfSpec(spec);
    if (!meanings) {
      throw line.error('nothing above this row names its columns; name them with --columns, as in "time temp:GK dens"');
    }
    this.meanings = meanings;
    this.idColumn = meanings.findIndex((meaning) => meaning?.quantity === 'id');
    this.span = isXnet ? readSpan(numbered.slice(-3)) : undefined;
  }

  *rows(): Generator<Line> {
    for (let line: Line | undefined = this.firstRow; line; line = this.lines.next().value) {
      if (!line.isComment) yield line;
    }
  }

  idOf(row: Line): string {
    return this.dialect.cells(row.text)[this.idColumn] ?? '';
  }

  /** From the rows of one zone. */
  read(rows: Iterable<Line>): TracerHistory {
    const { dialect, meanings } = this;
    const gathered = new HistoryRows(meanings);
    const needed = Math.min(this.width, meanings.length);
    for (const line of rows) {
      const cells = dialect.cells(line.text);
      if (cells.length < needed || cells.length > Math.max(this.width, meanings.length)) {
        throw line.error(`this row has ${cells.length} columns, but the first has ${this.width}`);
      }
      gathered.add((column, quantity) => dialect.number(line, cells[column], `a ${quantity}`), line.place);
    }
    return { ...gathered.finish(), ...this.span };
  }

  /** The last line above the rows that names the columns, in a comment or not. Its units may be on the line below it. */
  private findHeader(opening: readonly Line[]): ColumnMeanings | undefined {
    const cellsOf = (line: Line) => {
      const text = line.text.replace(/^\s*#+ */, '');
      return new Dialect(text).cells(text);
    };
    for (let i = opening.length - 1; i >= 0; i--) {
      const { place, isComment } = opening[i];
      const headings = cellsOf(opening[i]);
      if (headings.length < this.width || (isComment && headings.length > this.width)) continue;
      const meanings = meaningsOfHeader(headings, place);
      if (!meanings) continue;
      const below = opening.slice(i + 1).filter((line) => !/^[-#=\s]*$|^\s*\d+[\s,;]*$/.test(line.text));
      const units = below[0] && cellsOf(below[0]);
      const stray = below.find((line) => !line.isComment && cellsOf(line).some((cell) => this.dialect.isNumber(cell)));
      if (stray) throw stray.error('this row has a cell that is not a number');
      if (units?.length !== headings.length) return meanings;
      return meaningsOfHeader(
        headings.map((heading, column) => (/[[(]/.test(heading) ? heading : `${heading} (${units[column]})`)),
        below[0].place,
      );
    }
    return undefined;
  }
}

/** A file that holds one zone. */
export function readHistory(name: string, lines: Iterable<Line>, columns?: string): TracerHistory {
  const table = new HistoryText(name, lines, columns);
  function* ofOneZone(): Generator<Line> {
    let firstId: string | undefined;
    for (const row of table.rows()) {
      const id = table.idColumn < 0 ? '' : table.idOf(row);
      firstId ??= id;
      if (id !== firstId)
        throw row.error('a second zone begins here; name a table of many zones by itself, not by its folder');
      yield row;
    }
  }
  return table.read(ofOneZone());
}

/** At least three numbers, and few words. A row with one cell garbled still counts, so that it is not taken for a title. */
function isRow(line: Line): boolean {
  if (line.isComment) return false;
  const dialect = new Dialect(line.text);
  const cells = dialect.cells(line.text).filter(Boolean);
  const numbers = cells.filter((cell) => dialect.isNumber(cell)).length;
  const nearNumbers = cells.filter((cell) => /^([-+.,]?\d|nan$|inf)/i.test(cell)).length;
  return numbers >= 2 && nearNumbers >= 3 && nearNumbers >= cells.length / 2;
}

function readSpan([start, stop]: readonly Line[]): { startTime: number; endTime: number } {
  const numberOn = (line: Line, meaning: string) => {
    const isDecimalComma = /^\s*[-+]?\d+,\d+(?:[ed][-+]?\d+)?(\s|;|$)/i.test(line.text);
    return line.toNumber(
      isDecimalComma ? line.text.trim().split(/[\s;]/)[0].replace(',', '.') : line.fields[0],
      meaning,
    );
  };
  const startTime = numberOn(start, 'the start time');
  const endTime = numberOn(stop, 'the stop time');
  if (endTime < startTime) throw stop.error(`the stop time ${endTime} is before the start time ${startTime}`);
  return { startTime, endTime };
}
