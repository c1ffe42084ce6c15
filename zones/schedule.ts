import type { ZoneColumns } from './columns.ts';
import { ANY_THREAD, CLAIM_LENGTH } from './protocol.ts';

/** A cache line of doubles, so that threads seldom write to the same one. */
const BLOCK = 8;
/** A zone whose last burn took more tries than this is claimed alone, and first. */
const COSTLY_TRIES = 4;

/**
 * The order in which a step's zones are claimed. Longest first keeps the threads level: the few costly zones at a front,
 * then blocks that burn, then blocks that only need their equation of state. A block goes to the same thread in
 * every step if it can, whose caches hold its rows and their layouts. None of this changes a result.
 */
export class Schedule {
  private readonly columns: ZoneColumns;
  private readonly threads: number;
  private readonly triesBefore: Float64Array;
  private readonly isCostly: Uint8Array;

  constructor(columns: ZoneColumns, threads: number) {
    this.threads = threads;
    this.columns = columns;
    this.triesBefore = columns.steps.map((steps, zone) => steps + columns.rejectedSteps[zone]);
    this.isCostly = new Uint8Array(columns.steps.length);
  }

  /** Writes the claims, and returns how many there are. */
  plan(claims: Int32Array): number {
    const { triesBefore, isCostly } = this;
    const { steps, rejectedSteps, burning, inShock } = this.columns;
    const zones = isCostly.length;
    let at = 0;
    for (let zone = zones - 1; zone >= 0; zone--) {
      const tries = steps[zone] + rejectedSteps[zone];
      const mayIgnite = !burning[zone] && zone > 0 && burning[zone - 1] === 1 && !inShock[zone];
      isCostly[zone] = mayIgnite || tries - triesBefore[zone] > COSTLY_TRIES ? 1 : 0;
      triesBefore[zone] = tries;
      if (!isCostly[zone]) continue;
      claims[at++] = zone;
      claims[at++] = zone + 1;
      claims[at++] = ANY_THREAD;
    }
    for (let burns = 1; burns >= 0; burns--) {
      for (let first = 0, end = 1; first < zones; first = end++) {
        if (isCostly[first]) continue;
        while (end < zones && end % BLOCK !== 0 && !isCostly[end]) end++;
        if (burning[first] !== burns) continue;
        claims[at++] = first;
        claims[at++] = end;
        claims[at++] = Math.floor(first / BLOCK) % this.threads;
      }
    }
    return at / CLAIM_LENGTH;
  }
}
