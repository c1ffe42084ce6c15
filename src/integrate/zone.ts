import { AVOGADRO, BOLTZMANN } from '../constants.ts';
import type { Eos } from '../eos/eos.ts';
import { Fluxes } from '../equilibrium/fluxes.ts';
import { ReactionGroups } from '../equilibrium/groups.ts';
import { type Subset, wholeSubset } from '../math/subset.ts';
import { Network } from '../nuclear/network.ts';
import type { PackedNetwork } from '../nuclear/packed/packed-network.ts';
import { Rates } from '../nuclear/rates.ts';
import { SCREENING_MODELS, type ScreeningName } from '../nuclear/screening/models.ts';
import type { Screening } from '../nuclear/screening/screening.ts';
import { Cooling } from './cooling.ts';
import { ZoneState } from './zone-state.ts';

/** Methods that divide by abundances give an absent species this one. */
export const LEAST_ABUNDANCE = 1e-60;

export interface Members {
  readonly species: Subset;
  readonly groups: Subset;
  readonly reactions: Subset;
}

export interface ZoneSettings {
  readonly network: PackedNetwork;
  readonly screening: ScreeningName;
  /** Whether a zone that heats itself loses heat to thermal neutrinos. */
  readonly neutrinoCooling?: boolean | undefined;
}

/** A zone with its rates and fluxes, on which a method can work. */
export class Zone extends ZoneState {
  readonly groups: ReactionGroups;
  readonly screening: Screening;
  readonly rates: Rates;
  readonly fluxes: Fluxes;
  readonly cooling: Cooling;
  /** Which parts of the whole network it has. */
  readonly members: Members;

  /** The abundances that a method is trying, at which fluxes are evaluated. Unused reactant slots point to a closing 1. */
  readonly trial: Float64Array;
  /** What to add to each abundance to get the scale of its error. */
  readonly traceAbundance: Float64Array;

  /** With `part`, it follows those members of a whole zone, whose species must be in order of mass. Otherwise it has them all. */
  constructor(settings: ZoneSettings, eos: Eos, part?: { readonly whole: ZoneState; readonly members: Members }) {
    super(new Network(settings.network), eos, part?.whole);
    const { network } = this;
    this.groups = new ReactionGroups(network);
    this.screening = new SCREENING_MODELS[settings.screening](network);
    this.rates = new Rates(network, this.screening, part?.members.reactions);
    this.trial = new Float64Array(network.size + 1).fill(1);
    this.fluxes = new Fluxes(this.groups, this.rates, this.trial);
    this.cooling = new Cooling(settings.neutrinoCooling === true);
    this.traceAbundance = new Float64Array(network.size);
    this.members = part?.members ?? {
      species: wholeSubset(network.size),
      groups: wholeSubset(this.groups.capacity),
      reactions: this.rates.reactions,
    };
    if (part) this.groups.takeSpeciesAsOrdered();
    else this.arrange();
  }

  /** Call when its members have changed, once its network has the new species. */
  arrange(): void {
    const { species, groups } = this.members;
    this.groups.restrict(species, groups);
    this.rates.renumber();
    this.fluxes.arrange(species, groups);
  }

  /** Makes the accepted state the trial state, and evaluates its fluxes. */
  evaluateAccepted(): void {
    const { abundances, trial } = this;
    // @simd
    for (let s = 0; s < this.network.size; s++) trial[s] = Math.max(abundances[s], LEAST_ABUNDANCE);
    this.moveTo(this.time);
    this.evaluate();
  }

  acceptTrial(): void {
    const { abundances, trial } = this;
    // @simd
    for (let s = 0; s < this.network.size; s++) abundances[s] = trial[s];
  }

  /** Brings rates and fluxes up to date with `matter` and `trial`. */
  evaluate(): void {
    this.network.describeComposition(this.trial, this.matter);
    this.rates.update(this.matter);
    this.fluxes.thermalPower = this.cooling.evaluate(this);
    this.fluxes.update();
  }

  /** The largest of some errors in the trial abundances, each as a share of its abundance or of the trace. */
  errorNorm(error: Float64Array): number {
    const { trial, traceAbundance } = this;
    let largest = 0;
    // @simd
    for (let s = 0; s < this.network.size; s++)
      largest = Math.max(largest, Math.abs(error[s]) / (trial[s] + traceAbundance[s]));
    return largest;
  }

  /** For each species, by what share the temperature falls per unit of its abundance made, at constant total energy. */
  findCooling(out: Float64Array): void {
    const { heatCapacity, temperature, coulombEnergy } = this.matter;
    const { restEnergy, element } = this.network;
    const perHeat = 1 / (heatCapacity * temperature);
    const kineticEnergy = 1.5 * AVOGADRO * BOLTZMANN * temperature;
    // @simd
    for (let s = 0; s < this.network.size; s++)
      out[s] = (restEnergy[s] + kineticEnergy + coulombEnergy[element[s]]) * perHeat;
  }
}
