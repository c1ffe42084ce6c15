import type { Table } from 'apache-arrow';
import { StellarEos } from '../../src/eos/stellar.ts';
import { MOST_ZONES } from '../../src/limits.ts';
import { Network as NetworkArrays } from '../../src/nuclear/network.ts';
import { ZoneTable as Rows } from '../../zones/zone-table.ts';
import { densityOption, temperatureOption } from '../burn/options.ts';
import { oncePerKind, type Warn } from '../input/composition.ts';
import { countBetween, validate } from '../input/schema.ts';
import { bySpecies } from '../output/wording.ts';
import type { Amounts } from '../results.ts';
import { fillZone } from '../simulate/initial-table.ts';
import { checked, dataOf, massFractionsOf, tableRows, warnOf } from './arguments.ts';
import type { Network, WarningOptions, ZoneArrays, ZoneState } from './types.ts';

/** The state of many zones of stellar matter, in memory that a pool's threads share. */
export class ZoneTable {
  readonly network: Network;
  readonly zones: number;
  readonly columns: ZoneArrays;
  /** The same memory as an Arrow table, with the columns of a snapshot. */
  readonly arrow: Table;

  readonly #rows: Rows;
  readonly #arrays: NetworkArrays;
  readonly #eos = new StellarEos();
  readonly #warn: Warn;

  constructor(network: Network, zones: number, options: WarningOptions = {}) {
    this.network = network;
    this.zones = validate(countBetween(1, MOST_ZONES), zones, () => 'zones');
    this.#arrays = new NetworkArrays(dataOf(network));
    this.#rows = new Rows(this.zones, network.species);
    this.#warn = oncePerKind(warnOf(options));
    this.columns = this.#rows.columns;
    this.arrow = this.#rows.arrow;
    tableRows.set(this, this.#rows);
  }

  /** Gives a zone its state, and with it its energy, pressure and sound speed. */
  setZone(zone: number, { composition, ...state }: ZoneState): void {
    const massFractions = massFractionsOf(composition, this.#arrays, this.#warn);
    const thermal = checked({ temperature: temperatureOption, density: densityOption }, state);
    fillZone(this.#rows, this.#index(zone), { ...thermal, massFractions }, this.#arrays, this.#eos);
  }

  /** A copy of a zone's mass fractions. */
  composition(zone: number): Amounts {
    return bySpecies(this.network.species, this.#rows.massFractionsOf(this.#index(zone)));
  }

  #index(zone: number): number {
    return validate(countBetween(0, this.zones - 1), zone, () => 'zone');
  }
}
