import { isCompiled } from '../src/integrate/burner.ts';
import { compileMethod } from '../src/wasm/compile.ts';
import { viewColumns } from './columns.ts';
import {
  ANY_THREAD,
  BUSY,
  CLAIM_COUNT,
  CLAIM_LENGTH,
  type Crew,
  OUTCOMES,
  PENDING,
  STAGED_ROW,
  type ThreadSlots,
} from './protocol.ts';
import { RowBurner } from './row-burner.ts';
import { StagedRow } from './staged-row.ts';

/** One thread's part in burning a table. The thread that owns the pool is a member like any worker. */
export class CrewMember {
  private readonly crew: Crew;
  private readonly thread: number;
  private readonly flags: Int32Array;
  private readonly staged: StagedRow;
  private readonly rows: RowBurner;

  constructor(crew: Crew, { thread, flags, staging }: ThreadSlots) {
    const columns = viewColumns(crew.table);
    this.crew = crew;
    this.thread = thread;
    this.flags = flags;
    this.staged = new StagedRow(staging, columns, crew.table.species);
    this.rows = new RowBurner(columns, this.staged, crew.physics);
    if (!isCompiled(crew.physics.burn)) return;
    const { wasm: memory, buffer } = crew.table;
    if (memory && crew.sharesMemory) {
      const shared = { memory, buffers: [buffer, staging.buffer] };
      compileMethod(this.rows, 'update', shared);
      compileMethod(this.staged, 'commit', shared);
    } else {
      compileMethod(this.rows.burner, 'burn');
    }
  }

  /** Until none is left. BUSY is raised before the first claim, so no zone is under way once all claims and flags are gone. */
  burnClaims(): void {
    const { control, claims } = this.crew;
    Atomics.store(this.flags, BUSY, 1);
    const count = Atomics.load(control, CLAIM_COUNT);
    for (let claim = 0; claim < count; claim++) {
      const home = claims[CLAIM_LENGTH * claim + 2];
      if (home === this.thread || home === ANY_THREAD) this.take(claim);
    }
    for (let claim = 0; claim < count; claim++) this.take(claim);
    Atomics.store(this.flags, BUSY, 0);
    Atomics.notify(this.flags, BUSY);
  }

  /** What dead threads claimed and left undone. No other thread may be busy. */
  burnAbandoned(): void {
    const { outcomes, duration } = this.crew;
    this.rows.duration = duration[0];
    for (let zone = 0; zone < outcomes.length; zone++) if (outcomes[zone] === PENDING) this.burn(zone);
  }

  private take(claim: number): void {
    const { isOpen, claims, duration } = this.crew;
    if (isOpen[claim] === 0 || Atomics.exchange(isOpen, claim, 0) === 0) return;
    // A thread that wakes late may have seen an earlier step. Only what it reads from here on is certain.
    this.rows.duration = duration[0];
    for (let zone = claims[CLAIM_LENGTH * claim]; zone < claims[CLAIM_LENGTH * claim + 1]; zone++) this.burn(zone);
  }

  private burn(zone: number): void {
    const status = this.rows.update(zone);
    if (status === 'done') {
      this.flags[STAGED_ROW] = zone + 1;
      this.staged.commit(zone);
    }
    this.crew.outcomes[zone] = OUTCOMES.indexOf(status);
    this.flags[STAGED_ROW] = 0;
  }
}
