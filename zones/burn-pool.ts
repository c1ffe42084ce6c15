import { setImmediate } from 'node:timers/promises';
import { MessageChannel } from 'node:worker_threads';
import type { Piscina } from 'piscina';
import type { MethodName } from '../src/integrate/methods.ts';
import { BurnClocks } from './burn-clocks.ts';
import { BurnThread } from './burn-thread.ts';
import { type TableMemory, viewColumns, type ZoneColumns } from './columns.ts';
import { DeferredBurns } from './deferred-burns.ts';
import { allocatePool } from './pool-memory.ts';
import { type Look, Preview } from './preview.ts';
import {
  BUSY,
  CLAIM_COUNT,
  CLOSED,
  DONE,
  failureOf,
  PENDING,
  type SharedState,
  STAGED_ROW,
  STEP,
  type ThreadSlots,
  type ThreadTask,
  type ZoneFailure,
  type ZonePhysics,
} from './protocol.ts';
import type { RowQueue } from './row-queue.ts';
import { Schedule } from './schedule.ts';
import { StagedRow } from './staged-row.ts';
import { startLasting } from './thread-pool.ts';
import { waitWhile } from './wait.ts';

/** Signals, timers and the news of a dead worker need the event loop, so it gets a turn this often. */
const TURN_MS = 20;

/**
 * Threads that burn one zone table in place: the caller's own, and `threads - 1` of Piscina's, which join in as soon as
 * they have started. If one dies, the others take over its zones. The table must be left alone while a burn is under way.
 */
export class BurnPool {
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
  private readonly deferred: DeferredBurns | undefined;
  private readonly preview: Preview | undefined;
  /** In rising order: all the zones, and room for those that are due. */
  private readonly all: Int32Array;
  private readonly due: Int32Array;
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
    this.schedule = new Schedule(this.columns, this.workers.length + 1, this.shared.lastCost);
    if (physics.everyStep === false) {
      if (table.hasCopies) this.preview = new Preview(this.shared, this.own.previewRows);
      if (table.hasCopies && physics.defersAsh) this.deferred = new DeferredBurns(this.shared, this.own.deferredRows);
      this.clocks = new BurnClocks(this.columns, physics, this.deferred);
    }
    this.all = Int32Array.from({ length: table.zones }, (_, zone) => zone);
    this.due = new Int32Array(table.zones);
  }

  get method(): MethodName {
    return this.shared.physics.burn.method;
  }

  /**
   * Burns every zone that may burn for `duration` seconds, or lets it put that off, and brings every zone's equation of
   * state up to date. All zones are tried even if some fail, so the first failure is the same on any number of threads.
   */
  async burn(duration: number): Promise<ZoneFailure | undefined> {
    const { clocks, deferred, due } = this;
    this.requireOpen();
    if (!clocks) return this.fanOut(this.all, duration);
    const count = clocks.advance(duration, due);
    deferred?.advance();
    const failure = await this.fanOut(due.subarray(0, count), duration);
    const lateFailure = deferred?.join(clocks);
    if (this.preview?.isAllTaken) await this.finishPreview();
    return failure ?? lateFailure;
  }

  /** Burns whatever has been put off. */
  async catchUp(): Promise<ZoneFailure | undefined> {
    this.requireOpen();
    this.clocks?.askAll(false);
    return this.clocks && this.fanOut(this.all, 0);
  }

  /**
   * Calls `look` on the table as it is now, but caught up. That is a copy, so looking changes no result. Burns may go on
   * meanwhile: `look` is called during one of them, or at the latest by `finishPreview` or before the next preview.
   */
  async beginPreview(look: Look): Promise<void> {
    this.requireOpen();
    if (!this.clocks) return look(this.columns);
    if (!this.preview) throw new Error('this table has no room for a preview');
    await this.finishPreview();
    this.preview.begin(look);
    if (this.deaths.length === this.workers.length) await this.finishPreview();
    else this.wakeWorkers();
  }

  async finishPreview(): Promise<void> {
    if (!this.preview?.isUnderWay) return;
    const { queue } = this.preview;
    await this.finishQueued(queue, queue.offered - this.all.length, queue.offered);
    this.preview.end();
  }

  async close(): Promise<void> {
    Atomics.store(this.shared.control, STEP, CLOSED);
    Atomics.notify(this.shared.control, STEP);
    await this.piscina?.destroy();
  }

  private requireOpen(): void {
    if (Atomics.load(this.shared.control, STEP) === CLOSED) throw new Error('this pool has been closed');
  }

  /** It also finishes the deferred burns that are due. */
  private async fanOut(due: Int32Array, duration: number): Promise<ZoneFailure | undefined> {
    const { deferred } = this;
    const { outcomes } = this.shared;
    this.announce(due, duration);
    this.own.burnClaims();
    if (deferred && deferred.joined < deferred.due)
      await this.finishQueued(deferred.queue, deferred.joined, deferred.due);
    for (const { flags } of this.workers) await this.waitOnWorker(flags, BUSY, 1);
    if (this.deaths.length > 0) for (const zone of due) this.own.burnIfAbandoned(zone);
    if (performance.now() - this.lastTurn > TURN_MS) {
      await setImmediate();
      this.lastTurn = performance.now();
    }
    let failure: ZoneFailure | undefined;
    for (const zone of due) {
      if (outcomes[zone] === DONE) this.clocks?.settle(zone, duration);
      else failure ??= failureOf(zone, outcomes[zone]);
    }
    return failure;
  }

  /** Returns once the rows with the tickets from `first` up to `end` have been burnt. */
  private async finishQueued(queue: RowQueue, first: number, end: number): Promise<void> {
    while (queue.taken < end) this.own.burnNext(queue);
    for (const { flags } of this.workers) {
      const held = Atomics.load(flags, queue.flag);
      if (held > first && held <= end) await this.waitOnWorker(flags, queue.flag, held);
    }
    if (this.deaths.length > 0)
      for (let ticket = first; ticket < end; ticket++) this.own.burnIfAbandoned(queue.rowOf(ticket));
  }

  /** For as long as one of its flags holds `value`. Meanwhile this thread burns whatever is queued. */
  private async waitOnWorker(flags: Int32Array, flag: number, value: number): Promise<void> {
    this.own.burnQueuedWhile(flags, flag, value);
    while (!waitWhile(flags, flag, value, this.shared.maySpin, TURN_MS)) await setImmediate();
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
    if (Atomics.load(control, STEP) === CLOSED) return;
    const row = flags[STAGED_ROW] - 1;
    if (row >= 0) {
      new StagedRow(staging, viewColumns(table, 'all'), table.species).commit(row);
      outcomes[row] = DONE;
    }
    this.deaths.push(`a worker thread died (${error.message}); the others did its share`);
    flags.fill(0);
  }
}
