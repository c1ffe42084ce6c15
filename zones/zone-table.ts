import type { Table } from 'apache-arrow';
import { tableOver } from './arrow-columns.ts';
import { ZoneRows } from './zone-rows.ts';

/** The zones as typed arrays to compute on, and as an Arrow table over the same memory. */
export class ZoneTable extends ZoneRows {
  /** A live view: it shows whatever the columns hold now. */
  readonly arrow: Table = tableOver(this.arrowColumns());
}
