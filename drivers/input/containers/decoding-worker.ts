import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { workerData } from 'node:worker_threads';
import { createGunzip } from 'node:zlib';
import { InputError } from '../../../src/errors.ts';
import type { BinaryContainer, Decoder, Job, Link, Reply, Request } from './protocol.ts';

/** A reader that is dropped does not close its stream. Beyond this many streams, the one that has waited longest is closed. */
const MOST_STREAMS = 8;
const GUNZIPPED_BYTES = 1 << 20;

const DECODERS: Readonly<Record<BinaryContainer, () => Promise<Decoder>>> = {
  Arrow: () => import('./arrow-decoder.ts'),
  Parquet: () => import('./parquet-decoder.ts'),
  HDF5: () => import('./hdf5/decoder.ts'),
};

const { port, isAnswered }: Link = workerData;
const streams = new Map<number, AsyncGenerator<unknown>>();

port.on('message', async (request: Request) => {
  port.postMessage(await answer(request));
  Atomics.store(isAnswered, 0, 1);
  Atomics.notify(isAnswered, 0);
});

async function answer({ stream, job, isClosing }: Request): Promise<Reply> {
  const items = job ? itemsOf(job) : streams.get(stream);
  streams.delete(stream);
  try {
    if (isClosing) {
      await items?.return(undefined);
      return {};
    }
    if (!items) throw new Error('too many files are being read at once');
    const { done, value } = await items.next();
    if (done) return {};
    for (const [stale, abandoned] of [...streams].slice(0, 1 - MOST_STREAMS)) {
      streams.delete(stale);
      await abandoned.return(undefined);
    }
    streams.set(stream, items);
    return { item: value };
  } catch (error) {
    return { problem: (error as Error).message };
  }
}

async function* itemsOf(job: Job): AsyncGenerator<unknown> {
  const { path, name } = job;
  const decoder = job.wanted === 'gunzipped' ? undefined : await DECODERS[job.container]();
  try {
    if (!decoder)
      yield* pipeline(createReadStream(path), createGunzip({ chunkSize: GUNZIPPED_BYTES }), () => undefined);
    else if (job.wanted === 'batches') yield* decoder.batches(path, name, job.columns);
    else yield decoder.header(path, name);
  } catch (error) {
    if (error instanceof InputError)
      throw error.message.startsWith(`${name}:`) ? error : new InputError(`${name}: ${error.message}`);
    const container = job.wanted === 'gunzipped' ? 'gzip' : job.container;
    const lines = String((error as Error)?.message ?? error).split('\n');
    // HDF5 gives a stack of causes, of which the deepest says most.
    const cause = lines.findLast((line) => /^\s*#\d+:/.test(line))?.replace(/^.*?\(\): /, '') ?? lines[0];
    throw new InputError(
      `${name}: this ${container} file is cut short, damaged or of an unusual kind (${cause}); write it again`,
    );
  }
}
