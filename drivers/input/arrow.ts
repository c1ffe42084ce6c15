import { type Table, tableFromIPC } from 'apache-arrow';
import { InputError } from '../../src/errors.ts';
import { readBytes } from '../../zones/files.ts';
import { checkStamp, type FormatName } from '../output/folder.ts';

/** With a `format`, it must be a file that splitburn wrote as that. */
export function readArrow(path: string, format?: FormatName): Table {
  const bytes = readBytes(path);
  let table: Table | undefined;
  try {
    table = tableFromIPC(bytes);
  } catch (error) {
    throw new InputError(`${path}: this Arrow file is cut short, damaged or compressed`, { cause: error });
  }
  if (table.numRows === 0) throw new InputError(`${path}: this Arrow file has no rows`);
  if (format) checkStamp(path, format, table.schema.metadata.get('format'), table.schema.metadata.get('formatVersion'));
  return table;
}

/** A numeric column, or all the values of a column of lists, row after row. */
export function numbersIn(table: Table, name: string, path: string): ArrayLike<number> {
  const column = table.getChild(name);
  const values = (column?.numChildren ? column.getChildAt(0) : column)?.toArray();
  if (!ArrayBuffer.isView(values)) throw new InputError(`${path}: it lacks the column ${name}`);
  return values as Float64Array;
}
