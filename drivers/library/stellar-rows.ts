import { Matter } from '../../src/eos/eos.ts';
import { StellarEos } from '../../src/eos/stellar.ts';
import { Network, type NetworkData } from '../../src/nuclear/network.ts';
import { ZoneTable } from '../../zones/zone-table.ts';
import type { InitialZone } from '../problems/problem.ts';
import { fillZone } from '../simulate/initial-table.ts';

/** The rows behind the library's table, with the equation of state to which their energies belong. */
export class StellarRows extends ZoneTable {
  readonly network: Network;
  coulomb: boolean;

  private eos: StellarEos;

  constructor(zones: number, data: NetworkData, coulomb: boolean) {
    const network = new Network(data);
    super(zones, network.names);
    this.network = network;
    this.coulomb = coulomb;
    this.eos = new StellarEos({ coulomb });
  }

  fill(row: number, zone: InitialZone): void {
    fillZone(this, row, zone, this.network, this.eos);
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
