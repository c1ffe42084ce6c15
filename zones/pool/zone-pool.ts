import { setImmediate } from 'node:timers/promises';
import { MessageChannel } from 'node:worker_threads';
import type { Piscina } from 'piscina';
import type { MethodName } from '../../src/integrate/methods.ts';
import { BurnClocks } from '../coupling/burn-clocks.ts';
import type { ZonePhysics } from '../coupling/physics.ts';
import { Preview } from '../coupling/preview.ts';
import { compileOnTable } from '../table/compile-on-table.ts';
import { type TableMemory, viewColumns } from '../table/memory.ts';
import type { ZoneColumns } from '../table/schema.ts';
import { StagedRow } from '../table/staged-row.ts';
import type { ZoneFailure } from '../table/zone-rows.ts';
import { startLasting } from '../threads/thread-pool.ts';
import { BurnThread } from './burn-thread.ts';
import { allocatePool } from './pool-memory.ts';
import {
  BUSY,
  CLAIM_COUNT,
  CLOSED,
  DONE,
  ON_PREVIEW,
  ON_STEP,
  OUTCOMES,
  PENDING,
  type SharedState,
  SPARE_ROWS,
  STAGED_ROW,
  STEP,
  type ThreadSlots,
  type ThreadTask,
} from './protocol.ts';
import { Schedule } from './schedule.ts';
import { waitWhile } from './wait.ts';

/** Signals, timers and the news of a dead worker need the event loop, so it gets a turn this often. */
const TURN_MS = 20;

/** What a burn rejects with if its pool is closed before it ends. Each zone is then either burnt or as it was. */
export class PoolClosedError extends Error {
  constructor() {
    super('this pool has been closed');
  }
}

/**
 * Threads that burn one zone table in place: the caller's own, and `threads - 1` of Piscina's, which join in as soon as
 * they have started. If one dies, the others take over its zones. The table must be left alone while a burn is under way.
 */
export class ZonePool {
  /** A warning for each worker that has died. The pool goes on without them. */
  readonly deaths: string[] = [];
  /** A warning, if the process has no room for all the threads that were asked for. */
  readonly shortage: string | undefined;

  private readonly piscina: Piscina<ThreadTask, number> | undefined;
  private readonly shared: SharedState;
  private readonly own: BurnThread;
  private readonly workers: readonly ThreadSlots[];
  private readonly schedule: Schedule;
  private readonly columns: ZoneColumns;
  private readonly clocks: BurnClocks | undefined;
  private readonly preview: Preview | undefined;
  /** The zones, in rising order. */
  private readonly all: Int32Array;
  /** It settles once no thread is burning. */
  private burning: Promise<unknown> = Promise.resolve();
  private lastTurn = performance.now();

  constructor(table: TableMemory, physics: ZonePhysics, threads: number) {
    const { shared, slots, shortage } = allocatePool(table, physics, threads);
    this.shared = shared;
    this.shortage = shortage;
    this.workers = slots.slice(1);
    // The workers start, and build their burners, while this thread compiles for them all.
    const channels = this.workers.map(() => new MessageChannel());
    const tasks = this.workers.map((slots, i) => ({ slots, codePort: channels[i].port2 }));
    if (tasks.length > 0) {
      this.piscina = startLasting(new URL('burn-worker', import.meta.url), this.shared, tasks, (task, error) =>
        this.recoverFromDeath(task.slots, error),
      );
    }
    this.own = new BurnThread(this.shared, slots[0]);
    const code = this.own.translate();
    for (const { port1 } of channels) port1.postMessage(code);
    this.own.install(code);
    this.columns = viewColumns(table);
    this.schedule = new Schedule(viewColumns(table, 'all'), this.workers.length + 1, this.shared.lastCost);
    if (physics.everyStep === false) {
      this.clocks = new BurnClocks(this.columns, physics);
      compileOnTable(this.clocks, 'listDue', table, physics.burn);
      if (table.hasPreview) this.preview = new Preview(table, physics);
    }
    this.all = Int32Array.from({ length: table.zones }, (_, zone) => zone);
  }

  get method(): MethodName {
    return this.shared.physics.burn.method;
  }

  /**
   * Burns every zone that may burn for `duration` seconds, or lets it put that off, and brings every zone's equation of
   * state up to date. All zones are tried even if some fail, so the first failure is the same on any number of threads.
   */
  async burn(duration: number): Promise<ZoneFailure | undefined> {
    this.requireOpen();
    return this.burnZones(this.clocks?.advance(duration) ?? this.all, duration);
  }

  /** Burns whatever has been put off. */
  async catchUp(): Promise<ZoneFailure | undefined> {
    this.requireOpen();
    this.clocks?.askAll(false);
    return this.clocks && this.burnZones(this.all, 0);
  }

  /**
   * Copies the table, to show it as it would be if it caught up. The burns may go on meanwhile, and the workers burn the
   * copy whenever they would otherwise wait.
   */
  beginPreview(): void {
    const { preview } = this;
    this.requireOpen();
    if (!this.clocks) return;
    if (!preview) throw new Error('this table has no room for a preview');
    preview.begin();
    for (const row of preview.rows) this.shared.outcomes[row] = PENDING;
    if (this.workers.length > 0) Atomics.store(this.shared.control, SPARE_ROWS, preview.rows.length);
    this.wakeWorkers();
  }

  /** Whether the workers have rows of the preview still to take. If not, end it before the next burn. */
  get isPreviewing(): boolean {
    return Atomics.load(this.shared.control, SPARE_ROWS) > 0;
  }

  /** Burns what is left of the preview. Its columns hold until the next. */
  async endPreview(): Promise<ZoneColumns> {
    const { preview, shared } = this;
    this.requireOpen();
    if (!preview) return this.columns;
    Atomics.store(shared.control, SPARE_ROWS, 0);
    await this.seeThrough(this.whileWorkersAre(ON_PREVIEW));
    const left = preview.rows.filter((row) => shared.outcomes[row] === PENDING);
    await this.fanOut(left, 0);
    preview.end();
    return preview.columns;
  }

  /** A burn that is under way is given up. */
  async close(): Promise<void> {
    Atomics.store(this.shared.control, STEP, CLOSED);
    Atomics.notify(this.shared.control, STEP);
    await this.burning;
    await this.piscina?.destroy();
  }

  private requireOpen(): void {
    if (Atomics.load(this.shared.control, STEP) === CLOSED) throw new PoolClosedError();
  }

  private async burnZones(zones: Int32Array, duration: number): Promise<ZoneFailure | undefined> {
    const { outcomes } = this.shared;
    await this.fanOut(zones, duration);
    let failure: ZoneFailure | undefined;
    for (const zone of zones) {
      if (outcomes[zone] === DONE) this.clocks?.settle(zone, duration);
      else failure ??= { zone, status: OUTCOMES[outcomes[zone]] as ZoneFailure['status'] };
    }
    return failure;
  }

  private fanOut(rows: Int32Array, duration: number): Promise<void> {
    this.announce(rows, duration);
    return this.seeThrough(this.ownShare(rows));
  }

  private async seeThrough(work: Generator<void>): Promise<void> {
    const burning = this.giveTurnsDuring(work);
    this.burning = burning.catch(() => undefined);
    await burning;
    this.requireOpen();
  }

  /** This thread's part, until every row is done. It pauses at least once. */
  private *ownShare(rows: Int32Array): Generator<void> {
    yield* this.own.burnClaims();
    yield* this.whileWorkersAre(ON_STEP);
    if (this.deaths.length > 0) yield* this.own.burnAbandoned(rows);
    yield;
  }

  private *whileWorkersAre(busy: number): Generator<void> {
    for (const { flags } of this.workers) while (!waitWhile(flags, BUSY, busy, this.shared.maySpin, TURN_MS)) yield;
  }

  private async giveTurnsDuring(work: Generator<void>): Promise<void> {
    for (const _pause of work) {
      if (performance.now() - this.lastTurn < TURN_MS) continue;
      await setImmediate();
      this.lastTurn = performance.now();
    }
  }

  /** The claims are opened last: until then no worker can get one, whenever it wakes. */
  private announce(due: Int32Array, duration: number): void {
    const { control, queue, claims, isOpen, outcomes } = this.shared;
    const count = this.schedule.plan(due, queue, claims);
    for (const zone of due) outcomes[zone] = PENDING;
    this.shared.duration[0] = duration;
    Atomics.store(control, CLAIM_COUNT, count);
    for (let claim = 0; claim < count; claim++) Atomics.store(isOpen, claim, 1);
    this.wakeWorkers();
  }

  private wakeWorkers(): void {
    Atomics.add(this.shared.control, STEP, 1);
    Atomics.notify(this.shared.control, STEP);
  }

  /** Finishes the row that a dead worker was storing, if it was. */
  private recoverFromDeath({ flags, staging }: ThreadSlots, error: Error): void {
    const { control, table, outcomes } = this.shared;
    const row = flags[STAGED_ROW] - 1;
    if (row >= 0) {
      new StagedRow(staging, table).commit(row);
      outcomes[row] = DONE;
    }
    if (Atomics.load(control, STEP) !== CLOSED)
      this.deaths.push(`a worker thread died (${error.message}); the others did its share`);
    flags.fill(0);
  }
}
