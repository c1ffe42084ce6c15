import { InputError } from '../errors.ts';
import { DENSEST_HISTORY, HOTTEST_HISTORY } from '../limits.ts';
import { stateAfter } from './history.ts';
import type { Trajectory } from './single-zone.ts';

/** Throws an InputError for conditions in which nuclei are no longer a gas of separate particles. */
export function requireKnownPhysics(trajectory: Trajectory, name: string): void {
  const { time, temperature, density, startTime, endTime } = trajectory;
  const check = (when: number, kelvin: number, grams: number) => {
    if (kelvin <= HOTTEST_HISTORY && grams <= DENSEST_HISTORY) return;
    throw new InputError(
      `${name}: at t = ${when} s it has ${kelvin.toExponential(1)} K and ${grams.toExponential(1)} g/cm^3, and neither a network nor NSE holds above ${HOTTEST_HISTORY.toExponential()} K or ${DENSEST_HISTORY.toExponential()} g/cm^3; check its units, or begin after that with --start-time and --composition nse`.replaceAll(
        'e+',
        'e',
      ),
    );
  };
  for (let row = time.length - 1; row >= 0; row--)
    if (time[row] > startTime && time[row] <= endTime) check(time[row], temperature[row], density[row]);
  for (const when of [startTime, endTime]) {
    const state = stateAfter(trajectory, when);
    check(when, state.temperature, state.density);
  }
}
