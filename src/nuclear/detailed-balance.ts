import { ATOMIC_MASS_UNIT, AVOGADRO, BOLTZMANN, HBAR, MEV } from '../constants.ts';
import { power, square } from '../math/power.ts';
import { massNumber, type Nuclide } from './nuclide.ts';
import { changeIn, qValue, type Reaction, symmetryFactor } from './reaction.ts';

/** 1 MeV over k, in units of 1e9 K. */
export const T9_PER_MEV = MEV / (BOLTZMANN * 1e9);

/** ln of the quantum concentration of one mass unit at 1e9 K, in mol/cm^3. */
const LN_QUANTUM_CONCENTRATION = Math.log(
  power((ATOMIC_MASS_UNIT * BOLTZMANN * 1e9) / (2 * Math.PI * square(HBAR)), 1.5) / AVOGADRO,
);

/**
 * ln of the states open to a nucleus in its ground state at 1e9 K, mol/cm^3: (2J + 1) (m kT / 2 pi hbar^2)^1.5 / N_A.
 * Density counts nucleons, so Y is the number density over density * N_A exactly, and no further power of m enters.
 */
export function lnStatisticalWeight(nuclide: Nuclide): number {
  const mass = nuclide.mass ?? massNumber(nuclide);
  return Math.log(2 * (nuclide.spin ?? 0) + 1) + 1.5 * Math.log(mass) + LN_QUANTUM_CONCENTRATION;
}

/** The opposite reaction, with the rate that makes the two fluxes equal in Saha equilibrium. */
export function reverseOf(forward: Reaction): Reaction {
  const { reactants, products } = forward;
  const lnSymmetryRatio = Math.log(symmetryFactor(reactants) / symmetryFactor(products));
  const shift = [
    lnSymmetryRatio - changeIn(forward, lnStatisticalWeight),
    -qValue(forward) * T9_PER_MEV,
    0,
    0,
    0,
    0,
    1.5 * (reactants.length - products.length),
  ];
  const fits = forward.fits.map(({ coefficients, reverse, range }) => ({
    range,
    coefficients: coefficients.map((a, i) => a + shift[i]),
    // A fit that already has the ratio of partition functions loses it again.
    reverse: !reverse,
  }));
  return { reactants: products, products: reactants, fits, isDerived: true };
}
