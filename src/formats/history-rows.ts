import { InputError } from '../errors.ts';
import type { Trajectory } from '../integrate/single-zone.ts';
import { MOST_ROWS } from '../limits.ts';
import type { ColumnMeanings, Quantity } from './column-names.ts';

/** A trajectory, with whatever else its table says of the zone. */
export interface TracerHistory extends Trajectory {
  readonly mass?: number | undefined;
  /** At the start. */
  readonly electronFraction?: number | undefined;
}

/** A table's hottest value settles its unit only if it is absurd in the other. */
const HOTTEST_IN_GK = 200;
const COOLEST_IN_KELVIN = 1e5;
/** K. A table that never gets above the first is in other units than it claims; so is one that passes the second. */
const LEAST_PEAK = 1e3;
const HOTTEST = 1e12;

const UNIT_ADVICE = 'give its unit with --columns, as in "time temp:GK dens" or "time temp:K dens"';

/** Gathers the rows of one zone, and checks them as they come. */
export class HistoryRows {
  private readonly meanings: ColumnMeanings;
  private readonly values: Record<Exclude<Quantity, 'id'>, number[]> = {
    time: [],
    temperature: [],
    density: [],
    mass: [],
    ye: [],
  };
  private hottest = { value: 0, place: '' };

  constructor(meanings: ColumnMeanings) {
    this.meanings = meanings;
  }

  /** `cell` gives the number in a column. Mass and Ye are read from the first row only. */
  add(cell: (column: number, quantity: Quantity) => number, place: string): void {
    const { values } = this;
    const row = values.time.length;
    if (row === MOST_ROWS) throw new InputError(`${place}: a zone may have ${MOST_ROWS} rows; thin out its history`);
    this.meanings.forEach((meaning, column) => {
      if (
        !meaning ||
        meaning.quantity === 'id' ||
        (row > 0 && (meaning.quantity === 'mass' || meaning.quantity === 'ye'))
      )
        return;
      const given = cell(column, meaning.quantity);
      const value = (meaning.isLog ? 10 ** given : given) * (meaning.scale ?? 1);
      if (!Number.isFinite(value)) throw new InputError(`${place}: the ${meaning.quantity} is not a finite number`);
      values[meaning.quantity].push(value);
    });
    const { time, temperature, density, mass } = values;
    if (time[row] < time[row - 1])
      throw new InputError(`${place}: time runs backwards, from ${time[row - 1]} to ${time[row]}`);
    if (temperature[row] <= 0 || density[row] <= 0)
      throw new InputError(`${place}: temperature and density must be positive`);
    if (mass[0] < 0) throw new InputError(`${place}: the mass is negative`);
    if (temperature[row] > this.hottest.value) this.hottest = { value: temperature[row], place };
  }

  finish(): TracerHistory {
    const { time, temperature, density, mass, ye } = this.values;
    const kelvins = this.kelvinsPerUnit();
    return {
      time: Float64Array.from(time),
      temperature: Float64Array.from(temperature, (value) => value * kelvins),
      density: Float64Array.from(density),
      startTime: time[0],
      endTime: time[time.length - 1],
      mass: mass[0],
      // XNet's fourth column is not always Ye.
      electronFraction: ye[0] > 0 && ye[0] <= 1 ? ye[0] : undefined,
    };
  }

  private kelvinsPerUnit(): number {
    const { value, place } = this.hottest;
    const hasUnit = this.meanings.some((meaning) => meaning?.quantity === 'temperature' && meaning.scale !== undefined);
    if (!hasUnit && value <= HOTTEST_IN_GK) return 1e9;
    if (!hasUnit && value < COOLEST_IN_KELVIN) {
      throw new InputError(`${place}: a peak temperature of ${value} suits neither K nor GK; ${UNIT_ADVICE}`);
    }
    if (value > HOTTEST || value < LEAST_PEAK) {
      throw new InputError(`${place}: the peak temperature reads as ${value.toExponential(2)} K; ${UNIT_ADVICE}`);
    }
    return 1;
  }
}
