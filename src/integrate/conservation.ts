import type { Network } from '../nuclear/network.ts';

/** Where nearly all species have N = Z, this keeps a rounding error from being forced on the few that do not. */
const LEAST_VARIANCE = 1e-13;

/** Restores nucleon number and neutron excess, which between them fix the charge: eq. (28) of docs/method.md. */
export class Conservation {
  /** The sums of A Y and of (N - Z) Y that `project` restores. */
  nucleons = 1;
  neutronExcess = 0;

  private readonly network: Network;
  private mostNucleons = 0;
  private mostExcess = 0;
  /** alpha and beta of eq. (28). */
  private byMass = 0;
  private byExcess = 0;

  constructor(network: Network) {
    this.network = network;
    this.surveySpecies();
  }

  /** Call again when the network's species have changed. */
  surveySpecies(): void {
    const { massNumber, neutronExcess, size } = this.network;
    this.mostNucleons = this.mostExcess = 0;
    for (let s = 0; s < size; s++) {
      this.mostNucleons = Math.max(this.mostNucleons, massNumber[s]);
      this.mostExcess = Math.max(this.mostExcess, Math.abs(neutronExcess[s]));
    }
  }

  /** Takes both sums from these abundances. */
  measure(abundances: Float64Array): void {
    const { massNumber, neutronExcess: excess, size } = this.network;
    let nucleons = 0;
    let neutronExcess = 0;
    // @simd
    for (let s = 0; s < size; s++) {
      nucleons += massNumber[s] * abundances[s];
      neutronExcess += excess[s] * abundances[s];
    }
    this.nucleons = nucleons;
    this.neutronExcess = neutronExcess;
  }

  /** Solves for alpha and beta, and returns a bound on the changes that `project` would make: zero if only rounding. */
  defectOf(abundances: Float64Array): number {
    const { massNumber, neutronExcess: excess, size } = this.network;
    let nucleonDefect = this.nucleons;
    let excessDefect = this.neutronExcess;
    let massMoment = 0;
    let mixedMoment = 0;
    let excessMoment = 0;
    // @simd
    for (let s = 0; s < size; s++) {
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
    this.byExcess = (excessDefect - meanRatio * nucleonDefect) / variance;
    this.byMass = nucleonDefect / massMoment - meanRatio * this.byExcess;
    if (Math.abs(nucleonDefect) + Math.abs(excessDefect) < LEAST_VARIANCE / 10) return 0;
    return this.mostNucleons * Math.abs(this.byMass) + this.mostExcess * Math.abs(this.byExcess);
  }

  /**
   * Call after `defectOf`. Scales each abundance by 1 + alpha A + beta (N - Z). That is a shift of the two chemical
   * potentials, so unlike a uniform rescaling it disturbs no equilibrium.
   */
  project(abundances: Float64Array): void {
    const { byMass, byExcess } = this;
    const { massNumber, neutronExcess: excess, size } = this.network;
    // @simd
    for (let s = 0; s < size; s++) {
      abundances[s] *= Math.max(1 + byMass * massNumber[s] + byExcess * excess[s], 0);
    }
  }
}
