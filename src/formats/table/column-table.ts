// A table that comes as batches of whole columns, as binary containers give it.
import { InputError } from '../../errors.ts';
import { parseNumber, quote } from '../text.ts';
import type { Row } from './table.ts';

/** An empty cell is NaN among numbers, and '' among words. */
export type Cells = Float64Array | readonly string[];

export interface Batch {
  readonly length: number;
  /** By their place in the table. Only those that were asked for are there. */
  readonly columns: readonly (Cells | undefined)[];
}

/** Numbers if that loses nothing, and otherwise words. */
export function cellsOf(values: ArrayLike<unknown>): Cells {
  if (values instanceof Float64Array) return values;
  const numbers = new Float64Array(values.length);
  for (let row = 0; row < values.length; row++) {
    const value = values[row] ?? Number.NaN;
    if (typeof value !== 'number' && !(typeof value === 'bigint' && Number.isSafeInteger(Number(value))))
      return Array.from(values, wordOf);
    numbers[row] = Number(value);
  }
  return numbers;
}

const wordOf = (value: unknown): string =>
  (value instanceof Uint8Array ? Buffer.from(value).toString() : String(value ?? '')).trim();

export function* rowsOfBatches(batches: Iterable<Batch>, placeOf: (position: number) => string): Generator<Row> {
  let position = 0;
  for (const { length, columns } of batches)
    for (let index = 0; index < length; index++) yield new BatchRow(columns, index, position++, placeOf);
}

class BatchRow implements Row {
  readonly position: number;
  private readonly columns: Batch['columns'];
  private readonly index: number;
  private readonly placeOf: (position: number) => string;

  constructor(columns: Batch['columns'], index: number, position: number, placeOf: (position: number) => string) {
    this.position = position;
    this.columns = columns;
    this.index = index;
    this.placeOf = placeOf;
  }

  number(column: number, meaning: string): number {
    const cell = this.label(column);
    const value = typeof cell === 'number' ? cell : parseNumber(cell);
    if (value !== undefined) return value;
    throw new InputError(
      `${this.placeOf(this.position)}: expected ${meaning}, found ${cell ? quote(`${cell}`) : 'nothing'}`,
    );
  }

  label(column: number): string | number {
    const cell = this.columns[column]?.[this.index] ?? '';
    return Number.isNaN(cell) ? '' : cell;
  }
}
