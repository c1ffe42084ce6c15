import type { Nuclide } from './nuclide.ts';
import type { Reaction } from './reaction.ts';

/** Of a rate that the user has tabulated: the temperatures of its first and its last row, in K. */
export interface TabulatedSpan {
  readonly reaction: string;
  readonly from: number;
  readonly to: number;
}

/** A network as objects, in which form it is read and changed. It is packed before it burns. */
export interface NetworkData {
  readonly name: string;
  readonly nuclides: readonly Nuclide[];
  readonly reactions: readonly Reaction[];
  /** K: below this, all reactions but decays fade out. By default it is where the fits end. */
  readonly rateFloor?: number | undefined;
  readonly rateTables?: readonly TabulatedSpan[] | undefined;
  /** It has so many species that results list only those that are present. */
  readonly isSparse?: boolean | undefined;
  /** Weak reactions were left out on purpose, and thermal neutrinos go with them. */
  readonly omitsNeutrinos?: boolean | undefined;
}
