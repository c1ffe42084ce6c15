import { WORK_KEYS } from '../../src/integrate/burn-tally.ts';
import { type TableMemory, viewColumns } from '../table/memory.ts';
import type { ZoneColumns } from '../table/schema.ts';
import { BurnClocks } from './burn-clocks.ts';
import type { ZonePhysics } from './physics.ts';

/** A copy of the table, in which the burns that have been put off can be done without changing any result. */
export class Preview {
  readonly columns: ZoneColumns;
  /** Its rows, which follow those of the zones. */
  readonly rows: Int32Array;

  private readonly zones: ZoneColumns;
  private readonly clocks: BurnClocks;
  /** The counts of steps as they were copied. */
  private copied: ArrayLike<number>[] = [];

  constructor(table: TableMemory, physics: ZonePhysics) {
    this.columns = viewColumns(table, 'preview');
    this.rows = Int32Array.from({ length: table.zones }, (_, zone) => table.zones + zone);
    this.zones = viewColumns(table);
    this.clocks = new BurnClocks(this.columns, physics);
  }

  /** Copies the table, and asks each row to catch up. */
  begin(): void {
    for (const name of Object.keys(this.zones) as (keyof ZoneColumns)[]) this.columns[name].set(this.zones[name]);
    this.copied = WORK_KEYS.map((name) => this.zones[name].slice());
    this.clocks.askAll(true);
  }

  /** The table's counts gain the steps that it took, since the work was done. Nothing else changes. */
  end(): void {
    for (const [i, name] of WORK_KEYS.entries()) {
      const [counts, previewed, copied] = [this.zones[name], this.columns[name], this.copied[i]];
      for (let zone = 0; zone < counts.length; zone++) counts[zone] += previewed[zone] - copied[zone];
    }
  }
}
