import type { ReactionGroups } from './groups.ts';
import type { Partition } from './partition.ts';

/** Products with the matrix C of eqs. (2) and (3), which is applied through the partition's current constraints. */
export class ConservedTotals {
  private readonly groups: ReactionGroups;
  private readonly partition: Partition;

  constructor(groups: ReactionGroups, partition: Partition) {
    this.groups = groups;
    this.partition = partition;
  }

  /**
   * Multiplies by C in place, eq. (3), leaving each total at its primary. Each eliminated species is left with its
   * coefficient in eq. (25): its own amount, plus those of the species that were expressed through it.
   */
  gather(amounts: Float64Array): void {
    const { constraints, eliminated } = this.partition.basis;
    const { row, column, value, size } = constraints;
    for (let e = 0; e < size; e++) amounts[column[e]] += value[e] * amounts[eliminated[row[e]]];
  }

  /** Multiplies by C transposed: adds to the change in ln Y of each eliminated species what follows from the others. */
  spread(changes: Float64Array): void {
    const { constraints, eliminated } = this.partition.basis;
    const { row, column, value, size } = constraints;
    for (let e = size - 1; e >= 0; e--) changes[eliminated[row[e]]] += value[e] * changes[column[e]];
  }

  /** Finds z or w of eq. (9): the changes in ln Y that cancel these imbalances. `changes` must start as zeros. */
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

  /** Adds `scale` times R of eq. (3), at these one-way fluxes. */
  addActiveTransfers(oneWay: Float64Array, scale: number, out: Float64Array): void {
    const { start, column, value } = this.groups.vectors;
    const { heavyIn, heavyOut, lightIn, lightOut, absent } = this.groups.exchanges;
    const { active, exchangeCount, activeCount } = this.partition;
    for (let i = 0; i < exchangeCount; i++) {
      const group = active[i];
      const transfer = scale * (oneWay[2 * group] - oneWay[2 * group + 1]);
      out[heavyIn[group]] -= transfer;
      if (lightIn[group] !== absent) out[lightIn[group]] -= transfer;
      out[heavyOut[group]] += transfer;
      if (lightOut[group] !== absent) out[lightOut[group]] += transfer;
    }
    for (let i = exchangeCount; i < activeCount; i++) {
      const group = active[i];
      const transfer = scale * (oneWay[2 * group] - oneWay[2 * group + 1]);
      for (let e = start[group], last = start[group + 1]; e < last; e++) out[column[e]] += value[e] * transfer;
    }
  }
}
