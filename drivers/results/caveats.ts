// Warnings about burning where the rates do not hold. Each is given only where it would change the answer.

import type { Extremes } from '../../src/integrate/burn-tally.ts';
import { COLDEST_FIT, HOTTEST_FIT } from '../../src/nuclear/fits.ts';
import type { TabulatedSpan } from '../../src/nuclear/network-data.ts';
import type { PackedNetwork } from '../../src/nuclear/packed/packed-network.ts';
import { figure, percent, scientific } from './wording.ts';

/** g/cm^3 and K. Beyond either, an electron's kinetic energy is above its rest energy, and so like that of a decay. */
const DENSE_PLASMA = 2e7;
const HOT_PLASMA = 6e9;
/** g/cm^3. Thinner matter is that hot only in the Big Bang, where neutrinos undo what electrons do. */
const STELLAR = 1;
/** Of a temperature, as a share. */
const ROUNDING = 1e-9;

/** The least of each extreme that is worth a warning. At that exposure of hydrogen, deuterium begins to burn. */
const NOTABLE = { fissile: 1e-3, coolAluminium: 1e-4, nucleonCaptures: 0.01, coldHydrogen: 1e3 };

/** What is to be said of a network's rates, if burning goes where it matters. Plain data, which a replay stores. */
export interface RateCaveats {
  readonly hasOnlyLaboratoryWeakRates: boolean;
  readonly rateFloor?: number | undefined;
  readonly rateTables?: readonly TabulatedSpan[] | undefined;
}

export const caveatsOf = ({ hasWeakReactions, tables, rateFloor, rateTables }: PackedNetwork): RateCaveats => ({
  hasOnlyLaboratoryWeakRates: hasWeakReactions && tables.grid.length === 0,
  rateFloor,
  rateTables,
});

/** At most one of each kind. */
export function rateWarnings(extremes: Partial<Extremes>, caveats: RateCaveats): string[] {
  const { hottest = 0, densest = 0, fissile = 0, coolAluminium = 0, nucleonCaptures = 0, coldHydrogen = 0 } = extremes;
  const warnings = [
    hottest > HOTTEST_FIT &&
      `burning reached ${scientific(hottest, 3)} K, above the range of the rate fits: equilibria are right, but exothermic rates are those of ${scientific(HOTTEST_FIT, 1)} K`,
    coldHydrogen > NOTABLE.coldHydrogen &&
      `hydrogen lay long below ${scientific(caveats.rateFloor ?? COLDEST_FIT, 2)} K, where charged-particle reactions fade out; --rate-floor moves that`,
    fissile > NOTABLE.fissile &&
      `up to ${percent(fissile)} of a zone was heavy enough to fission, which a burn leaves out, so its heaviest nuclei are overstated and their fragments missing`,
    coolAluminium > NOTABLE.coolAluminium &&
      `${figure(coolAluminium)} of a zone became Al26 below 4e8 K, where part would go to its isomer and decay at once; the isomer is left out, so Al26 is overstated`,
    nucleonCaptures > NOTABLE.nucleonCaptures &&
      `captures on hot free nucleons moved Ye by ${figure(nucleonCaptures)}. Neutrinos would set Ye there, and they are left out; a history's own Ye column is followed in NSE if it varies`,
    caveats.hasOnlyLaboratoryWeakRates && weakRateWarning({ hottest, densest }),
    ...(caveats.rateTables ?? []).map((span) => coverageWarning(span, extremes, caveats)),
  ];
  return warnings.filter((warning) => typeof warning === 'string');
}

/** Nothing is lost where a table ends with the fits, at the rate floor or at their hottest. */
function coverageWarning(
  { reaction, from, to }: TabulatedSpan,
  { hottest = 0, coldness = 0 }: Partial<Extremes>,
  { rateFloor = COLDEST_FIT }: RateCaveats,
): string | undefined {
  const [least, most] = [Math.max(1 / coldness, rateFloor), Math.min(hottest, HOTTEST_FIT)];
  const misses = [
    ...(most > (1 + ROUNDING) * to ? [`up to ${scientific(hottest, 3)} K`] : []),
    ...(least < (1 - ROUNDING) * from ? [`down to ${scientific(least, 3)} K`] : []),
  ];
  if (misses.length === 0) return undefined;
  return `the table of ${reaction} does not cover the burn: it runs from ${scientific(from, 3)} to ${scientific(to, 3)} K, and burning went ${misses.join(' and ')}. Beyond it the rate is extrapolated`;
}

/** For a network that has only laboratory weak rates. Undefined where those will do. */
export function weakRateWarning({ hottest, densest }: Pick<Extremes, 'hottest' | 'densest'>): string | undefined {
  if (densest <= DENSE_PLASMA && (hottest <= HOT_PLASMA || densest < STELLAR)) return undefined;
  return `burning reached ${scientific(densest, 2)} g/cm^3 and ${scientific(hottest, 2)} K with only laboratory weak rates. There electrons are captured and block decays, so Ye may be wrong; add --weak-tables, or use --network full`;
}
