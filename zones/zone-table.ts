import type { Table } from 'apache-arrow';
import { recordLength } from '../src/equilibrium/partition.ts';
import { tableOver } from './arrow-columns.ts';
import {
  allocateTable,
  SCALAR_UNITS,
  type ScalarName,
  type TableMemory,
  viewColumns,
  type ZoneColumns,
} from './columns.ts';

/** The state of every zone, once, in shared memory: as typed arrays to compute on and as an Arrow table to store. */
export class ZoneTable {
  readonly memory: TableMemory;
  readonly columns: ZoneColumns;
  /** The order of each zone's mass fractions. */
  readonly species: readonly string[];
  /** A live view: it shows whatever the columns hold now. */
  readonly arrow: Table;

  constructor(zones: number, species: readonly string[]) {
    this.memory = allocateTable(zones, species.length);
    this.columns = viewColumns(this.memory);
    this.species = species;
    const { position, velocity, massFractions, equilibria, inShock, burning } = this.columns;
    const scalars = Object.keys(SCALAR_UNITS) as ScalarName[];
    // Two views that overlap must not be neighbours: Arrow's writer would merge them, and the file would be corrupt.
    this.arrow = tableOver([
      { name: 'innerPosition', unit: 'cm', values: position.subarray(0, zones) },
      { name: 'innerVelocity', unit: 'cm/s', values: velocity.subarray(0, zones) },
      { name: 'outerPosition', unit: 'cm', values: position.subarray(1) },
      { name: 'outerVelocity', unit: 'cm/s', values: velocity.subarray(1) },
      ...scalars.map((name) => ({ name, unit: SCALAR_UNITS[name], values: this.columns[name] })),
      { name: 'massFractions', unit: '1', values: massFractions, width: species.length },
      { name: 'equilibria', values: equilibria, width: recordLength(species.length) },
      { name: 'inShock', values: inShock },
      { name: 'burning', values: burning },
    ]);
  }

  get zones(): number {
    return this.memory.zones;
  }

  /** A view of one zone's mass fractions. */
  massFractionsOf(zone: number): Float64Array {
    return this.columns.massFractions.subarray(zone * this.species.length, (zone + 1) * this.species.length);
  }
}
