import { clearRecord, type EquilibriumRecord } from '../../equilibrium/partition.ts';
import type { Int } from '../../math/int.ts';
import {
  LEAST_DEAD_SHARE,
  LIVING_SHARE,
  NEGLECTED_SHARE,
  REJECTED_NEGLECT,
  STEPS_BETWEEN_CENSUSES,
} from '../../tuning.ts';
import type { Accuracy } from '../accuracy.ts';
import { Conservation } from '../conservation.ts';
import type { Method } from '../method.ts';
import { setTraceAbundances } from '../trace.ts';
import { LEAST_ABUNDANCE, Zone, type ZoneSettings } from '../zone.ts';
import type { ZoneState } from '../zone-state.ts';
import { Frontier } from './frontier.ts';
import { LiveSet } from './live-set.ts';

/**
 * The part of a network that matters at the moment, as a zone of its own on which any method can work. Its species and
 * groups are renumbered as flux reaches new ones and leaves old ones. It follows from the whole zone's state alone.
 */
export class LivePart {
  readonly zone: Zone;

  private readonly whole: ZoneState;
  private readonly accuracy: Accuracy;
  private readonly live: LiveSet;
  private readonly frontier: Frontier;
  private readonly conservation: Conservation;
  /** The abundances that were too small to take part when the burn began. They are left as they were. */
  private readonly dormant: Float64Array;
  /** The most mass that a reaction of the frontier has been kept from moving. */
  private neglected = 0;
  private stepsToCensus: Int = 0;

  constructor(whole: ZoneState, settings: ZoneSettings, accuracy: Accuracy) {
    this.whole = whole;
    this.accuracy = accuracy;
    this.live = new LiveSet(whole.network);
    this.zone = new Zone(settings, whole.eos, { whole, members: this.live });
    this.frontier = new Frontier(whole.network, this.live, this.zone.screening);
    this.conservation = new Conservation(this.zone.network);
    this.dormant = new Float64Array(whole.network.size);
  }

  /** Takes up the whole zone's state, for a method that is about to start. */
  start(method: Method): void {
    const { whole, zone } = this;
    zone.selfHeating = whole.selfHeating;
    zone.mostChange = whole.mostChange;
    zone.isClocked = whole.isClocked;
    zone.initialEnergy = whole.initialEnergy;
    zone.totalEnergy = whole.totalEnergy;
    zone.neutrinoLoss = whole.neutrinoLoss;
    zone.time = whole.time;
    zone.endTime = whole.endTime;
    zone.nextStep = whole.nextStep;
    this.takeComposition();

    // Fluxes at the start tell which groups the first step needs, or the whole burn if no step is known.
    zone.moveTo(zone.time);
    zone.network.describeComposition(zone.abundances, zone.matter);
    this.frontier.add(zone.matter, zone.trial, zone.nextStep > 0 ? zone.nextStep : zone.endTime);
    this.grow(method);
    this.stepsToCensus = STEPS_BETWEEN_CENSUSES;
  }

  /** Brings the whole zone up to date. */
  report(): void {
    const { whole, zone, dormant } = this;
    const { species, groups } = this.live;
    for (let s = 0; s < species.count; s++)
      whole.abundances[species.member[s]] = dormant[species.member[s]] + zone.abundances[s];
    translate(zone.equilibria, groups.member, species.member, whole.equilibria);
    whole.neutrinoLoss = zone.neutrinoLoss;
    whole.totalEnergy = zone.totalEnergy;
    whole.time = zone.time;
    whole.step = zone.step;
    whole.nextStep = zone.nextStep;
  }

  /** Call once for each step that a method has passed. Returns false if it left out too much, and must be repeated. */
  coversStep(): boolean {
    const { matter, trial, step } = this.zone;
    this.neglected = this.frontier.add(matter, trial, step);
    return this.neglected <= REJECTED_NEGLECT * this.mostNeglected;
  }

  /** Call once after each accepted step. */
  needsRenewal(): boolean {
    return this.neglected > this.mostNeglected || this.hasManyDead();
  }

  /** Adds the groups that flux has reached. */
  grow(method: Method): void {
    const { live } = this;
    for (let s = 0; s < live.species.count; s++) live.wantSpecies(live.species.member[s]);
    for (let group = 0; group < live.groups.count; group++) live.wantGroup(live.groups.member[group]);
    this.change();
    method.renumber(live.speciesRenumbering, live.groupRenumbering);
  }

  /** The same, but it also lets the dead go. The little mass that they had is given to the others. */
  renew(method: Method): void {
    const { live, conservation, zone } = this;
    conservation.measure(zone.abundances);
    this.keepLiving();
    this.change();
    conservation.surveySpecies();
    const defect = conservation.defectOf(zone.abundances);
    conservation.project(zone.abundances);
    method.renumber(live.speciesRenumbering, live.groupRenumbering);
    // The method's earlier states lack what was given, so no step from them could conserve it.
    if (defect > this.accuracy.relative) method.start();
  }

  /** The mass fraction that a reaction may be kept from moving. */
  private get mostNeglected(): number {
    return NEGLECTED_SHARE * this.accuracy.absolute;
  }

  /** A group that moves less mass than this is dead, and so is a species that has less and is in no live group. */
  private get leastLiving(): number {
    return LIVING_SHARE * this.mostNeglected;
  }

  /** Starts from the species that are present and the groups that are in equilibrium. */
  private takeComposition(): void {
    const { whole, zone, live, dormant, leastLiving } = this;
    const { abundances, equilibria, network } = whole;
    for (let s = 0; s < network.size; s++) {
      dormant[s] = abundances[s];
      if (network.massNumber[s] * abundances[s] > leastLiving) live.wantSpecies(s);
    }
    for (let k = 0; k < equilibria[0]; k++) live.wantGroup(equilibria[1 + 2 * k]);
    live.change();
    zone.network.restrict(network, live.species);
    this.frontier.renumber();
    for (let s = 0; s < live.species.count; s++) {
      zone.abundances[s] = zone.trial[s] = abundances[live.species.member[s]];
      dormant[live.species.member[s]] = 0;
    }
    translate(equilibria, live.groups.placeOf, live.species.placeOf, zone.equilibria);
  }

  private keepLiving(): void {
    const { live } = this;
    const { equilibria, abundances, network } = this.zone;
    for (let group = 0; group < live.groups.count; group++)
      if (!this.isDead(group)) live.wantGroup(live.groups.member[group]);
    for (let k = 0; k < equilibria[0]; k++) live.wantGroup(live.groups.member[equilibria[1 + 2 * k]]);
    for (let s = 0; s < network.size; s++) {
      const species = live.species.member[s];
      if (network.massNumber[s] * abundances[s] > this.leastLiving) live.wantSpecies(species);
      else this.whole.abundances[species] = this.dormant[species];
    }
  }

  private hasManyDead(): boolean {
    if (--this.stepsToCensus > 0) return false;
    const { count } = this.live.groups;
    let dead = 0;
    for (let group = 0; group < count; group++) if (this.isDead(group)) dead++;
    this.stepsToCensus = STEPS_BETWEEN_CENSUSES;
    return dead > LEAST_DEAD_SHARE * count;
  }

  private isDead(group: number): boolean {
    const { fluxes, nextStep } = this.zone;
    const flux = Math.max(fluxes.oneWay[2 * group], fluxes.oneWay[2 * group + 1]);
    return this.whole.network.groups.nucleons[this.live.groups.member[group]] * flux * nextStep < this.leastLiving;
  }

  /** Makes the part what the live set has been asked for, with the groups of the frontier that have come alive. */
  private change(): void {
    const { whole, zone, live } = this;
    const { equilibria } = zone;
    this.frontier.wantGroupsAbove(this.leastLiving);
    live.change();
    const { speciesRenumbering, groupRenumbering } = live;
    zone.network.restrict(whole.network, live.species);
    zone.arrange();
    this.frontier.renumber();
    speciesRenumbering.apply(zone.abundances, LEAST_ABUNDANCE);
    setTraceAbundances(zone, this.accuracy);
    for (let k = 0; k < equilibria[0]; k++) {
      equilibria[1 + 2 * k] = groupRenumbering.newPlaceOf(equilibria[1 + 2 * k]);
      equilibria[2 + 2 * k] = speciesRenumbering.newPlaceOf(equilibria[2 + 2 * k]);
    }
  }
}

/** Copies a record into another numbering of the groups and the species. */
function translate(from: EquilibriumRecord, groups: Int32Array, species: Int32Array, to: EquilibriumRecord): void {
  clearRecord(to);
  to[0] = from[0];
  for (let k = 0; k < from[0]; k++) {
    to[1 + 2 * k] = groups[from[1 + 2 * k]];
    to[2 + 2 * k] = species[from[2 + 2 * k]];
  }
}
