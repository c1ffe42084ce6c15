import { RecordBatch, Schema, Table, tableToIPC } from 'apache-arrow';
import { type FormatName, stamp } from './folder.ts';

/** A table as the bytes of an Arrow IPC file. Each value of the metadata that is not text is stored as JSON. */
export function encodeArrow(table: Table, format: FormatName, metadata: object = {}): Uint8Array {
  const entries = Object.entries({ ...stamp(format), ...metadata }).map(
    ([key, value]) => [key, typeof value === 'string' ? value : JSON.stringify(value)] as const,
  );
  const schema = new Schema(table.schema.fields, new Map(entries));
  return tableToIPC(new Table(table.batches.map(({ data }) => new RecordBatch(schema, data))), 'file');
}

export const numberedFile = (folder: string, index: number): string =>
  `${folder}/${String(index).padStart(4, '0')}.arrow`;
