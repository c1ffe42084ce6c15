import { ComputationError } from '../../src/errors.ts';
import type { Hydro } from '../../src/hydro/hydro.ts';
import { describeFailure } from '../../src/integrate/failure.ts';
import type { BurnPool } from '../../zones/burn-pool.ts';
import type { ZoneTable } from '../../zones/zone-table.ts';

/**
 * Hydro and burning, coupled by Strang splitting. The closing half burn of one step and the opening half burn of the
 * next are one fan-out, so the composition runs half a step ahead of the hydro until the two meet at the end time.
 */
export class Simulation {
  /** s: how far the hydro and the burning have got. */
  time = 0;
  burnTime = 0;
  hydroSteps = 0;
  /** Wall time spent waiting for the pool. */
  burnSeconds = 0;
  readonly endTime: number;

  private readonly table: ZoneTable;
  private readonly hydro: Hydro;
  private readonly pool: BurnPool;

  constructor(table: ZoneTable, hydro: Hydro, pool: BurnPool, endTime: number) {
    this.table = table;
    this.hydro = hydro;
    this.pool = pool;
    this.endTime = endTime;
  }

  get isFinished(): boolean {
    return this.time >= this.endTime;
  }

  async step(): Promise<void> {
    if (this.hydroSteps === 0) await this.burnUntil(this.nextStep() / 2);
    const step = this.nextStep();
    this.hydro.advance(step);
    this.time = step < this.endTime - this.time ? this.time + step : this.endTime;
    this.hydroSteps++;
    // The next step is not known until this burn has set the sound speeds. Any difference is made up by the next burn.
    await this.burnUntil(this.time + Math.min(step, this.endTime - this.time) / 2);
  }

  private nextStep(): number {
    const step = this.hydro.stableStep();
    if (!(this.time + step > this.time)) {
      throw new ComputationError(`the hydro step fell to ${step} s at t = ${this.time} s; try a lower hydro.courant`);
    }
    return Math.min(step, this.endTime - this.time);
  }

  private async burnUntil(time: number): Promise<void> {
    const duration = Math.max(time - this.burnTime, 0);
    const began = performance.now();
    const failure = await this.pool.burn(duration);
    this.burnSeconds += (performance.now() - began) / 1000;
    this.burnTime += duration;
    if (!failure) return;

    const { zone, status } = failure;
    const { temperature, density, energy } = this.table.columns;
    throw new ComputationError(
      describeFailure(`zone ${zone}`, this.table.species, {
        status,
        time: this.time,
        temperature: temperature[zone],
        density: density[zone],
        energy: energy[zone],
        massFractions: this.table.massFractionsOf(zone),
      }),
    );
  }
}
