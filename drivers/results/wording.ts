// Pieces of the reports that several commands print.

import { DAY } from '../../src/constants.ts';
import { type Work, workOf } from '../../src/integrate/burn-tally.ts';
import type { BurnSettings } from '../../src/integrate/settings.ts';
import { IA_SMALL_SPECIES } from '../../src/nuclear/builtin/type-ia-species.ts';
import type { PackedNetwork } from '../../src/nuclear/packed/packed-network.ts';
import type { Effort, LightCurveObservables, RunSummary, SolarRatios, Yields } from './types.ts';

/** Tables leave out species below this share of the total. */
const LEAST_SHOWN = 1e-6;
const MOST_SHOWN = 48;
const COLUMNS = 4;
/** dex */
export const LEAST_RATIO_SHOWN = -4;
const RATIOS_PER_LINE = 6;

export const scientific = (value: number, digits = 4): string => value.toExponential(digits - 1).replace('+', '');

/** To three digits, in whichever form is shorter to read. */
export const figure = (value: number): string =>
  value === 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e4)
    ? `${Number(value.toPrecision(3))}`
    : Number(value.toPrecision(3)).toExponential().replace('+', '');

export const percent = (share: number): string => `${Number((100 * share).toPrecision(2))}%`;

export const counted = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');

/** What results need to know of a network. */
export type Listing = Pick<PackedNetwork, 'names' | 'isSparse'>;

const ALWAYS_LISTED = new Set(IA_SMALL_SPECIES);

/** The species that results show: all, or of a sparse network those of `ia-small` and those that are present. */
export function listedSpecies({ names, isSparse }: Listing, amounts: ArrayLike<number>): number[] {
  const listed: number[] = [];
  for (let s = 0; s < names.length; s++)
    if (!isSparse || amounts[s] !== 0 || ALWAYS_LISTED.has(names[s])) listed.push(s);
  return listed;
}

export function bySpecies(listing: Listing, amounts: ArrayLike<number>): Record<string, number> {
  const named: Record<string, number> = {};
  for (const s of listedSpecies(listing, amounts)) named[listing.names[s]] = amounts[s];
  return named;
}

/** Rows of a label and a value, with the values aligned. */
export function aligned(rows: readonly (readonly [string, string])[], indent = ''): string {
  const width = Math.max(...rows.map(([label]) => label.length)) + 2;
  return rows.map(([label, value]) => `${indent}${label.padEnd(width)}${value}`).join('\n');
}

/** The largest amounts, in the order in which they are given, down each column. */
export function speciesTable(title: string, amounts: Readonly<Record<string, number>>, most = MOST_SHOWN): string {
  const entries = Object.entries(amounts);
  const total = entries.reduce((sum, [, amount]) => sum + amount, 0);
  const notable = entries.filter(([, amount]) => amount > LEAST_SHOWN * total);
  const largest = new Set(notable.toSorted(([, a], [, b]) => b - a).slice(0, most));
  const cells = notable
    .filter((entry) => largest.has(entry))
    .map(([name, amount]) => `  ${name.padEnd(6)} ${scientific(amount)}`);
  const height = Math.ceil(cells.length / COLUMNS);
  const lines = Array.from({ length: height }, (_, row) =>
    cells
      .filter((_, i) => i % height === row)
      .map((cell) => cell.padEnd(19))
      .join('')
      .trimEnd(),
  );
  return [`${title}${notable.length > most ? ` (the largest ${most})` : ''}`, ...lines].join('\n');
}

/** The JSON keys that every command that burns gives. */
export function effortKeys(
  {
    network,
    method,
    onePass,
    tolerance,
  }: Pick<BurnSettings, 'method' | 'onePass' | 'tolerance'> & {
    readonly network: { readonly name: string };
  },
  work: Work & { readonly burnSeconds: number },
): Effort {
  return {
    network: network.name,
    method,
    onePass,
    tolerance,
    ...workOf((key) => work[key]),
    burnSeconds: work.burnSeconds,
  };
}

/** The network, the fuel if it was assumed, and the steps. */
export function effortRows(effort: Effort): [string, string][] {
  const { network, assumedFuel } = effort;
  const fuel: [string, string][] = assumedFuel ? [['Fuel', `${assumedFuel} (assumed, since none was given)`]] : [];
  return [['Network', network], ...fuel, stepsRow(effort)];
}

/** The yields after decay, and the elements' ratios to solar, if there are any. */
export function decayTables({ decayTime = 0, decayedYields, solarRatios }: Yields): string[] {
  return [
    ...(decayedYields ? [speciesTable(`After ${scientific(decayTime)} s of decay`, decayedYields)] : []),
    ...(solarRatios ? [ratioTable(solarRatios)] : []),
  ];
}

export const operatorRows = ({ operatorEnergy }: RunSummary, unit: string): [string, string][] =>
  Object.entries(operatorEnergy).map(([name, energy]) => [`Added by ${name}`, `${scientific(energy)} ${unit}`]);

/** As in Ni56. */
export const capitalised = (name: string): string => name.replace(/^./, (letter) => letter.toUpperCase());

export const inDex = (ratio: number): string => `${ratio < 0 ? '' : '+'}${ratio.toFixed(2)}`;

export const GREY_CAVEAT =
  "The light curve is grey. It gives no colours, spectra or magnitudes in a band, and its peak's time and width follow the opacity that is assumed.";

export const NOT_COASTING = 'the ejecta do not coast yet, so run it again with a later end_time, or with none';

export function lightCurveRows(observables: LightCurveObservables): [string, string][] {
  const { peakLuminosity, peakTime, riseTime, decline15, gammaEscapeTime, opacity, gammaOpacity } = observables;
  const days = (time: number) => `${Number((time / DAY).toPrecision(3))} days`;
  return [
    ['Peak luminosity', `${scientific(peakLuminosity, 3)} erg/s, ${days(peakTime)} after the explosion`],
    ['Rise', `${days(riseTime)} from first light`],
    ['Decline', `${decline15.toFixed(2)} mag in 15 days`],
    ['Gamma-ray escape', `t0 = ${days(gammaEscapeTime)}`],
    ['Grey opacity', `${figure(opacity)} cm^2/g on average, and ${gammaOpacity} for gamma rays`],
  ];
}

function ratioTable({ decayTime, elements }: SolarRatios): string {
  const cells = Object.entries(elements)
    .filter(([, ratio]) => ratio > LEAST_RATIO_SHOWN)
    .map(([name, ratio], i) => `${i % RATIOS_PER_LINE === 0 ? '\n  ' : '    '}${name.padEnd(3)}${inDex(ratio)}`);
  return `[X/Fe] after ${scientific(decayTime, 2)} s of decay${cells.join('')}`;
}

function stepsRow({ method, onePass, steps, rejectedSteps, fallbackSteps, repeatedBurns }: Effort): [string, string] {
  const repeated = repeatedBurns > 0 ? `; ${counted(repeatedBurns)} burns failed a check and were done again` : '';
  const fallback =
    method.endsWith('-pe') || fallbackSteps > 0 ? `, ${counted(fallbackSteps)} by the implicit fallback` : '';
  return [
    'Network steps',
    `${counted(steps)} with ${onePass ? 'one-pass ' : ''}${method} (${counted(rejectedSteps)} more rejected${fallback}${repeated})`,
  ];
}
