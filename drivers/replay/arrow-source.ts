import { InputError } from '../../src/errors.ts';
import { meaningsOfHeader, meaningsOfSpec } from '../../src/formats/column-names.ts';
import { HistoryRows } from '../../src/formats/history-rows.ts';
import { readArrow } from '../input/arrow.ts';
import { groupBy, loading, type Source } from './source.ts';

/** An Arrow file or stream, of one zone or of many with an id column. Units may be in the fields' metadata. */
export function arrowSource(path: string, name: string, prefix: string, columns: string | undefined): Source {
  const table = readArrow(path);
  const headings = table.schema.fields.map((field) =>
    field.metadata.has('unit') ? `${field.name} (${field.metadata.get('unit')})` : field.name,
  );
  const meanings = columns === undefined ? meaningsOfHeader(headings, path) : meaningsOfSpec(columns);
  if (!meanings)
    throw new InputError(`${path}: its columns are ${headings.join(', ')}; say which is which with --columns`);
  const vectors = meanings.map((_, column) => table.getChildAt(column));
  const ids = vectors[meanings.findIndex((meaning) => meaning?.quantity === 'id')];
  const zones = groupBy(new Array(table.numRows).keys(), (row) => (ids ? `${prefix}${ids.get(row)}` : name));
  const read = (rows: readonly number[]) => {
    const gathered = new HistoryRows(meanings);
    for (const row of rows)
      gathered.add((column) => Number(vectors[column]?.get(row) ?? Number.NaN), `${path}: row ${row}`);
    return gathered.finish();
  };
  return {
    count: zones.size,
    files: [path],
    entries: () => Array.from(zones, ([zoneName, rows]) => ({ name: zoneName, load: loading(() => read(rows)) })),
  };
}
