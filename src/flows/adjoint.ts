import type { GroupMatrix } from './group-matrix.ts';
import type { StepProbe } from './step-probe.ts';

/** Of the L-stable method of two stages and second order (Alexander 1977, SIAM J. Numer. Anal. 14, 1006). */
const GAMMA = 1 - Math.SQRT1_2;
/** mol/g in a step. A group this fast is in equilibrium already, and a faster one would only bring rounding. */
const FASTEST = 1e4;

/** For one species: what its final mass fraction gains from each abundance, and from ln of each group's rates. */
export interface Influence {
  readonly ofAbundances: Float64Array;
  readonly ofRates: Float64Array;
}

/** Carries influences back through a step, eq. (40). One pass over a burn gives those of all rates. */
export class Adjoint {
  private readonly probe: StepProbe;
  private readonly matrix: GroupMatrix;
  private readonly weights: Float64Array;
  private readonly first: Float64Array;
  private readonly second: Float64Array;

  constructor(probe: StepProbe, matrix: GroupMatrix) {
    this.probe = probe;
    this.matrix = matrix;
    this.weights = new Float64Array(2 * probe.zone.groups.capacity);
    this.first = new Float64Array(probe.change.length);
    this.second = new Float64Array(probe.change.length);
  }

  /** `net` are the flows of the probe's step. */
  stepBack(net: Float64Array, influences: readonly Influence[]): void {
    const { weights } = this;
    const { zone, step } = this.probe;
    const { oneWay } = zone.fluxes;
    for (let group = 0; group < zone.groups.count; group++) {
      const both = Math.min(step * oneWay[2 * group], step * oneWay[2 * group + 1], FASTEST);
      weights[2 * group] = GAMMA * (both + Math.max(net[group], 0));
      weights[2 * group + 1] = GAMMA * (both + Math.max(-net[group], 0));
    }
    this.matrix.factor(1, weights);
    for (const influence of influences) this.carry(net, influence);
  }

  private carry(net: Float64Array, { ofAbundances, ofRates }: Influence): void {
    const { first, second, matrix } = this;
    const { trial, members } = this.probe.zone;
    const { member, count } = members.species;
    for (let s = 0; s < count; s++) first[s] = trial[s] * ofAbundances[member[s]];
    matrix.solve(first);
    for (let s = 0; s < count; s++) {
      const later = ofAbundances[member[s]];
      second[s] = trial[s] * (later + ((1 - GAMMA) / GAMMA) * (first[s] - later));
    }
    matrix.solve(second);
    for (let s = 0; s < count; s++) {
      ofAbundances[member[s]] = second[s];
      first[s] = (1 - GAMMA) * first[s] + GAMMA * second[s];
    }
    for (let group = 0; group < members.groups.count; group++)
      ofRates[members.groups.member[group]] += net[group] * matrix.alongGroup(group, first);
  }
}
