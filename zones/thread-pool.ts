import { extname } from 'node:path';
import { Piscina } from 'piscina';

/** Starts a fixed number of threads on a worker module, named without its extension, from source or compiled alike. */
export function startThreads<Task, Reply>(worker: URL, threads: number, workerData: unknown): Piscina<Task, Reply> {
  const extension = extname(import.meta.url);
  return new Piscina<Task, Reply>({
    filename: worker.href + extension,
    execArgv: extension === '.ts' ? ['--import', import.meta.resolve('tsx')] : [],
    // With any slack between these two, Piscina keeps replacing warm threads by cold ones.
    minThreads: threads,
    maxThreads: threads,
    recordTiming: false,
    // Left alone, V8 lets each thread's short-lived garbage grow to tens of megabytes over a long job.
    resourceLimits: { maxYoungGenerationSizeMb: 4 },
    workerData,
  });
}
