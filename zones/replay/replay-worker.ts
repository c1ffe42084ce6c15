import { workerData } from 'node:worker_threads';
import { finished } from '../../src/integrate/single-zone.ts';
import type { ReplaySetup, Tracer, TracerResult } from './protocol.ts';
import { TracerBurner } from './tracer-burner.ts';

const setup: ReplaySetup = workerData;
const burner = new TracerBurner(setup);
burner.buildBurner();

export default function replayBatch(tracers: readonly Tracer[]): TracerResult[] {
  return tracers.map((tracer) => finished(burner.replay(tracer), ({ share }) => setup.progress?.fill(share)));
}
