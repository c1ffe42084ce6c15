import { COLDEST, DENSEST, HOTTEST, THINNEST } from '../eos/electron-grid.ts';
import { StellarEos } from '../eos/stellar.ts';
import { type BurnStatus, ZoneBurner } from './burner.ts';
import { SPLIT_BURN } from './policy.ts';
import type { BurnSettings } from './settings.ts';

/** How far from 1 a cell's mass fractions may sum: far more than advection's rounding, far less than a slip of units. */
export const MOST_DRIFT = 1e-3;

/** Burns a cell of another code, just as a pool burns a zone. It is what `export` prints as C. */
export class CellBurner {
  /** Its `zone.matter` takes the cell's density and temperature, and its `zone` what is carried from the last burn. */
  readonly burner: ZoneBurner;
  readonly massFractions: Float64Array;
  /** s */
  duration = 0;
  /** erg/g, less what neutrinos took. */
  energyRelease = 0;

  private readonly perMassNumber: Float64Array;

  constructor(settings: BurnSettings) {
    this.burner = new ZoneBurner(settings, new StellarEos(settings), SPLIT_BURN);
    this.perMassNumber = this.burner.zone.network.massNumber.map((massNumber) => 1 / massNumber);
    this.massFractions = new Float64Array(this.perMassNumber.length);
  }

  /** It heats itself, at constant density. */
  burn(): BurnStatus | 'paused' | 'bad input' {
    const { burner, massFractions } = this;
    const { zone } = burner;
    burner.tally.clear();
    if (!(this.duration >= 0 && this.duration < Infinity) || this.fromTemperature() !== 'done') return 'bad input';
    const before = zone.matter.energy;
    this.energyRelease = 0;
    if (this.duration === 0) return 'done';
    zone.selfHeating = true;
    zone.endTime = this.duration;
    let status = burner.burn();
    while (status === 'paused') status = burner.burn();
    for (let s = 0; s < massFractions.length; s++) massFractions[s] = zone.abundances[s] * zone.network.massNumber[s];
    this.energyRelease = zone.matter.energy - before;
    return status;
  }

  fromTemperature(): 'done' | 'bad input' {
    const { eos, matter } = this.burner.zone;
    if (!this.takeCell() || !(matter.temperature >= COLDEST && matter.temperature <= HOTTEST)) return 'bad input';
    eos.fromTemperature(matter);
    return 'done';
  }

  /** The temperature is its first guess. */
  fromEnergy(): 'done' | 'bad input' | 'no temperature' {
    const { eos, matter } = this.burner.zone;
    if (!this.takeCell() || !(Math.abs(matter.energy) + Math.abs(matter.temperature) < Infinity)) return 'bad input';
    return eos.fromEnergy(matter) ? 'done' : 'no temperature';
  }

  /** Returns false if its density or its mass fractions are unsound. */
  private takeCell(): boolean {
    const { massFractions } = this;
    const { abundances, matter, network } = this.burner.zone;
    let sum = 0;
    for (let s = 0; s < massFractions.length; s++) {
      if (!(massFractions[s] >= 0)) return false;
      sum += massFractions[s];
      abundances[s] = massFractions[s] * this.perMassNumber[s];
    }
    network.describeComposition(abundances, matter);
    return Math.abs(sum - 1) <= MOST_DRIFT && matter.density >= THINNEST && matter.density <= DENSEST;
  }
}
