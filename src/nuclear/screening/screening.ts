import type { Matter } from '../../eos/eos.ts';
import type { Network } from '../network.ts';

/** How much the plasma speeds up reactions. That depends only on the charges that meet, which many reactions share. */
export interface Screening {
  /** For each reaction, its set of charges. */
  readonly encounter: Int32Array;
  /** For each of those: ln of the factor on the rate, and its derivative by ln T over `slopeScale`. */
  readonly exponent: Float64Array;
  readonly slope: Float64Array;
  readonly slopeScale: number;
  update(matter: Matter): void;
}

export class NoScreening implements Screening {
  readonly encounter: Int32Array;
  readonly exponent = new Float64Array(1);
  readonly slope = new Float64Array(1);
  readonly slopeScale = 0;

  constructor({ reactions }: Network) {
    this.encounter = new Int32Array(reactions.length);
  }

  update(): void {}
}

/** Each distinct set of two or more charges, and that of each reaction. Unscreened reactions have one more, past the last. */
export function encountersOf({ reactions }: Network): { charges: number[][]; encounter: Int32Array } {
  const charges: number[][] = [];
  const known = new Map<string, number>();
  const encounters = reactions.map(({ reactants }) => {
    const meeting = reactants.map((nuclide) => nuclide.protons).filter((charge) => charge > 0);
    if (meeting.length < 2) return undefined;
    const key = meeting.sort((a, b) => a - b).join();
    const encounter = known.get(key) ?? charges.push(meeting) - 1;
    known.set(key, encounter);
    return encounter;
  });
  return { charges, encounter: Int32Array.from(encounters, (encounter) => encounter ?? charges.length) };
}

/** The sum of f over the charges that meet, less f of the nucleus that they form. */
export function lossOnFusing(charges: readonly number[], f: (charge: number) => number): number {
  return charges.reduce((sum, charge) => sum + f(charge), 0) - f(charges.reduce((sum, charge) => sum + charge));
}
