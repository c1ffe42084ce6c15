import { workerData } from 'node:worker_threads';
import { viewColumns } from './columns.ts';
import { type BurnReply, type BurnTask, CLAIMED_SLOT, type WorkerSetup } from './protocol.ts';
import { RowBurner } from './row-burner.ts';

/** Few enough to share out the costly zones behind a front, and enough that threads seldom write to one cache line. */
const ZONES_PER_CLAIM = 4;

const { physics, table, control }: WorkerSetup = workerData;
const rows = new RowBurner(viewColumns(table), physics);
const claims = Math.ceil(table.zones / ZONES_PER_CLAIM);

/** Claims from the last zone down: a front runs outwards, so its few costly zones are started first. */
export default function burnClaimedZones(duration: BurnTask): BurnReply {
  let failure: BurnReply;
  rows.duration = duration;
  for (;;) {
    const claim = claims - 1 - Atomics.add(control, CLAIMED_SLOT, 1);
    if (claim < 0) return failure;
    const first = claim * ZONES_PER_CLAIM;
    for (let zone = Math.min(first + ZONES_PER_CLAIM, table.zones) - 1; zone >= first; zone--) {
      const status = rows.update(zone);
      if (status !== 'done') failure = { zone, status };
    }
  }
}
