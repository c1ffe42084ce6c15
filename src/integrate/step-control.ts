import { fastExp } from '../math/fast-exp.ts';
import { fastLog } from '../math/fast-log.ts';
import type { Accuracy } from './accuracy.ts';
import type { Zone } from './zone.ts';

const SAFETY = 0.85;
/** Lower, because a long extrapolation also magnifies what the sweeps leave unsolved. */
const FOURTH_POWER_SAFETY = 0.72;
const MOST_SHRINKAGE = 0.1;

/** By how much to scale a step whose error, in units of what is allowed, goes as its square. NaN shrinks it most. */
export function secondPowerScaling(error: number, mostGrowth: number): number {
  return limited(SAFETY / Math.sqrt(error), mostGrowth);
}

/** Likewise for an error that goes as the cube. */
export function thirdPowerScaling(error: number, mostGrowth: number): number {
  return error * mostGrowth * mostGrowth * mostGrowth < SAFETY ** 3
    ? mostGrowth
    : limited(SAFETY / Math.cbrt(error), mostGrowth);
}

/** Likewise for the fourth power. */
export function fourthPowerScaling(error: number, mostGrowth: number): number {
  return limited(FOURTH_POWER_SAFETY / Math.sqrt(Math.sqrt(error)), mostGrowth);
}

/** Likewise for the fifth, of an error above zero. */
export function fifthPowerScaling(error: number, mostGrowth: number): number {
  return error < Number.POSITIVE_INFINITY ? limited(SAFETY * fastExp(-fastLog(error) / 5), mostGrowth) : MOST_SHRINKAGE;
}

function limited(scaling: number, mostGrowth: number): number {
  return scaling > MOST_SHRINKAGE ? Math.min(scaling, mostGrowth) : MOST_SHRINKAGE;
}

/** Proposes the step of a zone that has none yet: the time in which its fastest species changes by a share of itself. */
export class FirstStep {
  private readonly zone: Zone;
  private readonly share: number;
  private readonly traceAbundance: Float64Array;
  private readonly ratesOfChange: Float64Array;

  constructor(zone: Zone, accuracy: Accuracy, share: number) {
    this.zone = zone;
    this.share = share;
    this.traceAbundance = accuracy.traceAbundances(zone.network);
    this.ratesOfChange = new Float64Array(zone.network.size);
  }

  /** The zone's fluxes must be those of its abundances at the start. */
  proposeIfNone(): void {
    const { zone, ratesOfChange, traceAbundance } = this;
    if (zone.nextStep > 0) return;
    ratesOfChange.fill(0);
    zone.fluxes.addRatesOfChange(ratesOfChange);
    let fastest = 0;
    for (let s = 0; s < ratesOfChange.length; s++) {
      fastest = Math.max(fastest, Math.abs(ratesOfChange[s]) / (zone.abundances[s] + traceAbundance[s]));
    }
    zone.nextStep = Math.min(this.share / fastest, zone.endTime);
  }
}
