import type { ReplaySetup, Tracer, TracerResult } from './protocol.ts';
import { startThreads } from './thread-pool.ts';

/** Batches waiting or under way, for each thread: enough to hide a slow one, and a bound on memory. */
const BATCHES_IN_FLIGHT = 8;
const LARGEST_BATCH = 16;
/** Batches shrink until each thread gets about this many, so that a small replay is shared out too. */
const BATCHES_PER_THREAD = 100;

/** Streams tracers through a pool and gives back their results in order, a batch at a time. `count` is how many will come. */
export async function* replayOnPool(
  tracers: Iterable<Tracer>,
  count: number,
  setup: ReplaySetup,
  threads: number,
): AsyncGenerator<TracerResult[]> {
  const batchSize = Math.min(Math.ceil(count / (BATCHES_PER_THREAD * threads)), LARGEST_BATCH);
  const pool = startThreads<Tracer[], TracerResult[]>(
    new URL('replay-worker', import.meta.url),
    Math.min(threads, count),
    setup,
  );
  const inFlight: Promise<TracerResult[]>[] = [];
  try {
    for (const batch of batchesOf(tracers, batchSize)) {
      const reply = pool.run(batch);
      // A failure surfaces when its turn comes to be awaited; until then it must not count as unhandled.
      reply.catch(() => undefined);
      inFlight.push(reply);
      if (inFlight.length >= BATCHES_IN_FLIGHT * threads) yield* inFlight.splice(0, 1);
    }
    yield* inFlight;
  } finally {
    await pool.destroy();
  }
}

export function* batchesOf<Item>(items: Iterable<Item>, size: number): Generator<Item[]> {
  let batch: Item[] = [];
  for (const item of items) {
    if (batch.push(item) < size) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}
