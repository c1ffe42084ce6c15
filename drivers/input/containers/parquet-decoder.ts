import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import { RecordBatchReader, type Schema } from 'apache-arrow';
import { decompress as decodeZstd } from 'fzstd';
import {
  asyncBufferFromFile,
  type Compressors,
  type FileMetaData,
  parquetMetadataAsync,
  parquetRead,
  parquetSchema,
} from 'hyparquet';
import { InputError } from '../../../src/errors.ts';
import { type Batch, cellsOf } from '../../../src/formats/table/column-table.ts';
import type { Header } from '../../../src/formats/table/table.ts';
import { clockOf, headingOf, ticksPerSecond } from './arrow-decoder.ts';
import { decodeLz4Block } from './lz4.ts';
import { headerWith } from './metadata.ts';

/** hyparquet has Snappy itself. Its own set of the others needs WebAssembly, which fails under ulimit -v. */
const compressors: Compressors = {
  GZIP: (bytes) => new Uint8Array(gunzipSync(bytes)),
  BROTLI: (bytes) => new Uint8Array(brotliDecompressSync(bytes)),
  ZSTD: (bytes) => new Uint8Array(decodeZstd(bytes)),
  LZ4_RAW: decodeLz4Block,
};

/** Every timestamp in nanoseconds, where hyparquet would round it to a Date. */
const TIMESTAMPS = {
  timestampFromMilliseconds: (ticks: bigint) => ticks * 1_000_000n,
  timestampFromMicroseconds: (ticks: bigint) => ticks * 1_000n,
  timestampFromNanoseconds: (ticks: bigint) => ticks,
};

export async function header(path: string, name: string): Promise<Header> {
  const metadata = await parquetMetadataAsync(await asyncBufferFromFile(path));
  if (metadata.num_rows === 0n) throw new InputError(`${name}: this Parquet file has no rows`);
  const entries = (metadata.key_value_metadata ?? []).map(({ key, value }): [string, unknown] => [key, value]);
  const headings = columnsOf(metadata).map(({ heading }) => heading);
  return headerWith(headings, new Map([...(arrowSchemaOf(metadata)?.metadata ?? []), ...entries]), name);
}

/** One for each group of rows. */
export async function* batches(path: string, _name: string, wanted: readonly number[]): AsyncGenerator<Batch> {
  const file = await asyncBufferFromFile(path);
  const metadata = await parquetMetadataAsync(file);
  const all = columnsOf(metadata);
  const columns = wanted.flatMap((column) => all[column]?.heading.text ?? []);
  let rowStart = 0;
  for (const group of metadata.row_groups) {
    const length = Number(group.num_rows);
    const values = new Map(columns.map((name) => [name, new Array<unknown>(length)]));
    await parquetRead({
      file,
      metadata,
      columns,
      rowStart,
      rowEnd: rowStart + length,
      compressors,
      parsers: TIMESTAMPS,
      onChunk({ columnName, columnData, rowStart: first }) {
        const column = values.get(columnName) ?? [];
        for (let row = 0; row < columnData.length; row++) column[first - rowStart + row] = columnData[row];
      },
    });
    yield {
      length,
      columns: all.map(({ heading: { text }, convert }) =>
        values.has(text) ? convert(values.get(text) ?? []) : undefined,
      ),
    };
    rowStart += length;
  }
}

function columnsOf(metadata: FileMetaData) {
  const fields = arrowSchemaOf(metadata)?.fields;
  return parquetSchema(metadata).children.map(({ element: { name, type, logical_type, converted_type } }) => {
    if (type === 'INT96' || logical_type?.type === 'TIMESTAMP' || converted_type?.startsWith('TIMESTAMP'))
      return { heading: { text: name, unit: 's' }, convert: clockOf(1e9, true) };
    const field = fields?.find((one) => one.name === name);
    const perSecond =
      logical_type?.type === 'TIME'
        ? { MILLIS: 1e3, MICROS: 1e6, NANOS: 1e9 }[logical_type.unit]
        : field && ticksPerSecond(field);
    if (perSecond) return { heading: { text: name, unit: 's' }, convert: clockOf(perSecond, false) };
    return { heading: field ? headingOf(field) : { text: name }, convert: cellsOf };
  });
}

/** Parquet has no durations and no units, so pyarrow keeps those in a copy of its own schema. */
function arrowSchemaOf({ key_value_metadata = [] }: FileMetaData): Schema | undefined {
  const encoded = key_value_metadata.find(({ key }) => key === 'ARROW:schema')?.value;
  return encoded ? RecordBatchReader.from(new Uint8Array(Buffer.from(encoded, 'base64'))).open().schema : undefined;
}
