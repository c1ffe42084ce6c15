import type { Rates } from '../nuclear/rates.ts';
import { changeIn, isWeak, MOST_REACTANTS } from '../nuclear/reaction.ts';
import type { ReactionGroups } from './groups.ts';

/** The flux of every reaction group in each direction, in reactions per nucleon per second. */
export class Fluxes {
  /** Forward at 2g, reverse at 2g + 1. */
  readonly oneWay: Float64Array;
  /** d oneWay / d ln T. */
  readonly byTemperature: Float64Array;
  /** erg/g/s */
  neutrinoPower = 0;
  /** How fast weak reactions raise the sum of (N - Z) Y, 1/s. */
  neutronisation = 0;

  private readonly groups: ReactionGroups;
  private readonly rates: Rates;
  private readonly abundances: Float64Array;
  /**
   * Most fluxes are one strong reaction of one or two bodies, which suits a vector loop. For each flux, this holds that
   * reaction and its two reactants.
   */
  private readonly plain: Int32Array;
  /** 1 if the flux has such a reaction, else 0. */
  private readonly hasPlain: Float64Array;
  /** All the other reactions. */
  private readonly others: Int32Array;
  /** By how much each reaction raises N - Z. */
  private readonly excessChange: Float64Array;

  /** `abundances` is read at every update, and holds a 1 after its last species. */
  constructor(groups: ReactionGroups, rates: Rates, abundances: Float64Array) {
    const { reactions, reactantSlots } = groups.network;
    this.oneWay = new Float64Array(2 * groups.count);
    this.byTemperature = new Float64Array(2 * groups.count);
    this.groups = groups;
    this.rates = rates;
    this.abundances = abundances;
    this.plain = new Int32Array(3 * this.oneWay.length);
    this.hasPlain = new Float64Array(this.oneWay.length);
    this.others = Int32Array.from(reactions.keys()).filter((r) => {
      const at = 3 * groups.fluxSlot[r];
      if (this.hasPlain[groups.fluxSlot[r]] || reactions[r].reactants.length > 2 || isWeak(reactions[r])) return true;
      this.plain.set([r, reactantSlots[MOST_REACTANTS * r], reactantSlots[MOST_REACTANTS * r + 1]], at);
      this.hasPlain[groups.fluxSlot[r]] = 1;
      return false;
    });
    this.excessChange = Float64Array.from(reactions, (reaction) =>
      changeIn(reaction, ({ neutrons, protons }) => neutrons - protons),
    );
  }

  /** Evaluates all fluxes at the rates' current coefficients. */
  update(): void {
    const { oneWay, byTemperature, plain, abundances } = this;
    const { coefficient, slope } = this.rates;
    // @simd
    for (let slot = 0; slot < oneWay.length; slot++) {
      const r = plain[3 * slot];
      const flux =
        this.hasPlain[slot] * coefficient[r] * abundances[plain[3 * slot + 1]] * abundances[plain[3 * slot + 2]];
      oneWay[slot] = flux;
      byTemperature[slot] = flux * slope[r];
    }
    this.addOthers();
  }

  /** Adds dY/dt of eq. (1). Each group's two fluxes are subtracted first, so their rounding cannot make nucleons. */
  addRatesOfChange(out: Float64Array): void {
    const { row, column, value, size } = this.groups.vectors;
    const { oneWay } = this;
    for (let e = 0; e < size; e++) out[column[e]] += value[e] * (oneWay[2 * row[e]] - oneWay[2 * row[e] + 1]);
  }

  /** 1/tau of eq. (27), in 1/s: how fast the group alone would close a small imbalance. */
  relaxationRate(group: number): number {
    const { start, column, value } = this.groups.vectors;
    let rate = 0;
    for (let e = start[group]; e < start[group + 1]; e++) {
      const consumingFlux = this.oneWay[this.groups.consumingSlot[e]];
      rate += (value[e] * value[e] * consumingFlux) / this.abundances[column[e]];
    }
    return rate;
  }

  private addOthers(): void {
    const { others, excessChange, abundances } = this;
    const { coefficient, slope, neutrinoEnergy } = this.rates;
    const { fluxSlot, network } = this.groups;
    const reactant = network.reactantSlots;
    let power = 0;
    let neutronisation = 0;
    for (let i = 0; i < others.length; i++) {
      const r = others[i];
      const at = MOST_REACTANTS * r;
      const firstPair = abundances[reactant[at]] * abundances[reactant[at + 1]];
      const secondPair = abundances[reactant[at + 2]] * abundances[reactant[at + 3]];
      const flux = coefficient[r] * firstPair * secondPair;
      this.oneWay[fluxSlot[r]] += flux;
      this.byTemperature[fluxSlot[r]] += flux * slope[r];
      power += flux * neutrinoEnergy[r];
      neutronisation += flux * excessChange[r];
    }
    this.neutrinoPower = power;
    this.neutronisation = neutronisation;
  }
}
