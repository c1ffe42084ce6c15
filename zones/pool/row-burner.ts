import { COLDEST } from '../../src/eos/electron-grid.ts';
import { createEos } from '../../src/eos/models.ts';
import { type BurnStatus, ZoneBurner } from '../../src/integrate/burner.ts';
import { SPLIT_BURN } from '../../src/integrate/policy.ts';
import type { ZonePhysics } from '../coupling/physics.ts';
import type { ZoneColumns } from '../table/schema.ts';
import { BURN_PATH, BURN_STEP, REFRESH } from '../table/schema.ts';
import type { StagedRow } from '../table/staged-row.ts';

/** Burns rows of the zone table, and stages each result. It depends on that row alone, whichever thread takes it. */
export class RowBurner {
  /** s */
  duration = 0;
  readonly burner: ZoneBurner;

  private readonly columns: ZoneColumns;
  private readonly staged: StagedRow;
  private readonly minimumTemperature: number;
  private readonly perMassNumber: Float64Array;

  constructor(columns: ZoneColumns, staged: StagedRow, physics: ZonePhysics) {
    this.columns = columns;
    this.staged = staged;
    this.burner = new ZoneBurner(physics.burn, createEos(physics.eos), SPLIT_BURN);
    this.minimumTemperature = physics.minimumTemperature;
    this.perMassNumber = this.burner.zone.network.massNumber.map((massNumber) => 1 / massNumber);
  }

  /** Does what the row's request says, and finds its temperature and pressure. After a pause, call it again for the same row. */
  update(row: number): BurnStatus | 'paused' {
    const { columns, staged, burner } = this;
    const { eos, matter } = burner.zone;
    if (burner.isPaused) return this.burn(row);
    const request = columns.request[row];
    this.loadMatter(row);
    if (request === REFRESH) matter.energy += columns.heating[row] * columns.waited[row];
    if (request === BURN_PATH) {
      matter.density = columns.startDensity[row];
      matter.energy = columns.startEnergy[row];
      matter.temperature = columns.startTemperature[row];
    }
    if (!eos.fromEnergy(matter)) return 'no temperature';
    if (request === BURN_PATH || (request === BURN_STEP && this.mayBurn(row))) {
      this.loadBurn(row);
      return this.burn(row);
    }
    staged.load(row, false);
    if (request !== REFRESH) staged.columns.burning[0] = staged.columns.burnShare[0] = 0;
    this.stageMatter();
    return 'done';
  }

  private mayBurn(row: number): boolean {
    const { kindlingTemperature, inShock } = this.columns;
    const isHotEnough = this.burner.zone.matter.temperature >= this.minimumTemperature || kindlingTemperature[row] > 0;
    return this.duration > 0 && isHotEnough && inShock[row] === 0;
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
    const least = columns.leastTemperature[row];
    matter.leastTemperature = columns.burning[row] === 1 ? Math.min(least, COLDEST) : least;
  }

  private loadBurn(row: number): void {
    const { columns } = this;
    const { zone } = this.burner;
    const { equilibria, matter } = zone;
    const stored = columns.equilibria;
    for (let i = 0, at = row * equilibria.length; i < equilibria.length; i++, at++) equilibria[i] = stored[at];
    zone.nextStep = columns.nextStep[row];
    this.burner.slack = Math.max(columns.slack[row], 1);
    zone.isClocked = columns.slack[row] > 0;
    const isOnPath = columns.request[row] === BURN_PATH;
    zone.endTime = isOnPath ? columns.waited[row] : this.duration;
    zone.mostChange = columns.burnLimit[row] * zone.endTime;
    const isHeld = matter.temperature <= matter.leastTemperature;
    zone.selfHeating = isOnPath || (matter.temperature >= columns.kindlingTemperature[row] && !isHeld);
    // Burning may cool a zone, so its adiabat no longer holds.
    matter.leastTemperature = Math.min(matter.leastTemperature, COLDEST);
    zone.path.isActive = false;
    if (isOnPath)
      zone.path.follow(
        matter,
        columns.endDensity[row],
        columns.endEnergy[row],
        columns.densityIntegral[row] / zone.endTime,
        zone.endTime,
      );
    // Kindling only sets the rates. The heat still comes from the fuel, so energy is conserved.
    if (!zone.selfHeating) matter.temperature = Math.max(columns.kindlingTemperature[row], matter.temperature);
  }

  private burn(row: number): BurnStatus | 'paused' {
    const { columns, burner } = this;
    const { zone } = burner;
    const status = burner.burn();
    if (status !== 'done') return status;
    if (zone.path.isActive) {
      // The table's own density and work, so that energy is conserved to rounding wherever the path ended.
      zone.matter.density = columns.density[row];
      zone.totalEnergy = zone.initialEnergy + (columns.energy[row] - columns.startEnergy[row]);
    }
    const isHeated = zone.selfHeating && !zone.path.isActive;
    if (!isHeated && !zone.heat(zone.abundances, zone.neutrinoLoss)) return 'no temperature';
    this.staged.load(row, true);
    this.stageBurn();
    this.stageMatter();
    return 'done';
  }

  private stageMatter(): void {
    const { matter } = this.burner.zone;
    const staged = this.staged.columns;
    staged.temperature[0] = matter.temperature;
    staged.pressure[0] = matter.pressure;
    staged.soundSpeed[0] = matter.soundSpeed;
    staged.gruneisen[0] = matter.gruneisen;
    staged.heatCapacity[0] = matter.heatCapacity;
  }

  private stageBurn(): void {
    const { zone, tally } = this.burner;
    const { abundances, equilibria, network, matter } = zone;
    const staged = this.staged.columns;
    staged.energyRelease[0] += matter.energy - staged.energy[0] + zone.neutrinoLoss;
    staged.energy[0] = matter.energy;
    staged.neutrinoLoss[0] += zone.neutrinoLoss;
    staged.nextStep[0] = zone.nextStep;
    staged.steps[0] += tally.steps;
    staged.rejectedSteps[0] += tally.rejectedSteps;
    staged.fallbackSteps[0] += tally.fallbackSteps;
    staged.repeatedBurns[0] += tally.repeatedBurns;
    staged.limitedBurns[0] += zone.time < zone.endTime ? 1 : 0;
    staged.burning[0] = 1;
    staged.burnShare[0] = zone.time / zone.endTime;
    for (let s = 0; s < network.size; s++) staged.massFractions[s] = abundances[s] * network.massNumber[s];
    for (let i = 0; i < equilibria.length; i++) staged.equilibria[i] = equilibria[i];
  }
}
