import { translate } from '../../src/compiler/compile.ts';
import { install, type Placement } from '../../src/compiler/install.ts';
import { type BurnStatus, isCompiled } from '../../src/integrate/burner.ts';
import { viewColumns } from '../table/memory.ts';
import { REFRESH, type ZoneColumns } from '../table/schema.ts';
import { StagedRow } from '../table/staged-row.ts';
import {
  ANY_THREAD,
  BUSY,
  CLAIM_COUNT,
  CLAIM_LENGTH,
  CLOSED,
  ON_PREVIEW,
  ON_STEP,
  OUTCOMES,
  PENDING,
  type SharedState,
  SPARE_ROWS,
  STAGED_ROW,
  STEP,
  type ThreadCode,
  type ThreadSlots,
} from './protocol.ts';
import { RowBurner } from './row-burner.ts';

/** One thread's part in burning a table. The thread that owns the pool has one, as does every worker. */
export class BurnThread {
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
    this.shared = shared;
    this.thread = thread;
    this.flags = flags;
    this.requests = columns.request;
    this.staged = new StagedRow(staging, shared.table);
    this.rows = new RowBurner(columns, this.staged, shared.physics);
    const { placement, table } = shared;
    this.placement = placement && { ...placement, buffers: [...placement.buffers, table.buffer, staging.buffer] };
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
   * Takes claims until none is left, its own first. It pauses after each row and within a long burn, and gives up once
   * the pool is closed. BUSY is raised before the first claim, so once all claims are taken and all flags are down, no
   * row is being burnt.
   */
  *burnClaims(): Generator<void> {
    const { control, claims, queue } = this.shared;
    Atomics.store(this.flags, BUSY, ON_STEP);
    const count = Atomics.load(control, CLAIM_COUNT);
    for (const takesAny of [false, true]) {
      for (let claim = 0, at = 0; claim < count; claim++, at += CLAIM_LENGTH) {
        const isPreferred = claims[at + 2] === this.thread || claims[at + 2] === ANY_THREAD;
        if (!(takesAny || isPreferred) || !this.take(claim)) continue;
        // A thread that wakes late may have seen an earlier step. Only what it reads from here on is certain.
        for (let i = claims[at]; i < claims[at + 1]; i++) yield* this.burn(queue[i]);
      }
    }
    this.rest();
  }

  /** Takes rows of the preview until none is left, or the pool has gone on from this step. */
  *burnSpareRows(step: number): Generator<void> {
    const { control, table } = this.shared;
    Atomics.store(this.flags, BUSY, ON_PREVIEW);
    while (Atomics.load(control, SPARE_ROWS) > 0 && Atomics.load(control, STEP) === step) {
      const left = Atomics.sub(control, SPARE_ROWS, 1);
      if (left > 0) yield* this.burn(table.zones + left - 1);
    }
    this.rest();
  }

  /** Burns those of the rows that a dead thread took and left undone. No other thread may be busy. */
  *burnAbandoned(rows: Int32Array): Generator<void> {
    for (const row of rows) if (this.shared.outcomes[row] === PENDING) yield* this.burn(row);
  }

  private rest(): void {
    Atomics.store(this.flags, BUSY, 0);
    Atomics.notify(this.flags, BUSY);
  }

  private take(claim: number): boolean {
    const { isOpen } = this.shared;
    return isOpen[claim] === 1 && Atomics.exchange(isOpen, claim, 0) === 1;
  }

  private *burn(row: number): Generator<void> {
    const { control, duration, lastCost, outcomes } = this.shared;
    const began = performance.now();
    this.rows.duration = duration[0];
    while (outcomes[row] === PENDING && Atomics.load(control, STEP) !== CLOSED) {
      const status = this.rows.update(row);
      if (status !== 'paused') this.store(row, status);
      if (this.requests[row] !== REFRESH) lastCost[row] = performance.now() - began;
      yield;
    }
  }

  private store(row: number, status: BurnStatus): void {
    if (status === 'done') {
      this.flags[STAGED_ROW] = row + 1;
      this.staged.commit(row);
    }
    this.shared.outcomes[row] = OUTCOMES.indexOf(status);
    this.flags[STAGED_ROW] = 0;
  }
}
