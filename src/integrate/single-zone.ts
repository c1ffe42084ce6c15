import type { Extremes, Work } from './burn-tally.ts';
import type { BurnStatus, ZoneBurner } from './burner.ts';
import { type BurnProgress, Course, type Pausing } from './course.ts';
import {
  type Conditions,
  type HistoryTable,
  peakOf,
  rowsBefore,
  rowsUpTo,
  stateAfter,
  stateBefore,
} from './history.ts';
import type { ZoneState } from './zone-state.ts';

/** Constant density (g/cm^3) for a time (s), from or at a temperature (K). */
export interface FixedDensity {
  readonly temperature: number;
  readonly density: number;
  readonly time: number;
  readonly selfHeating: boolean;
}

/** A table, and the stretch of it to burn along (s). */
export interface Trajectory extends HistoryTable {
  /** At each row, if the table has it. */
  readonly electronFraction?: Float64Array | undefined;
  readonly startTime: number;
  readonly endTime: number;
}

/** Where the burn ended, or where it stopped if its status is not `done`. */
export interface ZoneResult extends Work, Extremes {
  readonly status: BurnStatus;
  /** s from the start. */
  readonly time: number;
  readonly massFractions: Float64Array;
  readonly temperature: number;
  readonly density: number;
  /** erg/g: the fall in rest mass, and the part of it that neutrinos carried off. */
  readonly energyRelease: number;
  readonly neutrinoLoss: number;
  readonly burnSeconds: number;
}

export function peaksOf(trajectory: Trajectory): { peakTemperature: number; peakDensity: number } {
  const { time, startTime, endTime } = trajectory;
  const [first, last] = [stateAfter(trajectory, startTime), stateBefore(trajectory, endTime)];
  const [from, to] = [rowsUpTo(time, startTime), rowsBefore(time, endTime)];
  const highest = (quantity: keyof Conditions) =>
    Math.max(first[quantity], peakOf(trajectory[quantity].subarray(from, to)), last[quantity]);
  return { peakTemperature: highest('temperature'), peakDensity: highest('density') };
}

/** One whole burn, which owes nothing to any that the burner did before. */
export const burnSingleZone = (
  burner: ZoneBurner,
  massFractions: Float64Array,
  conditions: FixedDensity | Trajectory,
): ZoneResult => finished(burnWithPauses(burner, massFractions, conditions));

export function finished<Result>(burn: Pausing<Result>, onPause?: (progress: BurnProgress) => void): Result {
  for (;;) {
    const { done, value } = burn.next();
    if (done) return value;
    onPause?.(value);
  }
}

/** The same bits as `burnSingleZone`, wherever the pauses fall. */
export function* burnWithPauses(
  burner: ZoneBurner,
  massFractions: Float64Array,
  conditions: FixedDensity | Trajectory,
): Pausing<ZoneResult> {
  const began = performance.now();
  const { zone } = burner;
  const { abundances, matter, network } = zone;
  const initial = network.abundancesOf(massFractions);
  abundances.set(initial);
  network.describeComposition(abundances, matter);
  zone.nextStep = 0;
  zone.equilibria.fill(0);
  const course = new Course(burner, setConditions(zone, conditions));
  const status = yield* course.burn();
  const final = new Float64Array(network.size);
  for (let s = 0; s < network.size; s++) final[s] = network.massNumber[s] * abundances[s];
  return Object.assign(course.tally.values(), {
    status,
    time: zone.time,
    massFractions: final,
    temperature: matter.temperature,
    density: matter.density,
    energyRelease: network.restEnergyOf(initial) - network.restEnergyOf(abundances),
    neutrinoLoss: course.neutrinoLoss,
    burnSeconds: (performance.now() - began) / 1000,
  });
}

/** Returns how long the burn lasts, in s. */
function setConditions(zone: ZoneState, conditions: FixedDensity | Trajectory): number {
  if ('startTime' in conditions) {
    zone.history.follow(conditions, conditions.startTime, conditions.endTime);
    zone.selfHeating = false;
    return conditions.endTime - conditions.startTime;
  }
  zone.history.isActive = false;
  zone.selfHeating = conditions.selfHeating;
  zone.matter.temperature = conditions.temperature;
  zone.matter.density = conditions.density;
  if (zone.selfHeating) zone.eos.fromTemperature(zone.matter);
  return conditions.time;
}
