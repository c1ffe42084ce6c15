import { EquilibriumBasis } from '../../src/equilibrium/basis.ts';
import { recordLength, writeRecord } from '../../src/equilibrium/partition.ts';

/** The record of these groups, admitted in this order. */
export function recordOf(groups, equilibrated, abundances) {
  const basis = new EquilibriumBasis(groups);
  for (const group of equilibrated) basis.admit(group, abundances);
  const record = new Int32Array(recordLength(groups.network.size));
  writeRecord(basis, record);
  return record;
}
