// Pieces of the reports that several commands print.
import type { BurnSettings, Work } from '../../src/integrate/burner.ts';
import { COLDEST_FIT, HOTTEST_FIT } from '../../src/nuclear/fit-table.ts';
import type { Effort } from '../results.ts';

/** Tables leave out species below this share of the total. */
const LEAST_SHOWN = 1e-6;

export const scientific = (value: number, digits = 4): string => value.toExponential(digits - 1).replace('+', '');

export const percent = (share: number): string => `${Number((100 * share).toPrecision(2))}%`;

export const counted = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');

export const bySpecies = (species: readonly string[], values: ArrayLike<number>): Record<string, number> =>
  Object.fromEntries(species.map((name, s) => [name, values[s]]));

/** Rows of a label and a value, with the values aligned. */
export function aligned(rows: readonly (readonly [string, string])[], indent = ''): string {
  const width = Math.max(...rows.map(([label]) => label.length)) + 2;
  return rows.map(([label, value]) => `${indent}${label.padEnd(width)}${value}`).join('\n');
}

export function speciesTable(title: string, amounts: Readonly<Record<string, number>>): string {
  const entries = Object.entries(amounts);
  const total = entries.reduce((sum, [, amount]) => sum + amount, 0);
  const shown = entries.filter(([, amount]) => amount > LEAST_SHOWN * total);
  return `${title}\n${aligned(
    shown.map(([name, amount]) => [name, scientific(amount)]),
    '  ',
  )}`;
}

/** At most one warning for each end of the range of the fits. */
export function fitRangeWarnings({ coldest, hottest }: { coldest: number; hottest: number }): string[] {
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
  return warnings;
}

/** The JSON keys that every command that burns gives. */
export function effortKeys(
  { method, onePass, tolerance }: Pick<BurnSettings, 'method' | 'onePass' | 'tolerance'>,
  { steps, rejectedSteps, fallbackSteps, burnSeconds }: Work & { readonly burnSeconds: number },
): Effort {
  return { method, onePass, tolerance, steps, rejectedSteps, fallbackSteps, burnSeconds };
}

export function effortRow({ method, onePass, steps, rejectedSteps, fallbackSteps }: Effort): [string, string] {
  const fallback = method.endsWith('-pe') ? `, ${counted(fallbackSteps)} by the implicit fallback` : '';
  return [
    'Network steps',
    `${counted(steps)} with ${onePass ? 'one-pass ' : ''}${method} (${counted(rejectedSteps)} more rejected${fallback})`,
  ];
}
