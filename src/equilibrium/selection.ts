import { EquilibriumBasis } from './basis.ts';
import { FluxSorter } from './flux-sorter.ts';
import type { Fluxes } from './fluxes.ts';
import type { ReactionGroups } from './groups.ts';
import { type EquilibriumRecord, type Partition, writeRecord } from './partition.ts';

/** A group enters at this share of the imbalance that releases it, so that it does not flicker in and out. */
const ENTRY_SHARE = 0.1;
/** For the same reason, a released group waits this many choices before it may return, and twice as long each time. */
const FIRST_WAIT = 4;
const LONGEST_WAIT = 128;
/** An equilibrium that was this many epsilons out of balance has spoilt the step. */
const BROKEN = 3;
/** The ties are made anew when a group that crosses a cut has this many times the flux of the cut's own group. */
const STALE_RATIO = 100;
/** Making the ties anew costs as much as a step, so groups wait to enter until they are this share of those that are in. */
const LEAST_NEWCOMERS = 0.2;
/** Below this molar flux in a step, the group's species may be at their floor, where they cannot be balanced. */
const LEAST_TRANSFER = 1e-25;

/** Decides which groups are in equilibrium: admits balanced fast ones, and releases those that cannot keep up. */
export class EquilibriumSelection {
  private readonly groups: ReactionGroups;
  private readonly partition: Partition;
  private readonly fluxes: Fluxes;
  private readonly epsilon: number;
  private readonly trial: EquilibriumBasis;
  private readonly candidates: Int32Array;
  private readonly sorter: FluxSorter;
  /** Per group: how many more choices it has to sit out, and how many after its next release. */
  private readonly waiting: Uint8Array;
  private readonly nextWait: Uint8Array;
  /** Per tie: the flux that crosses its cut one way, and the net flux. */
  private readonly cutFlux: Float64Array;
  private readonly netFlux: Float64Array;
  private mustChoose = false;

  /** `epsilon` is the largest imbalance, |forward - reverse| / max(forward, reverse), that counts as equilibrium. */
  constructor(groups: ReactionGroups, partition: Partition, fluxes: Fluxes, epsilon: number) {
    this.groups = groups;
    this.partition = partition;
    this.fluxes = fluxes;
    this.epsilon = epsilon;
    this.trial = new EquilibriumBasis(groups);
    this.candidates = new Int32Array(groups.count);
    this.sorter = new FluxSorter(groups.count);
    this.waiting = new Uint8Array(groups.count);
    this.nextWait = new Uint8Array(groups.count);
    this.cutFlux = new Float64Array(groups.network.size);
    this.netFlux = new Float64Array(groups.network.size);
  }

  /** Forgets the last zone. */
  reset(): void {
    this.waiting.fill(0);
    this.nextWait.fill(FIRST_WAIT);
  }

  /**
   * After restoration every tie balances by construction, so the state cannot show a failing equilibrium. What shows it
   * is the net flux that the tie must have carried: `carried / duration`, at its eliminated species. This compares that
   * with all the flux across the same cut, and marks the groups to release.
   * Returns the mass fraction that went through broken equilibria, which bounds the harm that they did.
   */
  audit(carried: Float64Array, duration: number): number {
    const { basis, dropped, crossings } = this.partition;
    const { cutFlux, netFlux, epsilon } = this;
    for (let k = 0; k < basis.size; k++) {
      cutFlux[k] = 0;
      netFlux[k] = carried[basis.eliminated[k]] / duration;
    }
    this.sumAcrossCuts();
    let harm = 0;
    let isStrained = false;
    for (let k = 0; k < basis.size; k++) {
      const net = Math.abs(netFlux[k]);
      isStrained ||= net > epsilon * cutFlux[k];
      if (net > BROKEN * epsilon * cutFlux[k]) harm += this.groups.network.massNumber[basis.eliminated[k]] * net;
    }
    for (let e = 0; e < crossings.size && isStrained; e++) {
      const tie = crossings.column[e];
      if (Math.abs(netFlux[tie]) > epsilon * cutFlux[tie]) this.release(dropped[crossings.row[e]]);
    }
    this.mustChoose ||= isStrained;
    return harm * duration;
  }

  /**
   * Updates the record after an audit, at the current fluxes. Balanced groups with tau below `step` enter, and those
   * that the audit marked leave. Returns false if the record stands.
   */
  choose(abundances: Float64Array, step: number, record: EquilibriumRecord): boolean {
    const { candidates, waiting, fluxes, partition } = this;
    const { reversible } = this.groups;
    const { oneWay } = fluxes;
    let count = 0;
    let newcomers = 0;
    for (let i = 0; i < reversible.length; i++) {
      const group = reversible[i];
      const forward = oneWay[2 * group];
      const reverse = oneWay[2 * group + 1];
      const allowed = this.epsilon * Math.max(forward, reverse);
      if (waiting[group] > 0) {
        waiting[group]--;
      } else if (partition.isDropped[group]) {
        if (Math.abs(forward - reverse) < allowed) candidates[count++] = group;
      } else if (Math.abs(forward - reverse) < ENTRY_SHARE * allowed && forward * step > LEAST_TRANSFER) {
        if (fluxes.relaxationRate(group) * step < 1) continue;
        candidates[count++] = group;
        newcomers++;
      }
    }
    if (!this.mustChoose && newcomers <= LEAST_NEWCOMERS * partition.droppedCount) return false;

    this.sorter.sort(candidates, count, oneWay);
    this.trial.clear();
    for (let i = 0; i < count; i++) this.trial.admit(candidates[i], abundances);
    writeRecord(this.trial, record);
    return true;
  }

  private release(group: number): void {
    if (this.waiting[group] > 0) return;
    this.waiting[group] = this.nextWait[group];
    this.nextWait[group] = Math.min(2 * this.nextWait[group], LONGEST_WAIT);
  }

  private sumAcrossCuts(): void {
    const { basis, dropped, crossings } = this.partition;
    const { cutFlux, netFlux } = this;
    const { oneWay } = this.fluxes;
    const { row, column, value, size } = crossings;
    this.mustChoose = false;
    for (let e = 0; e < size; e++) {
      const tie = column[e];
      const forward = oneWay[2 * dropped[row[e]]];
      const reverse = oneWay[2 * dropped[row[e]] + 1];
      const imbalance = Math.abs(forward - reverse);
      cutFlux[tie] += (Math.abs(value[e]) * (forward + reverse - imbalance)) / 2;
      // A group that closes a cycle, but is well out of balance, drives a current that the ties have to carry back.
      if (imbalance > BROKEN * this.epsilon * forward) netFlux[tie] -= value[e] * (forward - reverse);
      if (imbalance < this.epsilon * forward && forward > STALE_RATIO * oneWay[2 * basis.group[tie]])
        this.mustChoose = true;
    }
  }
}
