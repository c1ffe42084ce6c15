import { canonicalName } from '../nuclear/nuclide.ts';
import { WEAK_TABLE_SIZE, type WeakTable } from '../nuclear/weak-table.ts';
import type { TextFile } from './text.ts';

export interface NamedWeakTable {
  readonly parent: string;
  readonly daughter: string;
  readonly table: WeakTable;
}

/** XNet's netweak: for each transition a heading, then pairs of log rate and log neutrino loss. */
export function readWeakTables(file: TextFile): NamedWeakTable[] {
  const tables: NamedWeakTable[] = [];
  while (file.peek()) {
    const heading = file.next('a weak table');
    const [parent, daughter] = heading.fields.map(canonicalName);
    if (!/^[a-z]/.test(parent) || !daughter) throw heading.error('expected the parent and daughter of a weak table');
    const pairs = Float64Array.from(file.numbers(2 * WEAK_TABLE_SIZE, `the weak table ${parent} -> ${daughter}`));
    const table = { logRate: pairs.filter((_, i) => i % 2 === 0), logLoss: pairs.filter((_, i) => i % 2 === 1) };
    tables.push({ parent, daughter, table });
  }
  return tables;
}
