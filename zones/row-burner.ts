import { createEos } from '../src/eos/models.ts';
import { Burner, type BurnStatus } from '../src/integrate/burner.ts';
import type { ZoneColumns } from './columns.ts';
import type { ZonePhysics } from './protocol.ts';

/** Burns rows of the zone table in place. A row's result depends on that row alone, whichever thread takes it. */
export class RowBurner {
  /** s */
  duration = 0;

  private readonly columns: ZoneColumns;
  private readonly burner: Burner;
  private readonly minimumTemperature: number;
  private readonly perMassNumber: Float64Array;

  constructor(columns: ZoneColumns, physics: ZonePhysics) {
    this.columns = columns;
    this.burner = new Burner(physics.burn, createEos(physics.eos));
    this.burner.zone.selfHeating = true;
    this.minimumTemperature = physics.minimumTemperature;
    this.perMassNumber = this.burner.zone.network.massNumber.map((massNumber) => 1 / massNumber);
  }

  /** Finds the row's temperature from its density and energy, burns it if it may burn, and updates its pressure. */
  readonly update = (row: number): BurnStatus => {
    const { columns } = this;
    const { matter, eos } = this.burner.zone;
    this.loadMatter(row);
    if (!eos.fromEnergy(matter)) return 'no temperature';
    const burns = this.duration > 0 && matter.temperature >= this.minimumTemperature && columns.inShock[row] === 0;
    if (burns) {
      this.loadMemory(row);
      const status = this.burner.burn();
      if (status !== 'done') return status;
      this.storeBurn(row);
    }
    columns.burning[row] = burns ? 1 : 0;
    columns.temperature[row] = matter.temperature;
    columns.pressure[row] = matter.pressure;
    columns.soundSpeed[row] = matter.soundSpeed;
    columns.gruneisen[row] = matter.gruneisen;
    return 'done';
  };

  private readonly loadMatter = (row: number): void => {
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
  };

  private readonly loadMemory = (row: number): void => {
    const { zone } = this.burner;
    const { equilibria } = zone;
    const stored = this.columns.equilibria;
    for (let i = 0, at = row * equilibria.length; i < equilibria.length; i++, at++) equilibria[i] = stored[at];
    zone.nextStep = this.columns.nextStep[row];
    zone.endTime = this.duration;
  };

  private readonly storeBurn = (row: number): void => {
    const { columns } = this;
    const { zone, work } = this.burner;
    const { abundances, equilibria, network, matter } = zone;
    const { massFractions, equilibria: stored } = columns;
    for (let s = 0, at = row * network.size; s < network.size; s++, at++) {
      massFractions[at] = abundances[s] * network.massNumber[s];
    }
    for (let i = 0, at = row * equilibria.length; i < equilibria.length; i++, at++) stored[at] = equilibria[i];
    columns.nextStep[row] = zone.nextStep;
    columns.energyRelease[row] += matter.energy - columns.energy[row] + zone.neutrinoLoss;
    columns.neutrinoLoss[row] += zone.neutrinoLoss;
    columns.energy[row] = matter.energy;
    columns.steps[row] += work.steps;
    columns.rejectedSteps[row] += work.rejectedSteps;
    columns.fallbackSteps[row] += work.fallbackSteps;
  };
}
