// What passes between a reader and the thread that decodes binary containers for it.
import type { MessagePort } from 'node:worker_threads';
import type { Batch } from '../../../src/formats/table/column-table.ts';
import type { Header } from '../../../src/formats/table/table.ts';

/** Rows in a batch, where the container leaves the choice. */
export const BATCH_ROWS = 1 << 16;

/** One container's reader. `path` is where the bytes are, and `name` what the user calls them. */
export interface Decoder {
  header(path: string, name: string): Header | Promise<Header>;
  batches(path: string, name: string, columns: readonly number[]): Iterable<Batch> | AsyncIterable<Batch>;
}

export type BinaryContainer = 'Arrow' | 'Parquet' | 'HDF5';

/** Each gives a stream of items. */
export type Job = { readonly path: string; readonly name: string } & (
  | { readonly wanted: 'gunzipped' }
  | { readonly wanted: 'header'; readonly container: BinaryContainer }
  | { readonly wanted: 'batches'; readonly container: BinaryContainer; readonly columns: readonly number[] }
);

export interface Items {
  gunzipped: Uint8Array;
  header: Header;
  batches: Batch;
}

/** Asks for the next item of a stream. The first request of a stream brings its job. */
export interface Request {
  readonly stream: number;
  readonly job?: Job | undefined;
  /** Asks instead for its end. */
  readonly isClosing?: boolean;
}

/** Without an item or a problem, the stream has ended. */
export interface Reply {
  readonly item?: unknown;
  readonly problem?: string;
}

export interface Link {
  readonly port: MessagePort;
  /** Its one slot is 1 once a reply is on the port. */
  readonly isAnswered: Int32Array;
}
