import type { Matter } from '../eos/eos.ts';
import { fastExp } from '../math/fast-exp.ts';
import { fastLog } from '../math/fast-log.ts';

/**
 * What hydro did to a zone while its burn was put off: how its density changed, and the work done on it. Both change
 * geometrically, which is exact for the adiabat of a polytrope.
 */
export class HydroPath {
  /** False for a burn at constant density. */
  isActive = false;
  /** Set by `moveTo`: the work done since the start in erg/g, its rate, and d ln(density) / dt. */
  work = 0;
  power = 0;
  densityRate = 0;

  private startDensity = 0;
  private startEnergy = 0;
  private lnCompression = 0;
  private lnEnergyRatio = 0;
  private perDuration = 0;
  /** How far ln(density) and ln(energy) lie above a straight line half way, times four. */
  private densityBulge = 0;
  private energyBulge = 0;

  /** From the state of `start`. `endEnergy` is what the work alone would leave, and `meanDensity` is over the `duration`. */
  follow(start: Matter, endDensity: number, endEnergy: number, meanDensity: number, duration: number): void {
    const lnCompression = fastLog(endDensity / start.density);
    const meanLogarithm = fastLog(meanDensity / start.density) - (lnCompression * lnCompression) / 24;
    this.isActive = true;
    this.startDensity = start.density;
    this.startEnergy = start.energy;
    this.lnCompression = lnCompression;
    this.lnEnergyRatio = fastLog(endEnergy / start.energy);
    this.densityBulge = 6 * meanLogarithm - 3 * lnCompression;
    this.energyBulge = (this.densityBulge * start.pressure) / (start.density * start.energy);
    this.perDuration = 1 / duration;
  }

  /** Gives `matter` its density at this time from the start. */
  moveTo(time: number, matter: Matter): void {
    const { perDuration } = this;
    const share = time * perDuration;
    const energy = this.startEnergy * fastExp(share * (this.lnEnergyRatio + this.energyBulge * (1 - share)));
    matter.density = this.startDensity * fastExp(share * (this.lnCompression + this.densityBulge * (1 - share)));
    this.work = energy - this.startEnergy;
    this.power = energy * perDuration * (this.lnEnergyRatio + this.energyBulge * (1 - 2 * share));
    this.densityRate = perDuration * (this.lnCompression + this.densityBulge * (1 - 2 * share));
  }
}
