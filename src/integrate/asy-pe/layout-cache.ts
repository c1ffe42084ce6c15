import type { ReactionGroups } from '../../equilibrium/groups.ts';
import type { EquilibriumRecord } from '../../equilibrium/partition.ts';
import { SweepLayout } from './layout.ts';

/** Bounds the cache at some ten megabytes, whatever the size of the network. */
const CACHED_GROUPS = 20_000;

/** A zone keeps its equilibria for many hydro steps, so their layout is kept too. A miss rebuilds an entry in place. */
export class LayoutCache {
  private readonly groups: ReactionGroups;
  private readonly entries: (SweepLayout | undefined)[];
  private readonly passing: SweepLayout;

  constructor(groups: ReactionGroups) {
    this.groups = groups;
    this.entries = Array.from({ length: Math.ceil(CACHED_GROUPS / (groups.count + 10)) });
    this.passing = new SweepLayout(groups);
  }

  /** For the equilibria with which a burn starts. */
  lookUp(record: EquilibriumRecord): SweepLayout {
    let hash = 0;
    for (let i = 1; i <= 2 * record[0]; i++) hash = Math.imul(hash ^ (record[i] + 1), 0x01000193);
    const slot = (hash >>> 1) % this.entries.length;
    const cached = this.entries[slot];
    if (cached?.partition.matches(record)) return cached;
    const layout = cached ?? new SweepLayout(this.groups);
    layout.rebuild(record);
    this.entries[slot] = layout;
    return layout;
  }

  /** For those that arise during a burn, which seldom recur. Valid until the next call. */
  build(record: EquilibriumRecord): SweepLayout {
    this.passing.rebuild(record);
    return this.passing;
  }
}
