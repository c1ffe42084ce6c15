import { AVOGADRO, BOLTZMANN } from '../constants.ts';
import type { Eos, Matter } from './eos.ts';

/** An ideal gas with a constant ratio of specific heats. Its temperature is that of a fully ionised plasma. */
export class GammaLawEos implements Eos {
  private readonly gamma: number;

  constructor(gamma: number) {
    this.gamma = gamma;
  }

  fromTemperature(matter: Matter): void {
    matter.energy = this.heatCapacity(matter) * matter.temperature;
    this.fromEnergy(matter);
  }

  fromEnergy(matter: Matter): boolean {
    matter.heatCapacity = this.heatCapacity(matter);
    matter.temperature = matter.energy / matter.heatCapacity;
    matter.gruneisen = this.gamma - 1;
    matter.pressure = matter.gruneisen * matter.density * matter.energy;
    matter.soundSpeed = Math.sqrt(this.gamma * matter.gruneisen * matter.energy);
    return matter.energy > 0;
  }

  private heatCapacity({ ionsPerNucleon, electronFraction }: Matter): number {
    return (AVOGADRO * BOLTZMANN * (ionsPerNucleon + electronFraction)) / (this.gamma - 1);
  }
}
