import type { Zone } from '../integrate/zone.ts';
import { BandLu } from '../math/band-lu.ts';

/** The diagonal is raised by this share of itself, so that the rounding of huge fluxes leaves no pivot at zero. */
const ROUNDING = 1e-13;

/** The matrix of eq. (38), for a zone whose species are in order of mass. */
export class GroupMatrix {
  private readonly zone: Zone;
  private readonly lu: BandLu;

  constructor(zone: Zone) {
    this.zone = zone;
    this.lu = new BandLu(zone.network.capacity);
  }

  /** `weights` has a value for each one-way flux, which counts in the rows of the species that it consumes. */
  factor(abundanceShare: number, weights: Float64Array): void {
    const { lu } = this;
    const { groups, network, trial } = this.zone;
    const { start, row, column, value, size } = groups.vectors;
    let heavy = 0;
    for (let s = 0; s < network.size; s++) heavy += 1 - groups.isLight[s];
    lu.clear(heavy, network.size);
    for (let e = 0; e < size; e++)
      for (let other = start[row[e]]; other < start[row[e] + 1]; other++) lu.include(column[e], column[other]);
    lu.layOut();

    const { values } = lu;
    values.fill(0, 0, lu.length);
    for (let e = 0; e < size; e++) {
      const weight = value[e] * weights[groups.consumingSlot[e]];
      for (let other = start[row[e]]; other < start[row[e] + 1]; other++)
        values[lu.placeOf(column[e], column[other])] += weight * value[other];
    }
    for (let s = 0; s < network.size; s++)
      values[lu.placeOf(s, s)] = (1 + ROUNDING) * values[lu.placeOf(s, s)] + abundanceShare * trial[s];
    lu.factor();
  }

  /** Replaces the right-hand side by the solution. */
  solve(vector: Float64Array): void {
    this.lu.solve(vector);
  }

  /** The product of a group's reaction vector with a vector over the species. */
  alongGroup(group: number, vector: Float64Array): number {
    const { start, column, value } = this.zone.groups.vectors;
    let sum = 0;
    for (let e = start[group]; e < start[group + 1]; e++) sum += value[e] * vector[column[e]];
    return sum;
  }
}
