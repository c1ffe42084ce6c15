import { Matter } from '../../src/eos/eos.ts';
import { StellarEos } from '../../src/eos/stellar.ts';
import { InputError } from '../../src/errors.ts';
import { MOST_DRIFT } from '../../src/integrate/cell-burner.ts';
import { Network } from '../../src/nuclear/network.ts';
import type { PackedNetwork } from '../../src/nuclear/packed/packed-network.ts';
import { ZoneRows } from '../../zones/table/zone-rows.ts';
import { fillZone } from '../jobs/run/initial-table.ts';
import type { InitialZone } from '../problems/problem.ts';

/** The rows behind the library's table, with the equation of state to which their energies belong. */
export class StellarRows extends ZoneRows {
  readonly network: Network;
  coulomb: boolean;

  private eos: StellarEos;

  constructor(zones: number, data: PackedNetwork, coulomb: boolean) {
    const network = new Network(data);
    super(zones, network.names);
    this.network = network;
    this.coulomb = coulomb;
    this.eos = new StellarEos({ coulomb });
  }

  fill(row: number, zone: InitialZone): void {
    fillZone(this, row, zone, this.network, this.eos);
  }

  /** Throws an InputError for the first zone that the user's code has left unfit to burn. */
  requireSound(): void {
    const { density, energy, temperature } = this.columns;
    for (let zone = 0; zone < this.zones; zone++) {
      if (!(density[zone] > 0 && Number.isFinite(density[zone] + energy[zone] + temperature[zone])))
        throw new InputError(
          `zone ${zone} has density ${density[zone]} and energy ${energy[zone]}; set every zone before burning`,
        );
      this.requireMassFractions(zone);
    }
  }

  private requireMassFractions(zone: number): void {
    const { species } = this;
    const { massFractions } = this.columns;
    let [sum, sumIfMolar] = [0, 0];
    for (let s = 0; s < species.length; s++) {
      const fraction = massFractions[zone * species.length + s];
      if (!(fraction >= 0))
        throw new InputError(
          `zone ${zone} has a mass fraction of ${fraction} for ${species[s]}; each must be 0 or more`,
        );
      sum += fraction;
      sumIfMolar += fraction * this.network.massNumber[s];
    }
    if (Math.abs(sum - 1) <= MOST_DRIFT) return;
    const advice =
      Math.abs(sumIfMolar - 1) <= MOST_DRIFT
        ? 'they look like molar abundances, so multiply each by its mass number'
        : 'scale them after advecting them';
    throw new InputError(`zone ${zone} has mass fractions that sum to ${Number(sum.toPrecision(6))}, not 1; ${advice}`);
  }

  /**
   * Takes on a pool's equation of state. Zones that have been set keep their temperatures: the Coulomb energy of
   * degenerate fuel is far more than its heat, so keeping their energies would make nonsense of those.
   */
  adopt(coulomb: boolean): void {
    if (coulomb === this.coulomb) return;
    const { columns, network, eos: former } = this;
    this.coulomb = coulomb;
    this.eos = new StellarEos({ coulomb });
    for (let row = 0; row < this.zones; row++) {
      if (!(columns.density[row] > 0 && columns.temperature[row] > 0)) continue;
      const [before, after] = [former, this.eos].map((eos) => {
        const matter = Object.assign(new Matter(), {
          density: columns.density[row],
          temperature: columns.temperature[row],
        });
        network.describeComposition(network.abundancesOf(this.massFractionsOf(row)), matter);
        eos.fromTemperature(matter);
        return matter;
      });
      columns.energy[row] = after.energy + (columns.energy[row] - before.energy);
      for (const name of ['pressure', 'soundSpeed', 'gruneisen'] as const) columns[name][row] = after[name];
    }
  }
}
