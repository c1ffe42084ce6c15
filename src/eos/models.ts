import type { Eos } from './eos.ts';
import { GammaLawEos } from './gamma-law.ts';
import { StellarEos } from './stellar.ts';

/** Plain data, from which each thread makes its own equation of state. */
export type EosModel =
  | { readonly kind: 'stellar'; readonly coulomb?: boolean | undefined }
  | { readonly kind: 'gamma-law'; readonly gamma: number };

export function createEos(model: EosModel): Eos {
  return model.kind === 'stellar' ? new StellarEos(model) : new GammaLawEos(model.gamma);
}
