import type { Warn } from './input/composition.ts';

export interface Progress {
  /** From 0 to 1. */
  readonly share: number;
  /** Hydro steps of a run, or zones of a replay. */
  readonly done: number;
}

/** How a long job keeps in touch with whoever started it. */
export interface Watcher {
  readonly warn: Warn;
  readonly onProgress?: ((progress: Progress) => void) | undefined;
  /** Stops the job at the next point from which it can be resumed. */
  readonly signal?: AbortSignal | undefined;
}
