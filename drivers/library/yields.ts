import { InputError } from '../../src/errors.ts';
import { listSome } from '../../src/formats/rate-records.ts';
import { canonicalName, massNumberOf, protonsOf } from '../../src/nuclear/nuclide.ts';
import { decayTimeOption } from '../input/options.ts';
import { validate } from '../input/schema.ts';
import type { Amounts, SolarRatios } from '../results/types.ts';
import { afterDecay, solarRatiosOf } from '../results/yields.ts';
import { warnOf } from './arguments.ts';
import type { WarningOptions } from './types.ts';

/** Masses or mass fractions after this many seconds at laboratory rates. What fissions is left out. */
export function decay(amounts: Amounts, time: number, options: WarningOptions = {}): Amounts {
  const seconds = validate(decayTimeOption.unwrap(), time, () => 'time');
  return afterDecay(checkedAmounts(amounts), { time: seconds }, warnOf(options)).decayedYields;
}

/** From amounts before decay, which by default lasts 1e16 s. Undefined if there is next to no iron. */
export function solarRatios(amounts: Amounts, decayTime?: number): SolarRatios | undefined {
  const time = validate(decayTimeOption, decayTime, () => 'decayTime');
  return solarRatiosOf({ yields: checkedAmounts(amounts), decayTime: time, decayedYields: undefined });
}

function checkedAmounts(amounts: Amounts): Amounts {
  const entries = Object.entries(amounts ?? {}).map(([name, amount]) => [canonicalName(name), amount] as const);
  const isSound = ([name, amount]: (typeof entries)[number]) =>
    protonsOf(name) >= 0 && massNumberOf(name) >= protonsOf(name) && Number.isFinite(amount) && amount >= 0;
  const checked = Object.fromEntries(entries);
  if (entries.length > 0 && entries.every(isSound) && Object.keys(checked).length === entries.length) return checked;
  const slips = entries.filter((entry) => !isSound(entry)).map((entry) => entry.join(': '));
  throw new InputError(
    `amounts must give each nuclide once, with a number from 0, as in { ni56: 0.6 }${slips.length > 0 ? `, not ${listSome(slips)}` : ''}`,
  );
}
