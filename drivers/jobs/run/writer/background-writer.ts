import type { Ejecta } from '../../../../src/ejecta/ejecta.ts';
import { ComputationError } from '../../../../src/errors.ts';
import type { Column } from '../../../../zones/table/arrow-columns.ts';
import { threadsWithRoom } from '../../../../zones/threads/thread-budget.ts';
import { TaskPool } from '../../../../zones/threads/thread-pool.ts';
import type { Observation } from '../../../export/light-curve.ts';
import type { Amounts } from '../../../results/types.ts';
import type { FormatName } from '../../../store/formats.ts';
import type { RunPlots } from '../plots/run-plots.ts';
import type { WriteJob, WriteReply, WriteTask } from './protocol.ts';

export type WriterThread = TaskPool<WriteTask, WriteReply>;

/** Undefined if the process has no room for one. It takes a while to start, and the caller must close it. */
export const startWriterThread = (): WriterThread | undefined =>
  threadsWithRoom() > 0 ? new TaskPool(new URL('writer-worker', import.meta.url), 1, null) : undefined;

/** Beyond this many bytes waiting to be written, the run waits too. */
const MOST_QUEUED = 64 << 20;

/**
 * Encodes and writes a run's files on a thread of its own, in the order given. Each is on the disk before the next is
 * begun, and after one failure it writes no more. So a checkpoint means that everything before it is there too.
 */
export class BackgroundWriter {
  private readonly ticket: string;
  /** Without one, the caller's thread does the writing. */
  private readonly thread: WriterThread | undefined;
  private last: Promise<void> = Promise.resolve();
  private queuedBytes = 0;
  private failure: Error | undefined;

  constructor(ticket: string, thread: WriterThread | undefined) {
    this.ticket = ticket;
    this.thread = thread;
  }

  /** The columns are copied, so they may change at once. */
  writeTable(path: string, format: FormatName, columns: readonly Column[], metadata: object = {}): void {
    const copies = columns.map((column) => ({ ...column, values: column.values.slice() }));
    const buffers = copies.flatMap(({ values }) => (ArrayBuffer.isView(values) ? [values.buffer] : []));
    this.enqueue({ path, format, columns: copies, metadata }, buffers);
  }

  /** It takes the bytes away from the caller. */
  writeCheckpoint(folder: string, hydroSteps: number, checkpoint: Uint8Array<ArrayBuffer>): void {
    this.enqueue({ folder, hydroSteps, checkpoint }, [checkpoint.buffer]);
  }

  /**
   * Begins on the report's plots at once, so call it when all has been written. Undefined if that fails, which the
   * report will then tell.
   */
  plotRun(folder: string, yields: Amounts): Promise<RunPlots | undefined> {
    return this.ask<RunPlots>({ plotsOf: folder, yields }).catch(() => undefined);
  }

  /** Begins on the light curve at once. */
  observe(ejecta: Ejecta): Promise<Observation> {
    return this.ask({ lightCurveOf: ejecta });
  }

  writeReport(folder: string, plots: RunPlots | undefined): void {
    this.enqueue({ reportOn: folder, plots }, []);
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

  /** Waits until all has been written or has failed. */
  settled(): Promise<void> {
    return this.last;
  }

  private async write(job: WriteJob, moved: ArrayBuffer[]): Promise<WriteReply> {
    const task = { job, ticket: this.ticket };
    return this.thread ? this.thread.run(task, moved) : (await import('./writer-worker.ts')).default(task);
  }

  /** A job that writes nothing. Only the caller hears of its failure. */
  private ask<Reply extends WriteReply>(job: WriteJob): Promise<Reply> {
    const reply = this.write(job, []) as Promise<Reply>;
    this.last = Promise.allSettled([this.last, reply]).then(() => undefined);
    return reply;
  }

  /** The `moved` buffers hold the bulk of the job, and go to the thread without being copied. */
  private enqueue(job: WriteJob, moved: ArrayBuffer[]): void {
    const bytes = moved.reduce((sum, { byteLength }) => sum + byteLength, 0);
    this.queuedBytes += bytes;
    this.last = this.last.then(async () => {
      if (!this.failure) await this.write(job, moved).catch((error) => (this.failure = error));
      this.queuedBytes -= bytes;
    });
  }
}
