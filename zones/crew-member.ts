import { isCompiled } from '../src/integrate/burner.ts';
import { compileMethod } from '../src/wasm/compile.ts';
import { viewColumns } from './columns.ts';
import { BUSY, CLAIMS_LEFT, type Crew, OUTCOMES, PENDING, STAGED_ROW, type ThreadSlots } from './protocol.ts';
import { RowBurner } from './row-burner.ts';
import { StagedRow } from './staged-row.ts';

/** One thread's part in burning a table. The thread that owns the pool is a member like any worker. */
export class CrewMember {
  private readonly crew: Crew;
  private readonly flags: Int32Array;
  private readonly staged: StagedRow;
  private readonly rows: RowBurner;

  constructor(crew: Crew, { flags, staging }: ThreadSlots) {
    const columns = viewColumns(crew.table);
    this.crew = crew;
    this.flags = flags;
    this.staged = new StagedRow(staging, columns, crew.table.species);
    this.rows = new RowBurner(columns, this.staged, crew.physics);
    const { wasm: memory, buffer } = crew.table;
    if (!memory || !isCompiled(crew.physics.burn)) return;
    const shared = { memory, buffers: [buffer, staging.buffer] };
    compileMethod(this.rows, 'update', shared);
    compileMethod(this.staged, 'commit', shared);
  }

  /** Until none is left. BUSY is raised before the first claim, so no zone is under way once all claims and flags are gone. */
  burnClaims(): void {
    const { control, claims, duration } = this.crew;
    Atomics.store(this.flags, BUSY, 1);
    for (let left = Atomics.sub(control, CLAIMS_LEFT, 1); left > 0; left = Atomics.sub(control, CLAIMS_LEFT, 1)) {
      // Only a claim shows which step this is, so nothing of the step may be read before it.
      const at = claims.length - 2 * left;
      this.rows.duration = duration[0];
      for (let zone = claims[at]; zone < claims[at + 1]; zone++) this.burn(zone);
    }
    Atomics.store(this.flags, BUSY, 0);
    Atomics.notify(this.flags, BUSY);
  }

  /** What dead threads claimed and left undone. No other thread may be busy. */
  burnAbandoned(): void {
    const { outcomes, duration } = this.crew;
    this.rows.duration = duration[0];
    for (let zone = 0; zone < outcomes.length; zone++) if (outcomes[zone] === PENDING) this.burn(zone);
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
