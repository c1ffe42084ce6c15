import type { Network } from '../nuclear/network.ts';

/** Keeps a defect in the neutron excess that is only rounding from being forced on species that are all but absent. */
const LEAST_VARIANCE = 1e-13;
const LARGEST_CHANGE = 0.5;

/** Holds nucleon number and neutron excess, which between them fix the charge, to their true values. */
export class Conservation {
  /** N - Z of each species. */
  readonly excess: Float64Array;
  /** The sums of A Y and of (N - Z) Y that `impose` restores. */
  nucleons = 1;
  neutronExcess = 0;

  private readonly massNumber: Float64Array;

  constructor({ massNumber, charge }: Network) {
    this.massNumber = massNumber;
    this.excess = massNumber.map((a, s) => a - 2 * charge[s]);
  }

  /** Takes both sums from these abundances. */
  readonly measure = (abundances: Float64Array): void => {
    const { massNumber, excess } = this;
    let nucleons = 0;
    let neutronExcess = 0;
    for (let s = 0; s < massNumber.length; s++) {
      nucleons += massNumber[s] * abundances[s];
      neutronExcess += excess[s] * abundances[s];
    }
    this.nucleons = nucleons;
    this.neutronExcess = neutronExcess;
  };

  /**
   * Scales each abundance by 1 + a A + b (N - Z). That is a shift of the two chemical potentials, so unlike a uniform
   * rescaling it disturbs no equilibrium. Returns false if the defect is too large to be mended so.
   */
  readonly impose = (abundances: Float64Array): boolean => {
    const { massNumber, excess } = this;
    let nucleonDefect = this.nucleons;
    let excessDefect = this.neutronExcess;
    let massMoment = 0;
    let mixedMoment = 0;
    let excessMoment = 0;
    for (let s = 0; s < massNumber.length; s++) {
      const nucleons = massNumber[s] * abundances[s];
      const neutrons = excess[s] * abundances[s];
      nucleonDefect -= nucleons;
      excessDefect -= neutrons;
      massMoment += nucleons * massNumber[s];
      mixedMoment += nucleons * excess[s];
      excessMoment += neutrons * excess[s];
    }
    const meanRatio = mixedMoment / massMoment;
    const variance = Math.max(excessMoment - meanRatio * mixedMoment, LEAST_VARIANCE);
    const byExcess = (excessDefect - meanRatio * nucleonDefect) / variance;
    const byMass = nucleonDefect / massMoment - meanRatio * byExcess;
    let largest = 0;
    for (let s = 0; s < massNumber.length; s++) {
      const change = byMass * massNumber[s] + byExcess * excess[s];
      abundances[s] += abundances[s] * change;
      largest = Math.max(largest, Math.abs(change));
    }
    return largest < LARGEST_CHANGE;
  };
}
