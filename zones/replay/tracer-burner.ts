import { InputError } from '../../src/errors.ts';
import { courseOf } from '../../src/flows/course-table.ts';
import { FlowAnalyst } from '../../src/flows/flow-analyst.ts';
import { EXTREME_KEYS, WORK_KEYS } from '../../src/integrate/burn-tally.ts';
import { createBurner, type ZoneBurner } from '../../src/integrate/burner.ts';
import type { Pausing } from '../../src/integrate/course.ts';
import { withExpansion } from '../../src/integrate/expansion.ts';
import { describeFailure } from '../../src/integrate/failure.ts';
import { electronFractionOf } from '../../src/integrate/history-ye.ts';
import { requireKnownPhysics } from '../../src/integrate/known-physics.ts';
import { canHoldNse, NseCarrier } from '../../src/integrate/nse-carrier.ts';
import { peaksOf, type Trajectory } from '../../src/integrate/single-zone.ts';
import { Trail } from '../../src/integrate/trail.ts';
import { WholeHistory } from '../../src/integrate/whole-history.ts';
import type { ReplaySetup, Tracer, TracerResult } from './protocol.ts';
import { mixtureOf } from './protocol.ts';
import { startOf, type TracerStart } from './tracer-start.ts';

const REPORTED_WORK = [...WORK_KEYS, ...EXTREME_KEYS, 'burnSeconds'] as const;

interface PreparedTracer {
  readonly mass: number | undefined;
  readonly trajectory: Trajectory;
  readonly start: TracerStart;
  readonly mayCarryOn: boolean;
}

/** Burns one tracer after another. Each result depends on its tracer alone. */
export class TracerBurner {
  private readonly setup: ReplaySetup;
  /** Each is made when first needed, since a large network makes them costly. */
  private burner: ZoneBurner | undefined;
  private carrier: NseCarrier | undefined;
  private trail: Trail | undefined;
  private analyst: FlowAnalyst | undefined;
  private readonly carriesNse: boolean;

  constructor(setup: ReplaySetup) {
    this.setup = setup;
    this.carriesNse = canHoldNse(setup.burn.network);
  }

  /** Call it while waiting for the first tracer, which would otherwise wait for this. */
  buildBurner(): ZoneBurner {
    this.burner ??= createBurner(this.setup.burn, this.setup.placement);
    return this.burner;
  }

  /** A tracer that cannot be read or burnt gives a result with its reason, so that the others go on. */
  *replay(tracer: Tracer): Pausing<TracerResult> {
    const { index, name } = tracer;
    try {
      const { mass, trajectory, start, mayCarryOn } = this.prepare(tracer);
      const { massFractions, beganInNse, yeMismatch, isOfCommonFuel, assumedStart } = start;
      const { burn, followsYe, wanted } = this.setup;
      const burner = this.buildBurner();
      if (wanted) this.trail ??= new Trail(burner);
      const carrier = this.carriesNse ? () => (this.carrier ??= new NseCarrier(burn)) : undefined;
      const history = new WholeHistory(burner, carrier, massFractions, trajectory, this.trail);
      const result = yield* history.burn({ beganInNse, followsYe, mayCarryOn });
      const work: Record<string, number> = {};
      for (const key of REPORTED_WORK) if (result[key]) work[key] = result[key];
      if (result.status !== 'done') {
        const state = { ...result, time: trajectory.startTime + result.time };
        return { index, name, work, failure: describeFailure(name, burn.network.names, state, burn.method) };
      }
      const { peakTemperature, peakDensity } = peaksOf(trajectory);
      return {
        index,
        name,
        mass,
        work,
        yeMismatch,
        isOfCommonFuel,
        assumedStart,
        timeInNse: result.timeInNse || undefined,
        timeCarriedOn: result.timeCarriedOn || undefined,
        followedYe: result.followedYe || undefined,
        mixture: mixtureOf(result.massFractions),
        conditions: {
          peakTemperature,
          peakDensity,
          finalTemperature: result.temperature,
          ye: electronFractionOf(result.massFractions, burn.network),
        },
        ...(yield* this.explain()),
      };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { index, name, failure: error.message };
    }
  }

  /** Whatever else is wanted of the tracer that has just burnt. */
  private *explain(): Pausing<Pick<TracerResult, 'course' | 'flows' | 'influences'>> {
    const { wanted, burn } = this.setup;
    if (!wanted || !this.trail) return {};
    const { footprints } = this.trail;
    const course = wanted.course ? courseOf(footprints, burn.network) : undefined;
    if (!wanted.flows && wanted.species.length === 0) return { course };
    this.analyst ??= new FlowAnalyst(burn);
    const { flows, influences } = yield* this.analyst.analyse(footprints, wanted.species);
    return { course, ...(wanted.flows && { flows }), ...(wanted.species.length > 0 && { influences }) };
  }

  /** Throws an InputError if the tracer cannot be used. */
  prepare(tracer: Tracer): PreparedTracer {
    const { setup } = this;
    if ('problem' in tracer.source) throw new InputError(tracer.source.problem);
    const { history } = tracer.source;
    const { startTime = history.startTime, endTime = history.endTime, expandTo } = setup;
    if (endTime < startTime)
      throw new InputError(`${tracer.name}: the end time ${endTime} s is before the start, ${startTime} s`);
    const chosen = { ...history, startTime, endTime };
    requireKnownPhysics(chosen, tracer.name);
    return {
      mass: tracer.mass ?? history.mass,
      trajectory: expandTo === undefined ? chosen : withExpansion(chosen, expandTo, tracer.name),
      start: startOf(tracer, chosen, setup),
      mayCarryOn: !history.hasStopTime && setup.endTime === undefined && expandTo === undefined,
    };
  }
}
