// Starting Piscina on a worker module, which is named without its extension, from source or compiled alike.
import { extname } from 'node:path';
import { MessagePort, type Worker } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { frugalLimits } from '../../src/compiler/address-space.ts';
import { ComputationError } from '../../src/errors.ts';

const starting = new Set<Worker>();

/** Those that may not have reserved their address space yet. */
export const threadsStarting = (): number => starting.size;

/** A fixed number of threads that take tasks. */
export class TaskPool<Task, Reply> {
  private readonly piscina: Piscina<Task, Reply>;
  private failure: Error | undefined;

  constructor(worker: URL, threads: number, workerData: unknown) {
    this.piscina = start(worker, threads, workerData, 'sync');
    // A thread failed while it had no task. If none can start, tasks would wait for ever, so all are failed.
    this.piscina.on('error', (error: Error) => {
      if (this.failure) return;
      this.failure = new ComputationError(`a worker thread died (${error.message})`, { cause: error });
      void this.piscina.destroy();
    });
  }

  /** The `moved` buffers are given to the thread, and not copied. */
  async run(task: Task, moved: ArrayBuffer[] = []): Promise<Reply> {
    if (this.failure) throw this.failure;
    return this.piscina.run(task, { transferList: moved }).catch((error) => Promise.reject(this.failure ?? error));
  }

  close(): Promise<void> {
    return this.piscina.destroy();
  }
}

/**
 * A thread for each task, which it works on until the pool is destroyed. Piscina keeps the process alive while a task
 * is under way, so the worker must return its `threadId` at once, and begin only after that.
 */
export function startLasting<Task extends object>(
  worker: URL,
  workerData: unknown,
  tasks: readonly Task[],
  onDeath: (task: Task, error: Error) => void,
): Piscina<Task, number> {
  // With atomics, Piscina would block the thread in wait for its next task.
  const piscina = start<Task, number>(worker, tasks.length, workerData, 'disabled');
  const deaths = new Map(piscina.threads.map((thread) => [thread.threadId, deathOf(thread)]));
  // Each is reported through `deaths`, or is of an idle thread that Piscina put in the place of a dead one.
  piscina.on('error', () => undefined);
  for (const task of tasks) {
    piscina
      .run(task, { transferList: Object.values(task).filter((value) => value instanceof MessagePort) })
      .then((threadId) => deaths.get(threadId))
      .then(
        (error) => error && onDeath(task, error),
        (error) => onDeath(task, error),
      );
  }
  return piscina;
}

const deathOf = (thread: Worker): Promise<Error> =>
  new Promise((resolve) => {
    thread.once('error', resolve).once('exit', (code) => resolve(new Error(`it exited with code ${code}`)));
  });

function start<Task, Reply>(
  worker: URL,
  threads: number,
  workerData: unknown,
  atomics: 'sync' | 'disabled',
): Piscina<Task, Reply> {
  const extension = extname(import.meta.url);
  const piscina = new Piscina<Task, Reply>({
    filename: worker.href + extension,
    execArgv: extension === '.ts' ? ['--import', import.meta.resolve('tsx')] : [],
    // With any slack between these two, Piscina keeps replacing warm threads by cold ones.
    minThreads: threads,
    maxThreads: threads,
    // Otherwise it sends every other waiting task to the back of the queue.
    stricterFIFO: true,
    recordTiming: false,
    atomics,
    resourceLimits: {
      // Left alone, V8 lets each thread's short-lived garbage grow to tens of megabytes over a long job.
      maxYoungGenerationSizeMb: 4,
      ...frugalLimits(),
    },
    workerData,
  });
  for (const thread of piscina.threads) {
    const forget = () => starting.delete(thread);
    starting.add(thread.once('online', forget).once('exit', forget));
  }
  return piscina;
}
