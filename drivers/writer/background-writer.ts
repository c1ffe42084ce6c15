import { ComputationError } from '../../src/errors.ts';
import type { Column } from '../../zones/arrow-columns.ts';
import { threadsWithRoom } from '../../zones/thread-budget.ts';
import { TaskPool } from '../../zones/thread-pool.ts';
import type { FormatName } from '../output/folder.ts';

type WriteJob =
  | { readonly path: string; readonly format: FormatName; readonly columns: Column[]; readonly metadata: object }
  | { readonly folder: string; readonly hydroSteps: number; readonly checkpoint: Uint8Array }
  | { readonly reportOn: string };

export interface WriteTask {
  readonly job: WriteJob;
  /** Of the lock on the folder. */
  readonly ticket: string;
}

/** Beyond this many bytes waiting to be written, the run waits too. */
const MOST_QUEUED = 64 << 20;

/**
 * Encodes and writes a run's files on a thread of its own, in the order given. Each is on the disk before the next is
 * begun, and after one failure it writes no more. So a checkpoint means that everything before it is there too.
 */
export class BackgroundWriter {
  private readonly ticket: string;
  /** Where none is wanted or there is no room for one, the caller's thread does the writing. */
  private readonly thread: TaskPool<WriteTask, void> | undefined;
  private last: Promise<void> = Promise.resolve();
  private queuedBytes = 0;
  private failure: Error | undefined;

  constructor(ticket: string, wantsThread = true) {
    this.ticket = ticket;
    if (wantsThread && threadsWithRoom() > 0)
      this.thread = new TaskPool(new URL('writer-worker', import.meta.url), 1, null);
  }

  /** The columns are copied, so they may change at once. */
  writeTable(path: string, format: FormatName, columns: readonly Column[], metadata: object = {}): void {
    const copies = columns.map((column) => ({ ...column, values: column.values.slice() }));
    const bytes = copies.reduce((sum, { values }) => sum + 8 * values.length, 0);
    this.enqueue({ path, format, columns: copies, metadata }, bytes);
  }

  writeCheckpoint(folder: string, hydroSteps: number, checkpoint: Uint8Array): void {
    this.enqueue({ folder, hydroSteps, checkpoint }, checkpoint.length);
  }

  writeReport(folder: string): void {
    this.enqueue({ reportOn: folder }, 0);
  }

  /** Whether to `drain` before going on: too much is waiting, or a write has failed. */
  get needsDraining(): boolean {
    return this.queuedBytes > MOST_QUEUED || this.failure !== undefined;
  }

  /** Waits until all is written. Throws the first failure. */
  async drain(): Promise<void> {
    await this.last;
    if (this.failure) throw new ComputationError(this.failure.message, { cause: this.failure });
  }

  async close(): Promise<void> {
    await this.last;
    await this.thread?.close();
  }

  private async write(task: WriteTask): Promise<void> {
    return this.thread ? this.thread.run(task) : (await import('./writer-worker.ts')).default(task);
  }

  private enqueue(job: WriteJob, bytes: number): void {
    this.queuedBytes += bytes;
    this.last = this.last.then(async () => {
      if (!this.failure) await this.write({ job, ticket: this.ticket }).catch((error) => (this.failure = error));
      this.queuedBytes -= bytes;
    });
  }
}
