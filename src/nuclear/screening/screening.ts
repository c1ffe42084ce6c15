import type { Matter } from '../../eos/eos.ts';
import type { Network } from '../network.ts';

/** How much the plasma speeds up each reaction of a network. */
export interface Screening {
  /** ln of the factor on each rate. */
  readonly exponent: Float64Array;
  /** d exponent / d ln T. */
  readonly slope: Float64Array;
  update(matter: Matter, abundances: Float64Array): void;
}

export class NoScreening implements Screening {
  readonly exponent: Float64Array;
  readonly slope: Float64Array;

  constructor({ reactions }: Network) {
    this.exponent = new Float64Array(reactions.length);
    this.slope = new Float64Array(reactions.length);
  }

  update(): void {}
}

/** Screening depends on a reaction only through the charges that meet, and many reactions share those. */
export class Encounters {
  /** Each distinct set of two or more charges. */
  readonly charges: number[][] = [];
  /** For each reaction, its set of charges. Unscreened ones have one more set, past the last, for which all values are zero. */
  private readonly encounter: Int32Array;

  constructor({ reactions }: Network) {
    const known = new Map<string, number>();
    const encounters = reactions.map(({ reactants }) => {
      const charges = reactants.map((nuclide) => nuclide.protons).filter((charge) => charge > 0);
      if (charges.length < 2) return undefined;
      const key = charges.sort((a, b) => a - b).join();
      const encounter = known.get(key) ?? this.charges.push(charges) - 1;
      known.set(key, encounter);
      return encounter;
    });
    this.encounter = Int32Array.from(encounters, (encounter) => encounter ?? this.charges.length);
  }

  /** From values for each set of charges to the screening of each reaction. */
  spread(exponent: Float64Array, slope: Float64Array, slopeScale: number, screening: Screening): void {
    const { encounter } = this;
    // @simd
    for (let r = 0; r < encounter.length; r++) {
      const at = encounter[r];
      screening.exponent[r] = exponent[at];
      screening.slope[r] = slopeScale * slope[at];
    }
  }
}

/** The sum of f over the charges that meet, less f of the nucleus that they form. */
export function lossOnFusing(charges: readonly number[], f: (charge: number) => number): number {
  return charges.reduce((sum, charge) => sum + f(charge), 0) - f(charges.reduce((sum, charge) => sum + charge));
}
