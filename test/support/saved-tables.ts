// One table, saved in each container and layout. A column is { name, unit, values }, and its unit may be ''.
import { readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { Field, RecordBatch, Schema, Table, tableFromArrays, tableToIPC } from 'apache-arrow';
import h5wasm from 'h5wasm/node';
import polars from 'nodejs-polars';

await h5wasm.ready;

const rowsOf = (columns) => columns[0].values.map((_, row) => columns.map(({ values }) => values[row]));
const namesOf = (columns) => columns.map(({ name }) => name);
const bracketed = ({ name, unit }) => (unit ? `${name} [${unit}]` : name);
const withUnits = (columns) => columns.filter(({ unit }) => unit);
const linesOf = (rows, gap) => rows.map((row) => row.join(gap));

function aligned(rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => `${row[column]}`.length)));
  return rows.map((row) => row.map((cell, column) => `${cell}`.padStart(widths[column])).join('  '));
}

const LAYOUTS = {
  CSV: (columns) => linesOf([columns.map(bracketed), ...rowsOf(columns)], ','),
  'CSV with an index and a line of units': (columns) => {
    const rows = [namesOf(columns), columns.map(({ unit }) => unit), ...rowsOf(columns)];
    return rows.map((row, line) => [line < 2 ? '' : line - 2, ...row].join());
  },
  'a spreadsheet with decimal commas': (columns) => [
    '\ufeffModel B;;',
    columns.map(({ name, unit }) => (unit ? `"${name} (${unit})"` : name)).join(';'),
    ...linesOf(rowsOf(columns), ';').map((line) => `${line.replaceAll('.', ',')}\r`),
  ],
  'a header in a comment': (columns) => [`# ${columns.map(bracketed).join(' ')}`, ...linesOf(rowsOf(columns), ' ')],
  'tabs under two comments': (columns) => [
    `# ${namesOf(columns).join('\t')}`,
    `# ${columns.map(({ unit }) => `[${unit || '-'}]`).join('\t')}`,
    ...linesOf(rowsOf(columns), '\t'),
  ],
  'aligned columns': (columns) => aligned([namesOf(columns), columns.map(({ unit }) => unit), ...rowsOf(columns)]),
  ECSV: (columns) => [
    '# %ECSV 1.0\n# ---\n# datatype:',
    ...columns.map(({ name, unit }) => `# - {name: '${name}'${unit ? `, unit: '${unit}'` : ''}}`),
    ...linesOf([namesOf(columns), ...rowsOf(columns)], ' '),
  ],
  "a journal's table": (columns) => [
    'Title: A model\nByte-by-byte Description of file: table.dat',
    ...['Bytes Format Units Label Explanations', ''].flatMap((line) => ['-'.repeat(80), line]),
    ...columns.map(({ name, unit }, i) => `${30 * i + 1}-${30 * i + 29} E29.20 ${unit || '---'} ${name} Described`),
    '-'.repeat(80),
    ...linesOf(rowsOf(columns), ' '),
  ],
};

const arrays = (columns, nameOf) => Object.fromEntries(columns.map((column) => [nameOf(column), column.values]));
const frameOf = (columns) => polars.DataFrame(arrays(columns, bracketed));

function arrowTable(columns, ofField, ofTable) {
  const { schema, batches } = tableFromArrays(arrays(columns, ({ name }) => name));
  const fields = schema.fields.map(({ name, type }, i) => new Field(name, type, true, new Map(ofField(columns[i]))));
  const stated = new Schema(fields, new Map(ofTable));
  return new Table(batches.map(({ data }) => new RecordBatch(stated, data)));
}

export function writeHdf5(path, fill) {
  const file = new h5wasm.File(path, 'w');
  fill(file);
  file.close();
}

export function addDatasets(group, columns) {
  for (const { name, unit, values, shape } of columns) {
    const data = typeof values[0] === 'number' ? Float64Array.from(values) : values;
    const dataset = group.create_dataset({ name, data, shape });
    if (unit) dataset.create_attribute('units', unit);
  }
}

const BYTES = {
  ...Object.fromEntries(
    Object.entries(LAYOUTS).map(([name, lines]) => [name, (columns) => `${lines(columns).join('\n')}\n`]),
  ),
  'Arrow with units in its fields': (columns) =>
    tableToIPC(
      arrowTable(columns, ({ unit }) => (unit ? [['unit', unit]] : []), []),
      'file',
    ),
  "an Arrow stream with pandas' attrs": (columns) => {
    const units = Object.fromEntries(withUnits(columns).map(({ name, unit }) => [name, unit]));
    return tableToIPC(
      arrowTable(columns, () => [], [['PANDAS_ATTRS', JSON.stringify({ units })]]),
      'stream',
    );
  },
  ...Object.fromEntries([
    ...['lz4', 'zstd'].map((compression) => [
      `Arrow in ${compression}`,
      (columns) => frameOf(columns).writeIPC({ compression }),
    ]),
    ...['snappy', 'zstd', 'lz4'].map((compression) => [
      `Parquet in ${compression}`,
      (columns) => frameOf(columns).writeParquet({ compression }),
    ]),
  ]),
};

export const FORMS = [...Object.keys(BYTES), 'HDF5'];

export function saveTable(path, columns, form, isGzipped = false) {
  if (form === 'HDF5') writeHdf5(path, (file) => addDatasets(file, columns));
  else writeFileSync(path, BYTES[form](columns));
  if (isGzipped) writeFileSync(path, gzipSync(readFileSync(path)));
}
