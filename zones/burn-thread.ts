import { isCompiled } from '../src/integrate/burner.ts';
import { translate } from '../src/wasm/compile.ts';
import { install, type Placement } from '../src/wasm/install.ts';
import { viewColumns, type ZoneColumns } from './columns.ts';
import {
  ANY_THREAD,
  BUSY,
  CLAIM_COUNT,
  CLAIM_LENGTH,
  DEFERRED_TICKET,
  OUTCOMES,
  PENDING,
  PREVIEW_TICKET,
  REFRESH,
  type SharedState,
  STAGED_ROW,
  type ThreadCode,
  type ThreadSlots,
} from './protocol.ts';
import { RowBurner } from './row-burner.ts';
import { NO_ROW, RowQueue } from './row-queue.ts';
import { StagedRow } from './staged-row.ts';

/** One thread's part in burning a table. The thread that owns the pool has one, as does every worker. */
export class BurnThread {
  readonly deferredRows: RowQueue;
  readonly previewRows: RowQueue;

  private readonly shared: SharedState;
  private readonly thread: number;
  private readonly flags: Int32Array;
  private readonly requests: ZoneColumns['request'];
  private readonly staged: StagedRow;
  private readonly rows: RowBurner;
  /** Undefined if the burner is to have a memory of its own. */
  private readonly placement: Placement | undefined;

  constructor(shared: SharedState, { thread, flags, staging }: ThreadSlots) {
    const columns = viewColumns(shared.table, 'all');
    this.deferredRows = new RowQueue(shared.deferredRows, DEFERRED_TICKET);
    this.previewRows = new RowQueue(shared.previewRows, PREVIEW_TICKET);
    this.shared = shared;
    this.thread = thread;
    this.flags = flags;
    this.requests = columns.request;
    this.staged = new StagedRow(staging, columns, shared.table.species);
    this.rows = new RowBurner(columns, this.staged, shared.physics);
    const { wasm: memory, buffer } = shared.table;
    this.placement = memory && shared.sharesMemory ? { memory, buffers: [buffer, staging.buffer] } : undefined;
  }

  /** WebAssembly that every thread of the pool can install. */
  translate(): ThreadCode {
    const { rows, staged, placement } = this;
    if (!isCompiled(this.shared.physics.burn)) return {};
    if (!placement) return { burner: translate(rows.burner, 'burn') };
    return { rows: translate(rows, 'update', placement), staged: translate(staged, 'commit', placement) };
  }

  install({ burner, rows, staged }: ThreadCode): void {
    if (burner) install(burner, this.rows.burner);
    if (rows) install(rows, this.rows, this.placement);
    if (staged) install(staged, this.staged, this.placement);
  }

  /**
   * Takes claims until none is left, its own first. BUSY is raised before the first claim, so once all claims are taken
   * and all flags are down, no zone is being burnt.
   */
  burnClaims(): void {
    const { control, claims } = this.shared;
    Atomics.store(this.flags, BUSY, 1);
    const count = Atomics.load(control, CLAIM_COUNT);
    for (let claim = 0; claim < count; claim++) {
      const preferredThread = claims[CLAIM_LENGTH * claim + 2];
      if (preferredThread === this.thread || preferredThread === ANY_THREAD) this.take(claim);
    }
    for (let claim = 0; claim < count; claim++) this.take(claim);
    Atomics.store(this.flags, BUSY, 0);
    Atomics.notify(this.flags, BUSY);
  }

  /** Burns queued rows for as long as a shared slot holds `value`, and any are left. Deferred ones are wanted sooner. */
  burnQueuedWhile(slots: Int32Array, slot: number, value: number): void {
    while (Atomics.load(slots, slot) === value)
      if (!this.burnNext(this.deferredRows) && !this.burnNext(this.previewRows)) return;
  }

  /** Returns false if the queue is empty. */
  burnNext(queue: RowQueue): boolean {
    const row = queue.take(this.flags);
    if (row === NO_ROW) return false;
    this.burn(row);
    queue.release(this.flags);
    return true;
  }

  /** Burns a row if a dead thread took it and left it undone. No other thread may hold it. */
  burnIfAbandoned(row: number): void {
    const { outcomes, duration } = this.shared;
    this.rows.duration = duration[0];
    if (outcomes[row] === PENDING) this.burn(row);
  }

  private take(claim: number): void {
    const { isOpen, claims, queue, duration } = this.shared;
    if (isOpen[claim] === 0 || Atomics.exchange(isOpen, claim, 0) === 0) return;
    // A thread that wakes late may have seen an earlier step. Only what it reads from here on is certain.
    this.rows.duration = duration[0];
    for (let i = claims[CLAIM_LENGTH * claim]; i < claims[CLAIM_LENGTH * claim + 1]; i++) this.burn(queue[i]);
  }

  private burn(row: number): void {
    const began = performance.now();
    const status = this.rows.update(row);
    if (this.requests[row] !== REFRESH) this.shared.lastCost[row] = performance.now() - began;
    if (status === 'done') {
      this.flags[STAGED_ROW] = row + 1;
      this.staged.commit(row);
    }
    this.shared.outcomes[row] = OUTCOMES.indexOf(status);
    this.flags[STAGED_ROW] = 0;
  }
}
