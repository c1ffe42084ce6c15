import { StellarEos } from '../src/eos/stellar.ts';
import { Burner, type BurnSettings } from '../src/integrate/burner.ts';
import { burnSingleZone, type ZoneResult } from '../src/integrate/single-zone.ts';
import type { ReplayTask } from '../zones/protocol.ts';

export interface Replay {
  /** In the order of the tasks. */
  readonly results: readonly ZoneResult[];
  /** Wall time integrating, taking the threads as evenly loaded. */
  readonly burnSeconds: number;
}

/** Burns each zone along its history. One thread's work is done on this thread, which spares starting a pool. */
export async function replayZones(
  tasks: readonly ReplayTask[],
  settings: BurnSettings,
  mostThreads: number,
): Promise<Replay> {
  const threads = Math.min(mostThreads, tasks.length);
  const results = threads > 1 ? await replayOnPool(tasks, settings, threads) : replayHere(tasks, settings);
  return { results, burnSeconds: results.reduce((sum, { burnSeconds }) => sum + burnSeconds, 0) / threads };
}

function replayHere(tasks: readonly ReplayTask[], settings: BurnSettings): ZoneResult[] {
  const burner = new Burner(settings, new StellarEos());
  return tasks.map(({ massFractions, trajectory }) => burnSingleZone(burner, massFractions, trajectory));
}

async function replayOnPool(
  tasks: readonly ReplayTask[],
  settings: BurnSettings,
  threads: number,
): Promise<ZoneResult[]> {
  const { startThreads } = await import('../zones/thread-pool.ts');
  const pool = startThreads<ReplayTask, ZoneResult>('replay-worker', threads, settings);
  try {
    return await Promise.all(tasks.map((task) => pool.run(task)));
  } finally {
    await pool.destroy();
  }
}
