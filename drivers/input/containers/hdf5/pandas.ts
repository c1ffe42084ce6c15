import { Dataset, type Group } from 'h5wasm/node';
import { InputError } from '../../../../src/errors.ts';
import { type Cells, cellsOf } from '../../../../src/formats/table/column-table.ts';
import type { Heading } from '../../../../src/formats/table/table.ts';
import { columnOf, type Part, valuesOf, wordsOf } from './part.ts';

interface FrameColumn extends Heading {
  read(start: number, end: number): Cells;
}

/** pandas' default: an index, and for the columns of each type one matrix beside a list of their names. */
export function pandasFrame(group: Group, name: string): Part {
  const index = group.get('axis1');
  if (!(index instanceof Dataset))
    throw new InputError(`${name}: this frame has an index of several levels; write it with to_parquet`);
  const indexName = textOf(index, 'name');
  const columns: FrameColumn[] = [
    // A name of None is stored as its pickle.
    {
      text: indexName === 'N.' ? '' : indexName,
      unit: tickOf(textOf(index, 'kind')),
      read: (start, end) => cellsOf(valuesOf(index, start, end)),
    },
  ];
  for (const key of group.keys().filter((one) => one.endsWith('_items'))) {
    const [items, matrix] = [key, key.replace('items', 'values')].map((one) => group.get(one) as Dataset);
    const names = wordsOf(items.value);
    if (matrix.shape?.length !== 2)
      throw new InputError(
        `${name}: pandas keeps the column "${names[0]}" in a pickle; write the table with to_parquet`,
      );
    const unit = tickOf(textOf(matrix, 'value_type'));
    for (const [column, text] of names.entries())
      columns.push({ text, unit, read: (start, end) => columnOf(valuesOf(matrix, start, end), column, names.length) });
  }
  return {
    path: group.path,
    header: { headings: columns.map(({ text, unit }) => ({ text, unit })), place: name },
    rows: index.shape?.[0] ?? 0,
    rowsAtOnce: 1,
    read: (start, end) => (column) => columns[column].read(start, end),
  };
}

const textOf = (dataset: Dataset, attribute: string): string => String(dataset.attrs[attribute]?.json_value ?? '');

/** The unit of a type such as timedelta64[ms]. */
function tickOf(type: string): string | undefined {
  const match = /^(?:timedelta|datetime)64(?:\[(\w+))?/.exec(type);
  return match ? (match[1] ?? 'ns') : undefined;
}
