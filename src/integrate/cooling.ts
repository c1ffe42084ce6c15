import { ThermalNeutrinos } from '../neutrinos/thermal-neutrinos.ts';
import { MARGIN } from '../tuning.ts';
import type { ZoneState } from './zone-state.ts';

/** The share by which T is changed to find the slope. */
const DIFFERENCE = 1e-4;
/** Where the fits jump the slope has no meaning, so it is held below that of any of them. */
const STEEPEST = 30;

/** The thermal neutrinos of a zone that heats itself, and the steps that they allow. */
export class Cooling {
  /** d ln(power) / d ln T, at the last evaluation. It is left at zero where the whole burn loses too little to need it. */
  slope = 0;

  /** It never changes, but compiled code should serve either way. */
  private isOn: boolean;
  private readonly neutrinos = new ThermalNeutrinos();
  /** erg/g/s: at the last evaluation, and at the start of the last step. */
  private power = 0;
  private earlierPower = 0;

  constructor(isOn: boolean) {
    this.isOn = isOn;
  }

  /** erg/g/s. The zone's `matter` must have had its composition described. */
  evaluate({ matter, selfHeating, time, endTime }: ZoneState): number {
    this.power = this.slope = 0;
    if (!this.isOn || !selfHeating) return 0;
    const { temperature } = matter;
    const power = this.neutrinos.lossOf(matter, temperature);
    if (power * (endTime - time) > MARGIN * MARGIN * matter.heatCapacity * temperature) {
      const rise = this.neutrinos.lossOf(matter, (1 + DIFFERENCE) * temperature) / power - 1;
      this.slope = Math.min(Math.max(rise / DIFFERENCE, 0), STEEPEST);
    }
    this.power = power;
    return power;
  }

  /** Call when a method has started. No abundance need change as a zone cools, so no method's own error sees to this. */
  limitFirstStep(zone: ZoneState, relative: number): void {
    this.earlierPower = this.power;
    if (this.slope === 0) return;
    const coolingTime = (zone.matter.heatCapacity * zone.matter.temperature) / this.power;
    zone.nextStep = Math.min(zone.nextStep, coolingTime * Math.sqrt(relative / this.slope));
  }

  /** Call after each step. The change of the power over the next may move T by the share `relative`. */
  limitNextStep(zone: ZoneState, relative: number): void {
    const change = Math.abs(this.power - this.earlierPower);
    this.earlierPower = this.power;
    if (change === 0) return;
    const heat = relative * zone.matter.heatCapacity * zone.matter.temperature;
    zone.nextStep = Math.min(zone.nextStep, Math.sqrt((heat * zone.step) / change));
  }
}
