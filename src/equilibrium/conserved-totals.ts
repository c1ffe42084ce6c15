import type { ReactionGroups } from './groups.ts';
import type { Partition } from './partition.ts';

/** Arithmetic on the totals that a partition's equilibria conserve. It follows the partition when that changes. */
export class ConservedTotals {
  private readonly groups: ReactionGroups;
  private readonly partition: Partition;

  constructor(groups: ReactionGroups, partition: Partition) {
    this.groups = groups;
    this.partition = partition;
  }

  /**
   * Turns amounts of species into the totals, in place at the primaries. Each eliminated species is left with the
   * amount in everything tied to it, which is what its tie must carry.
   */
  gather(amounts: Float64Array): void {
    const { ties, eliminated } = this.partition.basis;
    const { row, column, value, size } = ties;
    for (let e = 0; e < size; e++) amounts[column[e]] += value[e] * amounts[eliminated[row[e]]];
  }

  /** Adds to the change in ln Y of each eliminated species what follows from the changes in the others. */
  spread(changes: Float64Array): void {
    const { ties, eliminated } = this.partition.basis;
    const { row, column, value, size } = ties;
    for (let e = size - 1; e >= 0; e--) changes[eliminated[row[e]]] += value[e] * changes[column[e]];
  }

  /** Turns zeros into the changes in ln Y, with the primaries held, that cancel each tie's ln(forward / reverse). */
  cancelImbalances(imbalances: Float64Array, changes: Float64Array): void {
    const { expansions, eliminated, size } = this.partition.basis;
    const { start, column, value } = expansions;
    for (let k = 0; k < size; k++) {
      const own = start[k + 1] - 1;
      let left = imbalances[k];
      for (let e = start[k]; e < own; e++) left -= value[e] * changes[eliminated[column[e]]];
      changes[eliminated[k]] = left / value[own];
    }
    this.spread(changes);
  }

  /** Adds to each species `scale` times what the active groups make of it, at these one-way fluxes. `out` needs one spare place. */
  addActiveTransfers(oneWay: Float64Array, scale: number, out: Float64Array): void {
    const { start, column, value } = this.groups.vectors;
    const { heavyIn, heavyOut, lightIn, lightOut } = this.groups.exchanges;
    const { active, exchangeCount, activeCount } = this.partition;
    for (let i = 0; i < exchangeCount; i++) {
      const group = active[i];
      const transfer = scale * (oneWay[2 * group] - oneWay[2 * group + 1]);
      out[heavyIn[group]] -= transfer;
      out[lightIn[group]] -= transfer;
      out[heavyOut[group]] += transfer;
      out[lightOut[group]] += transfer;
    }
    for (let i = exchangeCount; i < activeCount; i++) {
      const group = active[i];
      const transfer = scale * (oneWay[2 * group] - oneWay[2 * group + 1]);
      for (let e = start[group], last = start[group + 1]; e < last; e++) out[column[e]] += value[e] * transfer;
    }
  }
}
