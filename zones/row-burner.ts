import { createEos } from '../src/eos/models.ts';
import { Burner, type BurnStatus } from '../src/integrate/burner.ts';
import type { ZoneColumns } from './columns.ts';
import type { ZonePhysics } from './protocol.ts';
import type { StagedRow } from './staged-row.ts';

/** Burns rows of the zone table, and stages each result. It depends on that row alone, whichever thread takes it. */
export class RowBurner {
  /** s */
  duration = 0;
  readonly burner: Burner;

  private readonly columns: ZoneColumns;
  private readonly staged: StagedRow;
  private readonly minimumTemperature: number;
  private readonly perMassNumber: Float64Array;

  constructor(columns: ZoneColumns, staged: StagedRow, physics: ZonePhysics) {
    this.columns = columns;
    this.staged = staged;
    this.burner = new Burner(physics.burn, createEos(physics.eos));
    this.minimumTemperature = physics.minimumTemperature;
    this.perMassNumber = this.burner.zone.network.massNumber.map((massNumber) => 1 / massNumber);
  }

  /** Finds the row's temperature from its density and energy, burns it if it may burn, and finds its pressure. */
  update(row: number): BurnStatus {
    const { columns, staged } = this;
    const { zone } = this.burner;
    this.loadMatter(row);
    if (!zone.eos.fromEnergy(zone.matter)) return 'no temperature';
    const isHotEnough = zone.matter.temperature >= this.minimumTemperature || columns.kindling[row] > 0;
    const burns = this.duration > 0 && isHotEnough && columns.inShock[row] === 0;
    if (burns) {
      const status = this.burn(row);
      if (status !== 'done') return status;
      staged.stageBurn(row, this.burner);
    }
    staged.stageMatter(zone.matter, burns);
    return 'done';
  }

  private loadMatter(row: number): void {
    const { columns, perMassNumber } = this;
    const { massFractions } = columns;
    const { abundances, matter, network } = this.burner.zone;
    for (let s = 0, at = row * network.size; s < network.size; s++, at++) {
      abundances[s] = massFractions[at] * perMassNumber[s];
    }
    network.describeComposition(abundances, matter);
    matter.density = columns.density[row];
    matter.energy = columns.energy[row];
    matter.temperature = columns.temperature[row];
  }

  private burn(row: number): BurnStatus {
    const { columns } = this;
    const { zone } = this.burner;
    const { equilibria, matter } = zone;
    const stored = columns.equilibria;
    for (let i = 0, at = row * equilibria.length; i < equilibria.length; i++, at++) equilibria[i] = stored[at];
    zone.nextStep = columns.nextStep[row];
    zone.endTime = this.duration;
    zone.mostChange = columns.burnLimit[row] * this.duration;
    zone.selfHeating = matter.temperature >= columns.kindling[row];
    if (zone.selfHeating) return this.burner.burn();

    // Kindling only sets the rates. The heat still comes from the fuel, so energy is conserved.
    matter.temperature = columns.kindling[row];
    const status = this.burner.burn();
    return status !== 'done' || zone.heat(zone.abundances, zone.neutrinoLoss) ? status : 'no temperature';
  }
}
