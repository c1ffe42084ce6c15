// What a history's own Ye column says.

import type { PackedNetwork } from '../nuclear/packed/packed-network.ts';
import { between, rowsUpTo } from './history.ts';
import type { Trajectory } from './single-zone.ts';

/** A column that spans less than this is a constant with rounding errors. */
const LEAST_VARIATION = 1e-4;

/** Undefined if it has no such column. */
export function electronFractionAt({ time, electronFraction }: Trajectory, when: number): number | undefined {
  return electronFraction && between(time, electronFraction, rowsUpTo(time, when), when);
}

export function hasVaryingYe({ electronFraction }: Trajectory): boolean {
  return electronFraction?.some((ye) => Math.abs(ye - electronFraction[0]) > LEAST_VARIATION) === true;
}

export function electronFractionOf(massFractions: Float64Array, { species }: PackedNetwork): number {
  let electrons = 0;
  for (let s = 0; s < massFractions.length; s++)
    electrons += (massFractions[s] * species.charge[s]) / species.massNumber[s];
  return electrons;
}
