// A thread that runs one model after another, and what it shares with the thread that hands them out.
import { type ModelOutcome, type ModelTask, runModel } from './model.ts';

export interface LaneTask extends ModelTask {
  /** Both are on shared memory. The first becomes 1 to stop every model, and the second is this one's share done. */
  readonly stop: Int32Array;
  readonly share: Float64Array;
}

export function runInLane({ stop, share, ...task }: LaneTask): Promise<ModelOutcome | undefined> {
  const interruption = new AbortController();
  return runModel(task, {
    // The plan has given the warnings about the input, and the summary has those about the run.
    warn: () => undefined,
    signal: interruption.signal,
    onProgress(progress) {
      share[0] = progress.share;
      if (Atomics.load(stop, 0)) interruption.abort();
    },
  });
}
