import type { ReactionGroups } from '../../equilibrium/groups.ts';
import type { EquilibriumRecord } from '../../equilibrium/partition.ts';
import { SweepLayout } from './layout.ts';

/** Bounds the cache at some twenty megabytes, whatever the size of the network. */
const CACHED_GROUPS = 16_000;

/** A zone keeps its equilibria for many hydro steps, so their layout is kept too. A miss rebuilds an entry in place. */
export class LayoutCache {
  private readonly groups: ReactionGroups;
  private readonly entries: (SweepLayout | undefined)[];

  constructor(groups: ReactionGroups) {
    this.groups = groups;
    this.entries = Array.from({ length: Math.ceil(CACHED_GROUPS / (groups.count + 10)) });
  }

  /** Makes `layout` that of the record. */
  load(record: EquilibriumRecord, layout: SweepLayout): void {
    if (layout.partition.matches(record)) return;
    let hash = 0;
    for (let i = 1; i <= 2 * record[0]; i++) hash = Math.imul(hash ^ (record[i] + 1), 0x01000193);
    const slot = (hash >>> 1) % this.entries.length;
    const cached = this.entries[slot] ?? new SweepLayout(this.groups);
    this.entries[slot] = cached;
    if (!cached.partition.matches(record)) cached.rebuild(record);
    layout.copyFrom(cached);
  }
}
