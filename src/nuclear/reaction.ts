import { square } from '../math/power.ts';
import { massNumber, type Nuclide } from './nuclide.ts';
import type { WeakTable } from './weak/weak-table.ts';

/** One REACLIB set: exp(a0 + a1/T9 + a2 T9^(-1/3) + a3 T9^(1/3) + a4 T9 + a5 T9^(5/3) + a6 ln T9). */
export interface Fit {
  readonly coefficients: readonly number[];
  /** Obtained by detailed balance, so it still needs the ratio of the partition functions. */
  readonly reverse: boolean;
  /** In 1e9 K: it counts only from the first up to the second. A table becomes such pieces. */
  readonly range?: readonly [number, number] | undefined;
}

/** What the seven coefficients multiply, at this temperature in 1e9 K. */
export function termsOfFit(t9: number): Float64Array {
  const cubeRoot = Math.cbrt(t9);
  return Float64Array.of(1, 1 / t9, 1 / cubeRoot, cubeRoot, t9, t9 * square(cubeRoot), Math.log(t9));
}

/** Summed in logarithms, so that a rate far below the smallest double is still smooth. */
export function lnSumOfFits(fits: readonly Fit[], terms: Float64Array, lnPartitionRatio: number): number {
  let lnSum = Number.NEGATIVE_INFINITY;
  for (const { coefficients, reverse, range } of fits) {
    if (range && !(terms[4] >= range[0] && terms[4] < range[1])) continue;
    let exponent = reverse ? lnPartitionRatio : 0;
    for (let i = 0; i < terms.length; i++) exponent += coefficients[i] * terms[i];
    lnSum = Math.max(lnSum, exponent) + Math.log1p(Math.exp(-Math.abs(lnSum - exponent)));
  }
  return lnSum;
}

/** Photons and leptons are not listed, and a nucleus that takes part twice is listed twice. */
export interface Reaction {
  readonly reactants: readonly Nuclide[];
  readonly products: readonly Nuclide[];
  /** The rate is their sum. Empty if the rate is tabulated. */
  readonly fits: readonly Fit[];
  /** The fits are to be multiplied by density times electron fraction. */
  readonly electronCapture?: boolean;
  readonly table?: WeakTable | undefined;
  /** A table of a narrow range, which takes the place of the rest where it reaches. */
  readonly fineTable?: WeakTable | undefined;
  /** 1/s: captures from the K shell, which an atom adds to those from the plasma. */
  readonly atomicRate?: number | undefined;
  /** Its rate was derived from that of its opposite, with the network's own masses and statistical weights. */
  readonly isDerived?: boolean;
}

export const MOST_REACTANTS = 4;

/** The sum of a property over the products less its sum over the reactants. */
export function changeIn({ reactants, products }: Reaction, property: (nuclide: Nuclide) => number): number {
  let change = 0;
  for (const nuclide of products) change += property(nuclide);
  for (const nuclide of reactants) change -= property(nuclide);
  return change;
}

/** MeV, from the masses. */
export const qValue = (reaction: Reaction): number => -changeIn(reaction, (nuclide) => nuclide.massExcess);

export const conservesNucleons = (reaction: Reaction): boolean => changeIn(reaction, massNumber) === 0;

export const isWeak = (reaction: Reaction): boolean => changeIn(reaction, (nuclide) => nuclide.protons) !== 0;

export const isConstant = ({ coefficients }: Fit): boolean => coefficients.slice(1).every((a) => a === 0);

/** A weak or constant one-body rate. */
export function isDecay(reaction: Reaction): boolean {
  return reaction.reactants.length === 1 && (isWeak(reaction) || reaction.fits.every(isConstant));
}

/** Whether it fades out in cold matter. Decays go on, and so does the capture of neutrons, which have no barrier to pass. */
export function isThermal(reaction: Reaction): boolean {
  const { reactants } = reaction;
  const capturesNeutron =
    reactants.length === 2 && reactants.some(({ protons }) => protons === 0) && qValue(reaction) > 0;
  return !(capturesNeutron || isDecay(reaction));
}

/** The product of 1/m! over every kind of nucleus that occurs m times. */
export function symmetryFactor(nuclides: readonly Nuclide[]): number {
  let factor = 1;
  nuclides.forEach((nuclide, i) => {
    factor /= nuclides.slice(0, i + 1).filter((other) => other === nuclide).length;
  });
  return factor;
}

/** One side of a reaction, lightest first, such as "he4 + c12". */
export function describeSide(nuclides: readonly Nuclide[]): string {
  return nuclides
    .toSorted((a, b) => massNumber(a) - massNumber(b) || a.protons - b.protons)
    .map((nuclide) => nuclide.name)
    .join(' + ');
}

export const describeReaction = ({ reactants, products }: Reaction): string =>
  `${describeSide(reactants)} -> ${describeSide(products)}`;

/**
 * Files list each set by itself; this sums the sets of one reaction, so that it has one rate and one flux. An alpha decay
 * is kept apart from the photodisintegration that has the same products.
 */
export function gatherFits(sets: readonly Reaction[]): Reaction[] {
  const gathered = new Map<string | number, Reaction>();
  sets.forEach((set, position) => {
    const key = set.table ? position : `${describeReaction(set)} ${set.electronCapture === true} ${isDecay(set)}`;
    gathered.set(key, { ...set, fits: [...(gathered.get(key)?.fits ?? []), ...set.fits] });
  });
  return [...gathered.values()];
}
