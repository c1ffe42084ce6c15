// Warnings about burning where the rates do not hold.
import { COLDEST_FIT, HOTTEST_FIT } from '../../src/nuclear/fit-table.ts';
import type { NetworkData } from '../../src/nuclear/network.ts';
import { isWeak } from '../../src/nuclear/reaction.ts';
import { scientific } from './wording.ts';

/** g/cm^3 and K. Beyond either, an electron's kinetic energy is above its rest energy, and so like that of a decay. */
const DENSE_PLASMA = 2e7;
const HOT_PLASMA = 6e9;

/** The range that a job's burning went through, in K and g/cm^3. */
export interface Extremes {
  readonly coldest: number;
  readonly hottest: number;
  readonly densest: number;
}

export const hasOnlyLaboratoryWeakRates = ({ reactions }: NetworkData): boolean =>
  reactions.some(isWeak) && !reactions.some(({ table }) => table);

/** At most one of each kind. */
export function rateWarnings({ coldest, hottest, densest }: Extremes, onlyLaboratoryWeakRates: boolean): string[] {
  const warnings: string[] = [];
  if (hottest > HOTTEST_FIT) {
    warnings.push(
      `burning reached ${scientific(hottest, 3)} K, above the range of the rate fits: equilibria are right, but exothermic rates are those of ${scientific(HOTTEST_FIT, 1)} K`,
    );
  }
  if (coldest < COLDEST_FIT) {
    warnings.push(
      `the temperature was as low as ${scientific(coldest, 3)} K, below the range of the rate fits: under ${scientific(COLDEST_FIT, 1)} K only decays go on`,
    );
  }
  const ofWeakRates = onlyLaboratoryWeakRates && weakRateWarning({ hottest, densest });
  return ofWeakRates ? [...warnings, ofWeakRates] : warnings;
}

/** For a network that has only laboratory weak rates. Undefined where those will do. */
export function weakRateWarning({ hottest, densest }: Omit<Extremes, 'coldest'>): string | undefined {
  if (densest <= DENSE_PLASMA && hottest <= HOT_PLASMA) return undefined;
  return `burning reached ${scientific(densest, 2)} g/cm^3 and ${scientific(hottest, 2)} K with only laboratory weak rates. There electrons are captured and block decays, so Ye may be wrong; add --weak-tables, or use --network ia-large`;
}
