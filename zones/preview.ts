import { BurnClocks } from './burn-clocks.ts';
import { firstRowOf, viewColumns, type ZoneColumns } from './columns.ts';
import { PENDING, type SharedState } from './protocol.ts';
import type { RowQueue } from './row-queue.ts';

export type Look = (columns: ZoneColumns) => void;

/**
 * A copy of the table, caught up with every burn that has been put off. No result depends on it, so threads burn its rows
 * whenever a step leaves them idle.
 */
export class Preview {
  readonly queue: RowQueue;

  private readonly zones: ZoneColumns;
  private readonly copy: ZoneColumns;
  private readonly clocks: BurnClocks;
  private readonly firstRow: number;
  private readonly outcomes: Uint8Array;
  /** Undefined while none is under way. */
  private look: Look | undefined;
  /** Those of the table when it was copied. */
  private countsAtStart: Float64Array[] = [];

  constructor(shared: SharedState, queue: RowQueue) {
    this.queue = queue;
    this.zones = viewColumns(shared.table);
    this.copy = viewColumns(shared.table, 'preview');
    this.clocks = new BurnClocks(this.copy, shared.physics);
    this.firstRow = firstRowOf(shared.table, 'preview');
    this.outcomes = shared.outcomes;
  }

  get isUnderWay(): boolean {
    return this.look !== undefined;
  }

  /** Whether one is under way, and threads have taken all its rows. */
  get isAllTaken(): boolean {
    return this.isUnderWay && this.queue.taken === this.queue.offered;
  }

  /** The rows are offered last: until then no thread can take one. */
  begin(look: Look): void {
    const { zones, copy, firstRow } = this;
    this.look = look;
    for (const name of Object.keys(zones) as (keyof ZoneColumns)[]) copy[name].set(zones[name]);
    this.countsAtStart = countsOf(zones).map((column) => column.slice());
    this.clocks.askAll(true);
    for (let row = firstRow; row < firstRow + zones.mass.length; row++) {
      this.outcomes[row] = PENDING;
      this.queue.offer(row);
    }
  }

  /** Once every row is done. The table gets the counts of steps, since the work was done, and nothing else. */
  end(): void {
    const counted = countsOf(this.copy);
    countsOf(this.zones).forEach((column, i) => {
      for (let zone = 0; zone < column.length; zone++) column[zone] += counted[i][zone] - this.countsAtStart[i][zone];
    });
    const { look } = this;
    this.look = undefined;
    look?.(this.copy);
  }
}

const countsOf = ({ steps, rejectedSteps, fallbackSteps }: ZoneColumns): Float64Array[] => [
  steps,
  rejectedSteps,
  fallbackSteps,
];
