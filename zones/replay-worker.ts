import { workerData } from 'node:worker_threads';
import { StellarEos } from '../src/eos/stellar.ts';
import { Burner } from '../src/integrate/burner.ts';
import { burnSingleZone, type ZoneResult } from '../src/integrate/single-zone.ts';
import type { ReplaySetup, ReplayTask } from './protocol.ts';

const settings: ReplaySetup = workerData;
const burner = new Burner(settings, new StellarEos());

export default function replayZone({ massFractions, trajectory }: ReplayTask): ZoneResult {
  return burnSingleZone(burner, massFractions, trajectory);
}
