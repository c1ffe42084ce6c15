// Carries a history through its very hot stretches in nuclear statistical equilibrium, where only weak rates matter.

import { Matter } from '../eos/eos.ts';
import { InputError } from '../errors.ts';
import { Subset } from '../math/subset.ts';
import { Network } from '../nuclear/network.ts';
import { Nse } from '../nuclear/nse.ts';
import type { PackedNetwork } from '../nuclear/packed/packed-network.ts';
import { Rates } from '../nuclear/rates.ts';
import { MOST_REACTANTS } from '../nuclear/reaction.ts';
import { SCREENING_MODELS } from '../nuclear/screening/models.ts';
import { FAST_GROWTH, MARGIN, NSE_YE_ERROR_SHARE, STEP_SAFETY, STRETCH_WARMING } from '../tuning.ts';
import { History } from './history.ts';
import { isOpenToNeutrinos } from './omissions.ts';
import type { BurnSettings } from './settings.ts';
import type { Trajectory } from './single-zone.ts';
import { boundedRatio, passingRatio } from './step-control.ts';

/** The change in Ye over which its rate of change is differenced. */
const YE_DIFFERENCE = 1e-6;
/** A rarer species adds nothing to that rate. */
const LEAST_CAPTURING = 1e-16;
/** Of the whole stretch: the shortest step. */
const SHORTEST_SHARE = 1e-14;

/** Hot matter is mostly these, so a network without them has no true NSE. */
export const canHoldNse = ({ names }: PackedNetwork): boolean =>
  ['n', 'p', 'he4'].every((light) => names.includes(light));

/** Integrates Ye alone, by the linearly implicit Euler method with Richardson extrapolation, eq. (36). */
export class NseCarrier {
  /** How far weak rates have moved Ye in the last stretch, while the matter was mostly free nucleons. */
  nucleonCaptures = 0;

  private readonly network: Network;
  private readonly history = new History();
  private readonly matter = new Matter();
  /** The weak reactions of the species that are present. */
  private readonly reactions: Subset;
  private readonly rates: Rates;
  private readonly screened: boolean;
  private readonly allowedError: number;
  private nse: Nse;
  /** The mass fraction of free nucleons, in the last equilibrium. */
  private nucleons = 0;

  constructor({ network, screening, tolerance }: BurnSettings) {
    this.network = new Network(network);
    this.reactions = new Subset(network.reactionCount);
    this.rates = new Rates(this.network, new SCREENING_MODELS[screening](this.network), this.reactions);
    this.nse = new Nse(network);
    this.screened = screening !== 'none';
    this.allowedError = NSE_YE_ERROR_SHARE * tolerance;
  }

  /** The mass fractions at the end of the stretch. It yields the time since the start and Ye, after each try. */
  *carry(massFractions: Float64Array, stretch: Trajectory): Generator<[time: number, ye: number], Float64Array> {
    const { history, matter, network } = this;
    const duration = stretch.endTime - stretch.startTime;
    history.follow(stretch, stretch.startTime, stretch.endTime);
    // A new one remembers no other zone's solution.
    this.nse = new Nse(network.packed);
    this.nucleonCaptures = 0;
    network.describeComposition(network.abundancesOf(massFractions), matter);
    let ye = matter.electronFraction;
    for (let time = 0, step = duration; network.hasWeakReactions && time < duration; ) {
      const end = this.endOfStep(time, Math.min(time + step, duration));
      const [result, error] = this.tryStep(ye, time, end);
      if (Number.isNaN(error)) throw new InputError(`the weak rates have no value at t = ${stretch.startTime + end} s`);
      // A step that time can no longer resolve is taken, whatever its error.
      const isShortest = end - time <= SHORTEST_SHARE * duration;
      step = Math.max(
        (end - time) * boundedRatio(STEP_SAFETY * passingRatio(error, 2), FAST_GROWTH),
        (SHORTEST_SHARE * duration) / 2,
      );
      if (error <= 1 || isShortest) {
        if (isOpenToNeutrinos(matter.temperature, this.nucleons)) this.nucleonCaptures += Math.abs(result - ye);
        [time, ye] = [end, result];
      }
      yield [time, ye];
    }
    history.seek(duration * (1 - SHORTEST_SHARE));
    return this.equilibriumAt(duration, ye);
  }

  /** The error estimate does not see the start of a step, so a step may not change the conditions much. */
  private endOfStep(time: number, latest: number): number {
    const { history, matter } = this;
    history.seek(time);
    let end = history.reach(time, latest, MARGIN * STRETCH_WARMING);
    // Just past the start, since that may be a jump.
    history.apply(time + (end - time) * SHORTEST_SHARE, matter);
    const { temperature, density } = matter;
    for (; time + (end - time) / 2 > time && time + (end - time) / 2 < end; end = time + (end - time) / 2) {
      history.apply(end, matter);
      // On an adiabat, density goes as the cube of the temperature.
      const isGentle =
        Math.abs(Math.log(matter.temperature / temperature)) < STRETCH_WARMING &&
        Math.abs(Math.log(matter.density / density)) < 3 * STRETCH_WARMING;
      if (isGentle) break;
    }
    return end;
  }

  /** Ye at the end, and its error in units of what is allowed. */
  private tryStep(ye: number, start: number, end: number): [number, number] {
    const step = end - start;
    const atEnd = this.rateOfYe(end, ye);
    const shift = ye > 0.5 ? -YE_DIFFERENCE : YE_DIFFERENCE;
    const stiffness = Math.max((atEnd - this.rateOfYe(end, ye + shift)) / shift, 0);
    const advanced = (from: number, rate: number, by: number) => possibleYe(from + (by * rate) / (1 + by * stiffness));
    const whole = advanced(ye, atEnd, step);
    const half = advanced(ye, this.rateOfYe(start + step / 2, ye), step / 2);
    const halves = advanced(half, this.rateOfYe(end, half), step / 2);
    return [possibleYe(2 * halves - whole), Math.abs(halves - whole) / this.allowedError];
  }

  /** 1/s */
  private rateOfYe(time: number, ye: number): number {
    const { network, matter, rates, reactions } = this;
    const { firstReaction, reaction } = network.species;
    const { fluxSlot, reactant } = network.reactions;
    const { excessChange } = network.groups;
    const abundances = network.abundancesOf(this.equilibriumAt(time, ye));
    network.describeComposition(abundances, matter);
    this.nucleons = abundances[network.speciesOf('n')] + abundances[network.speciesOf('p')];
    reactions.clear();
    for (let s = 0; s < abundances.length; s++) {
      for (let e = firstReaction[s]; abundances[s] > LEAST_CAPTURING && e < firstReaction[s + 1]; e++)
        if (excessChange[fluxSlot[reaction[e]] >> 1] !== 0) reactions.add(reaction[e]);
    }
    rates.renumber();
    rates.update(matter);

    let neutronisation = 0;
    for (let i = 0; i < reactions.count; i++) {
      const r = reactions.member[i];
      let flux = rates.coefficient[i];
      for (let at = MOST_REACTANTS * r; at < MOST_REACTANTS * (r + 1); at++) flux *= abundances[reactant[at]] ?? 1;
      neutronisation += (fluxSlot[r] & 1 ? -flux : flux) * excessChange[fluxSlot[r] >> 1];
    }
    return -neutronisation / 2;
  }

  private equilibriumAt(time: number, electronFraction: number): Float64Array {
    const { history, matter } = this;
    history.apply(time, matter);
    const { temperature, density } = matter;
    return this.nse.solve({
      temperature,
      density,
      electronFraction,
      screened: this.screened,
    });
  }
}

const possibleYe = (ye: number): number => Math.min(Math.max(ye, YE_DIFFERENCE), 1 - YE_DIFFERENCE);
