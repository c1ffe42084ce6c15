import { fastExp } from '../math/fast-exp.ts';
import { fastLog } from '../math/fast-log.ts';
import type { Int } from '../math/int.ts';
import type { Subset } from '../math/subset.ts';
import type { Network } from './network.ts';
import { SET_LENGTH } from './packed/packed-network.ts';
import { PartitionPoint } from './partition-point.ts';
import { MOST_REACTANTS } from './reaction.ts';

/** K. REACLIB fits hold between these, and can explode outside. */
export const COLDEST_FIT = 1e7;
export const HOTTEST_FIT = 1e10;
/** Reactions fade out between the rate floor and this share of it. */
export const FADED_SHARE = 0.8;

/** K: the lowest temperature at which the fits of a network are used. */
export const coldestEvaluated = ({ rateFloor = COLDEST_FIT }: { readonly rateFloor?: number | undefined }): number =>
  FADED_SHARE * Math.min(rateFloor, COLDEST_FIT);

/** The exponent of a reaction that has no fit. Its rate is zero. */
const NO_FIT = -1000;

/** The fitted rates of some reactions, with their symmetry factors and partition functions. */
export interface FittedRates {
  /** Call when the subset of reactions has changed. */
  renumber(): void;
  /** Replaces ln of each reaction's other factors by its coefficient, and adds the fits' part to its d ln / d ln T. */
  apply(temperature: number, values: Float64Array, slopes: Float64Array): void;
}

/**
 * Evaluates the fits themselves, so it has no tables to fill or to keep, whatever the size of the network. The first set
 * of each reaction has that reaction's place, and all further sets follow.
 */
export class Fits implements FittedRates {
  private readonly network: Network;
  private readonly reactions: Subset;
  private readonly coldest: number;
  private readonly partition: PartitionPoint;

  /** The sets in use: their seven coefficients, and the place of the reaction that each belongs to. */
  private readonly terms: readonly Float64Array[];
  private readonly owner: Int32Array;
  private sets: Int = 0;
  /** In 1e9 K: the range over which those hold, since they include the partition functions. */
  private from = 0;
  private to = 0;

  /** Of each set, at the last temperature. */
  private readonly exponent: Float64Array;
  private readonly slope: Float64Array;

  constructor(network: Network, reactions: Subset) {
    const { firstSet } = network.reactions;
    const room = firstSet[firstSet.length - 1] + network.tables.grid.length;
    this.network = network;
    this.reactions = reactions;
    this.coldest = coldestEvaluated(network.packed);
    this.partition = new PartitionPoint(network.species.lnPartition);
    this.terms = Array.from({ length: SET_LENGTH }, () => new Float64Array(room));
    this.owner = new Int32Array(room);
    this.exponent = new Float64Array(room);
    this.slope = new Float64Array(room);
  }

  renumber(): void {
    this.to = 0;
  }

  apply(temperature: number, values: Float64Array, slopes: Float64Array): void {
    const { exponent, slope, owner } = this;
    const { count } = this.reactions;
    this.evaluate(temperature);
    // @simd
    for (let set = count; set < this.sets; set++) {
      exponent[set] = fastExp(exponent[set] + values[owner[set]]);
      slope[set] += slopes[owner[set]];
    }
    // @simd
    for (let i = 0; i < count; i++) {
      values[i] = fastExp(values[i] + exponent[i]);
      slopes[i] += slope[i];
    }
    for (let set = count; set < this.sets; set++) {
      const i = owner[set];
      values[i] += exponent[set];
      if (values[i] > 0) slopes[i] += ((slope[set] - slopes[i]) * exponent[set]) / values[i];
    }
  }

  /** ln of each rate. Sets are summed in logarithms, so that a rate far below the smallest double is still smooth. */
  findLogarithms(temperature: number, out: Float64Array): void {
    const { exponent, owner } = this;
    const { count } = this.reactions;
    this.evaluate(temperature);
    for (let i = 0; i < count; i++) out[i] = exponent[i];
    for (let set = count; set < this.sets; set++) {
      const sum = out[owner[set]];
      out[owner[set]] = Math.max(sum, exponent[set]) + fastLog(1 + fastExp(-Math.abs(sum - exponent[set])));
    }
  }

  /** The temperature is held to the range of the fits. */
  private evaluate(temperature: number): void {
    const { terms, exponent, slope } = this;
    const t9 = Math.min(Math.max(temperature, this.coldest), HOTTEST_FIT) / 1e9;
    if (!(t9 >= this.from && t9 < this.to)) this.gather(t9);
    const lnT9 = fastLog(t9);
    const cubeRoot = fastExp(lnT9 / 3);
    const perT9 = 1 / t9;
    const perRoot = 1 / cubeRoot;
    const fiveThirds = t9 * cubeRoot * cubeRoot;
    // @simd
    for (let set = 0; set < this.sets; set++) {
      const first = terms[1][set] * perT9;
      const second = terms[2][set] * perRoot;
      const third = terms[3][set] * cubeRoot;
      const fourth = terms[4][set] * t9;
      const fifth = terms[5][set] * fiveThirds;
      const power = terms[6][set];
      exponent[set] = terms[0][set] + first + (second + third) + (fourth + fifth + power * lnT9);
      slope[set] = power + (fourth - first) + (third - second + 5 * fifth) * (1 / 3);
    }
  }

  private gather(t9: number): void {
    const { member, count } = this.reactions;
    const { firstSet } = this.network.reactions;
    this.partition.moveTo(t9);
    this.from = this.partition.from;
    this.to = this.partition.to;
    this.sets = count;
    for (let i = 0; i < count; i++) {
      const r = member[i];
      if (firstSet[r] === firstSet[r + 1]) this.setConstant(i, NO_FIT);
      else this.take(r, firstSet[r], i, t9);
      for (let set = firstSet[r] + 1; set < firstSet[r + 1]; set++) {
        this.owner[this.sets] = i;
        this.take(r, set, this.sets++, t9);
      }
    }
  }

  /** Copies a set of a reaction to a place. */
  private take(r: number, set: number, place: number, t9: number): void {
    const { terms } = this;
    const { coefficients, needsPartition, heldBelow, densityPower } = this.network.reactions;
    if (this.network.reactions.setRange.length > 0 && !this.isInRange(set, t9)) {
      this.setConstant(place, NO_FIT);
      return;
    }
    const at = SET_LENGTH * set;
    terms[0][place] = coefficients[at];
    terms[1][place] = coefficients[at + 1];
    terms[2][place] = coefficients[at + 2];
    terms[3][place] = coefficients[at + 3];
    terms[4][place] = coefficients[at + 4];
    terms[5][place] = coefficients[at + 5];
    terms[6][place] = coefficients[at + 6];
    if (t9 < heldBelow[r]) this.hold(place, heldBelow[r]);
    else this.from = Math.max(this.from, heldBelow[r]);
    if (densityPower[r] > 0) this.addSymmetry(r, place);
    if (needsPartition[set]) this.addPartitionRatio(r, place);
  }

  /** It also narrows the range over which the sets in use hold. */
  private isInRange(set: number, t9: number): boolean {
    const { setRange } = this.network.reactions;
    for (let end = 2 * set; end < 2 * set + 2; end++) {
      if (t9 < setRange[end]) this.to = Math.min(this.to, setRange[end]);
      else this.from = Math.max(this.from, setRange[end]);
    }
    return t9 >= setRange[2 * set] && t9 < setRange[2 * set + 1];
  }

  private hold(place: number, t9: number): void {
    const { terms } = this;
    const root = fastExp(fastLog(t9) / 3);
    const falling = terms[1][place] / t9 + terms[2][place] / root;
    const rising = terms[3][place] * root + t9 * (terms[4][place] + terms[5][place] * root * root);
    this.setConstant(place, terms[0][place] + falling + rising + terms[6][place] * fastLog(t9));
    this.to = Math.min(this.to, t9);
  }

  private setConstant(place: number, exponent: number): void {
    this.terms[0][place] = exponent;
    for (let term = 1; term < SET_LENGTH; term++) this.terms[term][place] = 0;
  }

  /** Divides by m! for every kind of reactant that occurs m times. */
  private addSymmetry(r: number, place: number): void {
    const { reactant } = this.network.reactions;
    const first = MOST_REACTANTS * r;
    let orders = 1;
    for (let k = first + 1; k < first + MOST_REACTANTS && reactant[k] < this.network.capacity; k++) {
      let alike = 1;
      for (let earlier = first; earlier < k; earlier++) if (reactant[earlier] === reactant[k]) alike++;
      orders *= alike;
    }
    if (orders > 1) this.terms[0][place] -= fastLog(orders);
  }

  private addPartitionRatio(r: number, place: number): void {
    const { start, species, change } = this.network.groups;
    const slot = this.network.reactions.fluxSlot[r];
    const sign = 1 - 2 * (slot & 1);
    let intercept = 0;
    let slope = 0;
    for (let e = start[slot >> 1]; e < start[(slot >> 1) + 1]; e++) {
      intercept += change[e] * this.partition.interceptOf(species[e]);
      slope += change[e] * this.partition.slopeOf(species[e]);
    }
    this.terms[0][place] += sign * intercept;
    this.terms[4][place] += sign * slope;
  }
}
