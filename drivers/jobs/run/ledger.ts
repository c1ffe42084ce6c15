import type { Hydro, MechanicalEnergy } from '../../../src/hydro/hydro.ts';
import type { Network } from '../../../src/nuclear/network.ts';
import type { Operators } from '../../../zones/coupling/operators.ts';
import type { ZoneColumns } from '../../../zones/table/schema.ts';
import type { ZoneRows } from '../../../zones/table/zone-rows.ts';
import { type EnergyBudget, totalOf } from '../../results/energy-budget.ts';

/** Below this share of the thermal energy, nuclear energy is no measure for the drift. */
const NEGLIGIBLE_BURNING = 1e-6;

export type LedgerReading = MechanicalEnergy & Pick<EnergyBudget, 'operators'>;

/** Takes the nuclear energy from the table's compositions, not from what the burner reported, so that it checks the burner. */
export class EnergyLedger {
  readonly state: { initial: MechanicalEnergy; initialMasses: Float64Array };

  private readonly table: ZoneRows;
  private readonly hydro: Hydro;
  private readonly operators: Operators;
  private readonly network: Network;

  constructor(table: ZoneRows, hydro: Hydro, operators: Operators, network: Network) {
    this.table = table;
    this.hydro = hydro;
    this.operators = operators;
    this.network = network;
    this.state = { initial: hydro.energies(), initialMasses: speciesMasses(table.columns) };
  }

  /** The part of a budget that burning does not change. */
  reading(): LedgerReading {
    return { ...this.hydro.energies(), operators: this.operators.totalAdded };
  }

  /** Of the table, or of a preview, which has burnt further, with the reading from when it was copied. */
  budget(columns: ZoneColumns = this.table.columns, { operators, ...mechanical } = this.reading()): EnergyBudget {
    const inAllZones = (perGram: Float64Array) => columns.mass.reduce((sum, mass, i) => sum + mass * perGram[i], 0);
    const { initial, initialMasses } = this.state;
    const now = { ...mechanical, thermal: inAllZones(columns.energy) };
    const consumed = speciesMasses(columns).map((left, s) => initialMasses[s] - left);
    const nuclear = this.network.restEnergyOf(this.network.abundancesOf(consumed));
    const neutrinos = inAllZones(columns.neutrinoLoss);
    const drift = totalOf(now) - totalOf(initial) - now.boundaryWork - nuclear + neutrinos - operators;
    const hasBurnt = Math.abs(nuclear) > NEGLIGIBLE_BURNING * initial.thermal;
    const scale = Math.abs(hasBurnt ? nuclear : initial.thermal) + Math.abs(operators);
    return { ...now, nuclear, neutrinos, operators, error: Math.abs(drift / scale) };
  }
}

export function speciesMasses({ mass, massFractions }: Pick<ZoneColumns, 'mass' | 'massFractions'>): Float64Array {
  const masses = new Float64Array(massFractions.length / mass.length);
  for (let zone = 0, at = 0; zone < mass.length; zone++) {
    for (let s = 0; s < masses.length; s++) masses[s] += mass[zone] * massFractions[at++];
  }
  return masses;
}
