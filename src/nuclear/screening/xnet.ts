import { AVOGADRO, BOLTZMANN, ELECTRON_REST_ENERGY, ELEMENTARY_CHARGE, HBAR, SPEED_OF_LIGHT } from '../../constants.ts';
import type { Matter } from '../../eos/eos.ts';
import type { Network } from '../network.ts';
import { ELECTRON_COUPLING, Encounters, lossOnFusing, type Screening } from './screening.ts';

// DeWitt and Slattery 2003: the free energy is a g + (b / s) g^s + c ln g + d at coupling g.
const STRONG = { a: -0.899172, b: 0.602249, s: 0.3230064, c: -0.274823, d: -1.401915 };

/** The electrons' share in the screening against log10 of their degeneracy, lowest power first (XNet, Bahcall EOS). */
const DEGENERACY_FIT = [0.75793, -0.54621, -0.30964, 0.12535, 0.1203, -0.012857, -0.014768];

/** XNet jumps from one regime to the next, and a tight integration can stall on the edge. Here the jump is this wide. */
const JUMP_WIDTH = 2e-3;

/** From 0 to 1, as the ratio passes 1. */
const ramp = (ratio: number): number => Math.min(Math.max(0.5 + (ratio - 1) / JUMP_WIDTH, 0), 1);

/**
 * XNet's scheme, for comparison: Salpeter's weak limit, the intermediate form of Graboske et al. (1973) and the strong
 * form of DeWitt and Slattery. Cycles of reactions do not close.
 */
export class XnetScreening implements Screening {
  readonly exponent: Float64Array;
  readonly slope: Float64Array;

  private readonly network: Network;
  private readonly encounters: Encounters;
  private readonly intermediateCharge: Float64Array;
  /** What each regime's formula takes from the charges of an encounter. */
  private readonly factors: readonly {
    weak: number;
    intermediate: number;
    linear: number;
    power: number;
    logarithm: number;
    mergers: number;
  }[];

  constructor(network: Network) {
    this.exponent = new Float64Array(network.reactions.length);
    this.slope = new Float64Array(network.reactions.length);
    this.network = network;
    this.encounters = new Encounters(network);
    this.intermediateCharge = network.charge.map((z) => z ** 1.58);
    this.factors = this.encounters.charges.map((charges) => ({
      weak: -lossOnFusing(charges, (z) => z * z) / 2,
      intermediate: -lossOnFusing(charges, (z) => z ** 1.86),
      linear: STRONG.a * lossOnFusing(charges, (z) => z ** (5 / 3)),
      power: (STRONG.b / STRONG.s) * lossOnFusing(charges, (z) => z ** ((5 / 3) * STRONG.s)),
      logarithm: STRONG.c * (5 / 3) * lossOnFusing(charges, Math.log),
      mergers: charges.length - 1,
    }));
  }

  readonly update = (matter: Matter, abundances: Float64Array): void => {
    const { density, temperature, ionsPerNucleon, electronFraction } = matter;
    const { charge, size } = this.network;
    let squareCharge = 0;
    let intermediateCharge = 0;
    for (let s = 0; s < size; s++) {
      squareCharge += (charge[s] * charge[s] * abundances[s]) / ionsPerNucleon;
      intermediateCharge += (this.intermediateCharge[s] * abundances[s]) / ionsPerNucleon;
    }
    const meanCharge = electronFraction / ionsPerNucleon;
    const debyeCharge = Math.sqrt(squareCharge + electronShare(matter) * meanCharge);
    const landauLength = ELEMENTARY_CHARGE ** 2 / (BOLTZMANN * temperature);
    const plasmaParameter = Math.sqrt(4 * Math.PI * density * AVOGADRO * ionsPerNucleon * landauLength ** 3);
    const weakScale = debyeCharge * plasmaParameter;
    const intermediateScale =
      (0.38 * intermediateCharge * plasmaParameter ** 0.86) / (debyeCharge ** 0.58 * meanCharge ** 0.28);
    const coupling = (ELECTRON_COUPLING * Math.cbrt(density * electronFraction)) / temperature;
    const couplingPower = coupling ** STRONG.s;
    const perMerger = STRONG.c * Math.log(coupling) + STRONG.d;

    const { exponent, slope } = this.encounters;
    for (let i = 0; i < exponent.length; i++) {
      const factor = this.factors[i];
      const weak = weakScale * factor.weak;
      const intermediate = intermediateScale * factor.intermediate;
      const linear = factor.linear * coupling;
      const power = factor.power * couplingPower;
      const strong = linear + power + factor.logarithm + factor.mergers * perMerger;
      // Between 2 and 5, XNet takes the smaller of the last two forms.
      const pastWeak = ramp(weak / 0.1);
      const strongShare = intermediate < strong ? ramp(weak / 5) : ramp(weak / 2);
      const intermediateShare = pastWeak - strongShare;
      // As in XNet, the slope leaves out the jumps, which are too narrow for a step to follow.
      const strongSlope = linear + STRONG.s * power + STRONG.c * factor.mergers;
      exponent[i] = (1 - pastWeak) * weak + intermediateShare * intermediate + strongShare * strong;
      slope[i] = -1.5 * ((1 - pastWeak) * weak + 0.86 * intermediateShare * intermediate) - strongShare * strongSlope;
    }
    this.encounters.spreadOverReactions(this);
  };
}

function electronShare({ density, temperature, electronFraction }: Matter): number {
  const fermiWavenumber = Math.cbrt(3 * Math.PI ** 2 * density * AVOGADRO * electronFraction);
  const momentum = (HBAR * SPEED_OF_LIGHT * fermiWavenumber) / ELECTRON_REST_ENERGY;
  const fermiEnergy = ELECTRON_REST_ENERGY * (Math.sqrt(1 + momentum * momentum) - 1);
  const degeneracy = Math.log10(fermiEnergy / (BOLTZMANN * temperature));
  if (degeneracy <= -1.578347) return 1;
  if (degeneracy >= 1.5) return 0;
  let share = 0;
  for (let i = DEGENERACY_FIT.length - 1; i >= 0; i--) share = share * degeneracy + DEGENERACY_FIT[i];
  return share;
}
