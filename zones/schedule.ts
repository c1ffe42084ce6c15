import type { ZoneColumns } from './columns.ts';
import { ANY_THREAD, BURN_PATH, BURN_STEP, CLAIM_LENGTH } from './protocol.ts';

/** A cache line of doubles, so that threads seldom write to the same one. */
const BLOCK = 8;
/** A zone whose burn is expected to take more tries than this is claimed alone, and first. */
const COSTLY_TRIES = 4;
/** About what a zone's first burn behind a front takes. */
const IGNITION_TRIES = 50;

/**
 * The order in which a step's zones are claimed. Longest first keeps the threads level: the costly zones one by one, and
 * then the rest in blocks. A block goes to the same thread in every step if it can, whose caches hold its rows and
 * their layouts. None of this changes a result.
 */
export class Schedule {
  private readonly columns: ZoneColumns;
  private readonly threads: number;
  /** For each zone: its tries until it was last planned, and those of its last burn. */
  private readonly triesBefore: Float64Array;
  private readonly lastTries: Float64Array;
  private readonly cost: Float64Array;

  constructor(columns: ZoneColumns, threads: number) {
    this.threads = threads;
    this.columns = columns;
    this.triesBefore = columns.steps.map((steps, zone) => steps + columns.rejectedSteps[zone]);
    this.lastTries = new Float64Array(columns.steps.length);
    this.cost = new Float64Array(columns.steps.length);
  }

  /** Puts the zones that are `due` into `queue`, and writes claims on stretches of that. Returns how many claims there are. */
  plan(due: Int32Array, queue: Int32Array, claims: Int32Array): number {
    const { cost } = this;
    const costly: number[] = [];
    let cheap = due.length;
    for (let i = due.length - 1; i >= 0; i--) {
      const zone = due[i];
      cost[zone] = this.expectedTries(zone);
      if (cost[zone] > COSTLY_TRIES) costly.push(zone);
      else queue[--cheap] = zone;
    }
    queue.set(costly.sort((a, b) => cost[b] - cost[a]));

    let at = 0;
    for (let first = 0, end = 1; first < due.length; first = end++) {
      const block = Math.floor(queue[first] / BLOCK);
      while (first >= cheap && end < due.length && Math.floor(queue[end] / BLOCK) === block) end++;
      claims[at++] = first;
      claims[at++] = end;
      claims[at++] = first < cheap ? ANY_THREAD : block % this.threads;
    }
    return at / CLAIM_LENGTH;
  }

  private expectedTries(zone: number): number {
    const { triesBefore, lastTries } = this;
    const { steps, rejectedSteps, burning, inShock, request } = this.columns;
    const tries = steps[zone] + rejectedSteps[zone];
    if (tries > triesBefore[zone]) lastTries[zone] = tries - triesBefore[zone];
    triesBefore[zone] = tries;
    if (request[zone] === BURN_PATH) return lastTries[zone] + COSTLY_TRIES;
    if (request[zone] !== BURN_STEP || inShock[zone]) return 0;
    if (burning[zone]) return lastTries[zone];
    return zone > 0 && burning[zone - 1] === 1 && tries === 0 ? IGNITION_TRIES : 0;
  }
}
