import { HOTTEST_FIT } from '../nuclear/fits.ts';
import { nuclearStatisticalEquilibrium } from '../nuclear/nse.ts';
import { FROZEN_TEMPERATURE, MARGIN, NSE_TEMPERATURE } from '../tuning.ts';
import { BurnTally } from './burn-tally.ts';
import type { ZoneBurner } from './burner.ts';
import type { Pausing } from './course.ts';
import { endsInExplosion, growthRateOf, withExpansion } from './expansion.ts';
import { type Conditions, History, stateAfter, stateBefore } from './history.ts';
import { electronFractionAt, electronFractionOf, hasVaryingYe } from './history-ye.ts';
import { stretchesAbove } from './hot-stretches.ts';
import { isInNse, timeOfNse } from './nse-approach.ts';
import type { NseCarrier } from './nse-carrier.ts';
import { burnWithPauses, type Trajectory, type ZoneResult } from './single-zone.ts';
import type { Trail } from './trail.ts';

export interface HistoryResult extends Omit<ZoneResult, 'energyRelease' | 'neutrinoLoss'> {
  /** s of the history that were spent in NSE. They count for none of the steps or the extremes. */
  readonly timeInNse: number;
  /** Whether it left NSE with the Ye of its history's own column. */
  readonly followedYe: boolean;
  /** s for which it was carried on past its end. */
  readonly timeCarriedOn: number;
}

export interface HistoryChoice {
  readonly beganInNse: boolean;
  readonly followsYe: boolean;
  /** Whether it may go on past its last row, until it has frozen out. */
  readonly mayCarryOn: boolean;
}

/** The end of NSE is sought among temperatures this far apart, and it must hold for the mass fractions above the second. */
const NSE_SEARCH_RATIO = 1.15;
const LEAST_IN_NSE = 1e-3;
/** An expansion is carried on by this factor in radius at a time, and no further than the second. */
const RADIUS_RATIO = 3;
const WIDEST_RADIUS = 1e4;
/** A share of a stretch in NSE. */
const AT_ONCE = 1e-6;

/** One burn along a history: by the network, but in NSE wherever it is hotter than the rate fits reach. */
export class WholeHistory {
  private readonly burner: ZoneBurner;
  /** Without it, the network does it all. */
  private readonly carrier: (() => NseCarrier) | undefined;
  private readonly trajectory: Trajectory;
  private readonly trail: Trail | undefined;
  private readonly tally = new BurnTally();
  /** Its `time` is the history's own. */
  private state: Pick<ZoneResult, 'status' | 'time' | 'massFractions' | 'temperature' | 'density'>;
  private timeInNse = 0;

  constructor(
    burner: ZoneBurner,
    carrier: (() => NseCarrier) | undefined,
    massFractions: Float64Array,
    trajectory: Trajectory,
    trail?: Trail,
  ) {
    this.trail = trail;
    this.burner = burner;
    this.carrier = carrier;
    this.trajectory = trajectory;
    this.state = { status: 'done', time: trajectory.startTime, massFractions, temperature: 0, density: 0 };
  }

  *burn({ beganInNse, followsYe, mayCarryOn }: HistoryChoice): Pausing<HistoryResult> {
    const began = performance.now();
    const { trajectory } = this;
    const start = stateAfter(trajectory, trajectory.startTime);
    this.trail?.startFrom(trajectory.startTime, start, this.state.massFractions);
    const followedYe =
      followsYe && this.carrier !== undefined && hasVaryingYe(trajectory) && (yield* this.skipToEndOfNse(beganInNse));
    // The search for the end of NSE is no part of the course.
    this.trail?.startFrom(this.state.time, followedYe ? this.state : start, this.state.massFractions);
    yield* this.advance(trajectory, trajectory.endTime);
    if (mayCarryOn && endsInExplosion(trajectory)) yield* this.freezeOut();
    // Spreading these takes longer than a short history does to burn.
    return Object.assign(this.tally.values(), this.state, {
      time: this.state.time - trajectory.startTime,
      timeInNse: this.timeInNse,
      followedYe,
      timeCarriedOn: Math.max(this.state.time - trajectory.endTime, 0),
      burnSeconds: (performance.now() - began) / 1000,
    });
  }

  /**
   * NSE remembers nothing but its Ye, so a zone that follows its history's need only begin where it is last in NSE. That is
   * the coolest point at which the network, set off in NSE a little earlier, still is. Returns false if there is none.
   */
  private *skipToEndOfNse(beganInNse: boolean): Pausing<boolean> {
    const { trajectory, burner } = this;
    for (let least = NSE_TEMPERATURE; least < NSE_SEARCH_RATIO * HOTTEST_FIT; least *= NSE_SEARCH_RATIO) {
      const [from, to] = stretchesAbove(Math.min(least, HOTTEST_FIT), trajectory).slice(-2);
      if (to === undefined) return false;
      if (least < HOTTEST_FIT) {
        const stretch = { ...trajectory, startTime: from, endTime: to };
        if (!(beganInNse && from === trajectory.startTime) && !isLongEnoughForNse(stretch)) continue;
        const trial = { ...stretch, startTime: stretchesAbove(NSE_SEARCH_RATIO * least, stretch).at(-1) ?? from };
        // Where it falls in one jump, the hotter search finds the same end.
        if (trial.startTime === to) continue;
        const equilibrium = this.inNse(stateAfter(trial, trial.startTime), trial.startTime);
        const { status } = yield* this.byNetwork(equilibrium, trial);
        if (status !== 'done' || !isInNse(burner.stepper.zone, LEAST_IN_NSE)) continue;
      }
      const { temperature, density } = stateBefore(trajectory, to);
      const massFractions = this.inNse({ temperature, density }, to);
      this.tally.discard();
      this.state = { status: 'done', time: to, massFractions, temperature, density };
      this.timeInNse = to - from;
      return true;
    }
    return false;
  }

  /** With the history's own Ye at that time. */
  private inNse(conditions: Conditions, time: number): Float64Array {
    return this.equilibriumAt(conditions, electronFractionAt(this.trajectory, time) ?? Number.NaN);
  }

  private equilibriumAt({ temperature, density }: Conditions, electronFraction: number): Float64Array {
    const { network, screening } = this.burner.settings;
    return nuclearStatisticalEquilibrium(network, {
      temperature,
      density,
      electronFraction,
      screened: screening !== 'none',
    });
  }

  private *freezeOut(): Pausing<void> {
    const { trajectory } = this;
    const expansionTime = 1 / growthRateOf(trajectory);
    for (let radius = 1; radius < WIDEST_RADIUS && this.isBurning(radius * expansionTime); radius *= RADIUS_RATIO) {
      const endTime = trajectory.endTime + (RADIUS_RATIO * radius - 1) * expansionTime;
      yield* this.advance(withExpansion(trajectory, endTime, 'the zone'), endTime);
    }
  }

  /** Whether reactions other than decays would still move a share of the trace in this many seconds. */
  private isBurning(duration: number): boolean {
    const { status, temperature } = this.state;
    if (status !== 'done' || temperature > FROZEN_TEMPERATURE) return status === 'done';
    const { fluxes, members, network } = this.burner.stepper.zone;
    const { nucleons, start, change } = network.groups;
    let pace = 0;
    for (let group = 0; group < members.groups.count; group++) {
      const source = members.groups.member[group];
      const reactants = change
        .subarray(start[source], start[source + 1])
        .reduce((sum, one) => sum - Math.min(one, 0), 0);
      if (reactants > 1 && !this.burner.isDropped[group])
        pace += nucleons[source] * Math.abs(fluxes.oneWay[2 * group] - fluxes.oneWay[2 * group + 1]);
    }
    return pace * duration > MARGIN * (this.burner.settings.trace ?? 0);
  }

  /** From the zone's time on. */
  private *advance(table: Trajectory, endTime: number): Pausing<void> {
    const whole = { ...table, startTime: this.state.time, endTime };
    const bounds = [whole.startTime, ...(this.carrier ? stretchesAbove(HOTTEST_FIT, whole) : []), endTime];
    for (let i = 0; i + 1 < bounds.length && this.state.status === 'done'; i++) {
      const stretch = { ...table, startTime: bounds[i], endTime: bounds[i + 1] };
      if (this.carrier && i % 2 === 1) yield* this.carry(this.carrier(), stretch);
      else if (stretch.endTime > stretch.startTime || bounds.length === 2) {
        const { status, time, massFractions, temperature, density } = yield* this.byNetwork(
          this.state.massFractions,
          stretch,
        );
        this.state = {
          status,
          time: status === 'done' ? stretch.endTime : stretch.startTime + time,
          massFractions,
          temperature,
          density,
        };
      }
    }
  }

  private *carry(carrier: NseCarrier, stretch: Trajectory): Pausing<void> {
    const carrying = carrier.carry(this.state.massFractions, stretch);
    let next = carrying.next();
    const { startTime, endTime } = stretch;
    // NSE is reached at once, so the trail gets there before Ye has moved.
    this.leaveFootprint(
      stretch,
      startTime + AT_ONCE * (endTime - startTime),
      electronFractionOf(this.state.massFractions, this.burner.settings.network),
    );
    for (; !next.done; next = carrying.next()) {
      const [elapsed, ye] = next.value;
      this.leaveFootprint(stretch, Math.min(startTime + elapsed, endTime), ye);
      yield this.progressAt(startTime + elapsed, 0);
    }
    this.state = { status: 'done', time: endTime, massFractions: next.value, ...stateBefore(stretch, endTime) };
    this.leaveFootprint(stretch, endTime, electronFractionOf(next.value, this.burner.settings.network));
    this.timeInNse += stretch.endTime - stretch.startTime;
    this.tally.add({ nucleonCaptures: carrier.nucleonCaptures });
  }

  /** In NSE, unless the trail has got that far. */
  private leaveFootprint(stretch: Trajectory, time: number, electronFraction: number): void {
    const last = this.trail?.footprints.at(-1)?.time;
    if (last === undefined || time <= last) return;
    const isFirst = last <= stretch.startTime;
    const [conditions, midway] = [time, (last + time) / 2].map((when) => stateBefore(stretch, when));
    this.trail?.addComposition(
      time,
      conditions,
      this.equilibriumAt(conditions, electronFraction),
      isFirst ? undefined : midway,
    );
  }

  private *byNetwork(massFractions: Float64Array, stretch: Trajectory): Pausing<ZoneResult> {
    const { startTime, endTime } = stretch;
    this.trail?.beginStretch(startTime);
    const burning = burnWithPauses(this.burner, massFractions, stretch);
    let next = burning.next();
    for (; !next.done; next = burning.next())
      yield this.progressAt(startTime + next.value.share * (endTime - startTime), next.value.done);
    this.tally.add(next.value);
    // With a carrier, whatever is hotter than the fits is too brief to matter.
    if (this.carrier) this.tally.hottest = Math.min(this.tally.hottest, HOTTEST_FIT);
    return next.value;
  }

  private progressAt(time: number, steps: number) {
    const { startTime, endTime } = this.trajectory;
    return { share: Math.min((time - startTime) / (endTime - startTime), 1), done: this.tally.steps + steps };
  }
}

function isLongEnoughForNse(stretch: Trajectory): boolean {
  const history = new History();
  history.follow(stretch, stretch.startTime, stretch.endTime);
  return timeOfNse(history) !== undefined;
}
