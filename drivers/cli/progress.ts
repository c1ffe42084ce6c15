import type { SingleBar } from 'cli-progress';
import type { Progress } from '../results.ts';
import type { Watcher } from '../watcher.ts';
import { tell } from './command.ts';

/** Off a terminal, where the bar cannot be redrawn, a line is printed this often. */
const LOG_INTERVAL_MS = 2000;
const UPDATE_INTERVAL_MS = 100;

/** Runs a job with a bar on standard error. SIGINT and SIGTERM ask it to stop, and a second signal ends the process. */
export async function watched<T>(label: string, unit: string, job: (watcher: Watcher) => Promise<T>): Promise<T> {
  const interruption = new AbortController();
  const interrupt = () => interruption.abort();
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  const { SingleBar } = await import('cli-progress');
  let bar: SingleBar | undefined;
  let dueAt = 0;
  const onProgress = ({ share, done }: Progress): void => {
    // A job that is over at once needs no bar.
    if (share < 1 ? performance.now() < dueAt : !bar) return;
    dueAt = performance.now() + UPDATE_INTERVAL_MS;
    if (!bar) {
      const format = `${label} [{bar}] {percentage}%  {done} ${unit}, {eta_formatted} left`;
      bar = new SingleBar({ format, barsize: 30, noTTYOutput: true, notTTYSchedule: LOG_INTERVAL_MS, linewrap: true });
      bar.start(1, share, { done });
    }
    bar.update(share, { done });
  };
  try {
    return await job({ warn: tell, onProgress, signal: interruption.signal });
  } finally {
    bar?.stop();
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  }
}
