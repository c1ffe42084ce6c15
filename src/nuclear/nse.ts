import { Matter } from '../eos/eos.ts';
import { coulombFreeEnergy } from '../eos/one-component-plasma.ts';
import { InputError } from '../errors.ts';
import { lnStatisticalWeight, T9_PER_MEV } from './detailed-balance.ts';
import type { NetworkData } from './network.ts';
import { lnPartition, massNumber } from './nuclide.ts';
import { lnElectronCoupling } from './screening/chabrier-potekhin.ts';

export interface NseConditions {
  /** K and g/cm^3. */
  readonly temperature: number;
  readonly density: number;
  readonly electronFraction: number;
  /** Whether the ions have the Coulomb free energy on which Chabrier-Potekhin screening rests. */
  readonly screened: boolean;
}

/** Per unit of N - Z, in MeV: far beyond any difference between the potentials of neutrons and protons. */
const WIDEST_POTENTIAL = 200;

/**
 * Mass fractions in nuclear statistical equilibrium: ln X = ln X0 + a A + b (N - Z), with the two potentials set by the
 * number of nucleons and the charge. Each sum rises with its potential, so nested searches cannot fail.
 */
export function nuclearStatisticalEquilibrium(
  { name, nuclides }: NetworkData,
  conditions: NseConditions,
): Float64Array {
  const { temperature, density, electronFraction, screened } = conditions;
  const chargeRatio = nuclides.map((nuclide) => nuclide.protons / massNumber(nuclide));
  const [least, most] = [Math.min(...chargeRatio), Math.max(...chargeRatio)];
  if (electronFraction < least - 1e-12 || electronFraction > most + 1e-12) {
    const range = least === most ? `${least}` : `${least.toFixed(4)} to ${most.toFixed(4)}`;
    throw new InputError(`no mixture of the nuclei of ${name} has Ye = ${electronFraction}; they allow ${range}`);
  }

  const t9 = temperature / 1e9;
  const coupling = screened ? Math.exp(lnElectronCoupling(Object.assign(new Matter(), conditions))) : 0;
  const masses = nuclides.map(massNumber);
  const lnBase = nuclides.map(
    (nuclide, s) =>
      Math.log((masses[s] * t9 ** 1.5) / density) +
      lnStatisticalWeight(nuclide) +
      lnPartition(nuclide, t9) -
      (nuclide.massExcess * T9_PER_MEV) / t9 -
      coulombFreeEnergy(nuclide.protons, coupling),
  );
  const fractionsAt = (excessPotential: number) =>
    normalised(
      lnBase.map((lnFraction, s) => lnFraction + excessPotential * (nuclides[s].neutrons - nuclides[s].protons)),
      masses,
    );

  let high = (WIDEST_POTENTIAL * T9_PER_MEV) / t9;
  let low = -high;
  for (let halvings = 0; halvings < 64; halvings++) {
    const middle = (low + high) / 2;
    // Summed as differences, so that traces decide it even when nearly all the mass has exactly this Ye.
    const surplus = fractionsAt(middle).reduce(
      (sum, fraction, s) => sum + fraction * (chargeRatio[s] - electronFraction),
      0,
    );
    if (surplus > 0) low = middle;
    else high = middle;
  }
  return fractionsAt((low + high) / 2);
}

/** Adds a A to each ln X so that they sum to 1. ln(sum) is convex in a, so Newton's method converges from above. */
function normalised(lnFractions: readonly number[], masses: readonly number[]): Float64Array {
  const fractions = new Float64Array(masses.length);
  let potential = Math.min(...lnFractions.map((lnFraction, s) => -lnFraction / masses[s]));
  let sum = 0;
  for (let iteration = 0; iteration < 50 && Math.abs(sum - 1) > 1e-11; iteration++) {
    let moment = 0;
    sum = 0;
    for (let s = 0; s < masses.length; s++) {
      fractions[s] = Math.exp(lnFractions[s] + potential * masses[s]);
      sum += fractions[s];
      moment += fractions[s] * masses[s];
    }
    potential -= (Math.log(sum) * sum) / moment;
  }
  return fractions.map((fraction) => fraction / sum);
}
