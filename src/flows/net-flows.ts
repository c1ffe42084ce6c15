import type { GroupMatrix } from './group-matrix.ts';
import type { StepProbe } from './step-probe.ts';

/** A change of less than this share of an abundance need not be accounted for exactly. */
const UNACCOUNTED_SHARE = 1e-6;
const PASSES = 3;
/** A group whose fluxes differ by more than e to this is weighed as if they differed by that. */
const LARGEST_AFFINITY = 10;
/** mol/g in a step. Above it, the rounding of the rates would drive a current round each loop of groups. */
const FAST = 100;

/**
 * The net flow through each group in one step, eq. (39). The difference of two fluxes that all but balance is mostly
 * error, so the flows are corrected until they give the step's changes. Each takes its share as a conductor would.
 */
export class NetFlows {
  /** mol/g, for each of the probe's groups. */
  readonly net: Float64Array;

  private readonly probe: StepProbe;
  private readonly matrix: GroupMatrix;
  /** Each group's, once for each direction. */
  private readonly conductance: Float64Array;
  private readonly potential: Float64Array;

  constructor(probe: StepProbe, matrix: GroupMatrix) {
    this.probe = probe;
    this.matrix = matrix;
    this.net = new Float64Array(probe.zone.groups.capacity);
    this.conductance = new Float64Array(2 * this.net.length);
    this.potential = new Float64Array(probe.change.length);
  }

  find(): void {
    const { net, conductance } = this;
    const { zone, step } = this.probe;
    const { oneWay } = zone.fluxes;
    for (let group = 0; group < zone.groups.count; group++) {
      const [forward, reverse] = [step * oneWay[2 * group], step * oneWay[2 * group + 1]];
      const affinity = Math.min(Math.abs(Math.log1p((forward - reverse) / reverse)), LARGEST_AFFINITY);
      net[group] = forward - reverse;
      conductance.fill(affinity > 0 ? Math.abs(net[group]) / affinity : forward, 2 * group, 2 * group + 2);
    }
    this.correct();

    let hasFast = false;
    for (let group = 0; group < zone.groups.count; group++) {
      const isFast = conductance[2 * group] > FAST;
      hasFast ||= isFast;
      if (isFast) net[group] = 0;
      else conductance.fill(0, 2 * group, 2 * group + 2);
    }
    if (hasFast) this.correct();
  }

  private correct(): void {
    const { net, potential, matrix } = this;
    const { groups, network } = this.probe.zone;
    const { row, column, value, size } = groups.vectors;
    matrix.factor(UNACCOUNTED_SHARE, this.conductance);
    for (let pass = 0; pass < PASSES; pass++) {
      potential.set(this.probe.change.subarray(0, network.size));
      for (let e = 0; e < size; e++) potential[column[e]] -= value[e] * net[row[e]];
      matrix.solve(potential);
      for (let group = 0; group < groups.count; group++)
        net[group] += this.conductance[2 * group] * matrix.alongGroup(group, potential);
    }
  }
}
