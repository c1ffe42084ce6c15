import { InputError } from '../../errors.ts';
import type { Line } from '../text.ts';
import type { Dialect } from './dialect.ts';
import { ecsvLayout } from './ecsv.ts';
import { type Layout, type LayoutReader, Lookahead } from './layout.ts';
import { plainLayout } from './plain-layout.ts';
import { journalLayout, namedIndexLayout } from './printed-layouts.ts';
import { castroLayout, mesaDataLayout, mesaModelLayout } from './stellar-layouts.ts';
import type { Row, Table, TableKind } from './table.ts';

const LAYOUTS = [ecsvLayout, mesaDataLayout, mesaModelLayout, castroLayout, journalLayout, namedIndexLayout];

/** It may close a table that is laid out for the eye. */
const isRule = (text: string): boolean => /^[-=+|][-=+|\s]*$/.test(text) && /[-=+|]{3}/.test(text);

export interface TextKind extends TableKind {
  /** A layout that only this kind has. */
  readonly layout?: LayoutReader;
}

/** Reads as far as the first row. Undefined if there is none. `spec` is the user's naming of the columns. */
export function findTextTable(name: string, text: Iterable<Line>, kind: TextKind, spec?: string): Table | undefined {
  const lines = new Lookahead(text);
  let layout: Layout | undefined;
  for (const read of LAYOUTS) layout ??= read(lines);
  layout ??= kind.layout?.(lines) ?? plainLayout(lines, kind, spec !== undefined);
  if (!layout || !lines.at(layout.firstRow)) return undefined;
  const { firstRow, dialect, hasTrailer, ...header } = layout;
  const mostRows = (hasTrailer && header.statedRows) || Infinity;
  const named = (spec ?? header.impliedColumns)?.trim().split(/[\s,]+/).length;
  return {
    ...header,
    name,
    placeOf: (line) => `${name}:${line}`,
    *rows(_columns, takeNote) {
      let shape: RowShape | undefined;
      let count = 0;
      for (const line of lines.from(firstRow)) {
        const { isComment } = line;
        if (isComment) takeNote?.(line);
        if (isComment || isRule(line.text)) continue;
        shape ??= shapeOf(line, dialect, header.headings.length, named);
        yield new TextRow(line, shape);
        if (++count === mostRows) return;
      }
    },
  };
}

export function textTable(name: string, text: Iterable<Line>, kind: TextKind, spec?: string): Table {
  const table = findTextTable(name, text, kind, spec);
  if (table) return table;
  throw new InputError(`${name}: found no header such as ${kind.example}, or no rows of numbers under it`);
}

/** How many cells a row may have. Words at its end may be left out, but not numbers, which would shift the others. */
interface RowShape {
  readonly dialect: Dialect;
  readonly fewest: number;
  readonly most: number;
}

function shapeOf(first: Line, dialect: Dialect, headings: number, named = headings): RowShape {
  const numbers = dialect.cells(first.text).findLastIndex((cell) => dialect.isNumber(cell)) + 1;
  return { dialect, fewest: Math.min(numbers, named), most: Math.max(headings, named) };
}

class TextRow implements Row {
  readonly position: number;
  private readonly line: Line;
  private readonly shape: RowShape;
  /** Cut when first read, so that rows are quickly counted. */
  private cells: string[] | undefined;

  constructor(line: Line, shape: RowShape) {
    this.position = line.number;
    this.line = line;
    this.shape = shape;
  }

  number(column: number, meaning: string): number {
    const { line } = this;
    const { dialect, fewest, most } = this.shape;
    this.cells ??= dialect.cells(line.text);
    const { length } = this.cells;
    if (length > most || (length < fewest && dialect.places(line.text) < fewest))
      throw line.error(`this row has ${length} columns, but the table has ${most}`);
    return dialect.number(line, this.cells[column], meaning);
  }

  label(column: number): string {
    this.cells ??= this.shape.dialect.cells(this.line.text);
    return this.cells[column] ?? '';
  }
}
