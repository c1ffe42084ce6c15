import { Matter } from '../eos/eos.ts';
import type { Burner, BurnStatus, Work } from './burner.ts';
import { History, type HistoryTable } from './history.ts';

/** Constant density (g/cm^3) for a time (s), from or at a temperature (K). */
export interface FixedDensity {
  readonly temperature: number;
  readonly density: number;
  readonly time: number;
  readonly selfHeating: boolean;
}

/** A table, and the stretch of it to burn along (s). */
export interface Trajectory extends HistoryTable {
  readonly startTime: number;
  readonly endTime: number;
}

/** Where the burn ended, or where it stopped if its status is not `done`. */
export interface ZoneResult extends Work {
  readonly status: BurnStatus;
  /** s from the start. */
  readonly time: number;
  readonly massFractions: Float64Array;
  readonly temperature: number;
  readonly density: number;
  /** erg/g: the fall in rest mass, and the part of it that neutrinos carried off. */
  readonly energyRelease: number;
  readonly neutrinoLoss: number;
  /** K */
  readonly coldest: number;
  readonly hottest: number;
  /** g/cm^3 */
  readonly densest: number;
  readonly burnSeconds: number;
}

export function stateAtStart(trajectory: Trajectory): Matter {
  const matter = new Matter();
  const history = new History();
  history.follow(trajectory, trajectory.startTime, trajectory.startTime);
  history.apply(0, matter);
  return matter;
}

/** How far a burn has come: the share of its time, and its steps. */
export interface BurnProgress {
  readonly share: number;
  readonly done: number;
}

/** A burn that pauses now and then, so that its caller can show progress or give it up. */
export type PausingBurn<Result = ZoneResult> = Generator<BurnProgress, Result>;

/** ms between pauses. */
export const SLICE = 200;

/** One whole burn, which owes nothing to any that the burner did before. */
export const burnSingleZone = (
  burner: Burner,
  massFractions: Float64Array,
  conditions: FixedDensity | Trajectory,
): ZoneResult => finished(burnWithPauses(burner, massFractions, conditions));

export function finished<Result>(burn: PausingBurn<Result>, onPause?: (progress: BurnProgress) => void): Result {
  for (;;) {
    const { done, value } = burn.next();
    if (done) return value;
    onPause?.(value);
  }
}

/** The same bits as `burnSingleZone`, wherever the pauses fall. */
export function* burnWithPauses(
  burner: Burner,
  massFractions: Float64Array,
  conditions: FixedDensity | Trajectory,
): PausingBurn {
  const began = performance.now();
  const { zone } = burner;
  const { abundances, matter, network } = zone;
  abundances.set(network.abundancesOf(massFractions));
  network.describeComposition(abundances, matter);
  zone.nextStep = 0;
  zone.equilibria.fill(0);
  if ('startTime' in conditions) {
    zone.history.follow(conditions, conditions.startTime, conditions.endTime);
    zone.endTime = conditions.endTime - conditions.startTime;
    zone.selfHeating = false;
  } else {
    zone.history.isActive = false;
    zone.endTime = conditions.time;
    zone.selfHeating = conditions.selfHeating;
    matter.temperature = conditions.temperature;
    matter.density = conditions.density;
    if (zone.selfHeating) zone.eos.fromTemperature(matter);
  }

  const initialRestEnergy = network.restEnergyOf(abundances);
  const status = yield* burnInSlices(burner);
  burner.triesPerCall = Number.POSITIVE_INFINITY;
  return {
    status,
    time: zone.time,
    massFractions: network.massNumber.map((massNumber, s) => massNumber * abundances[s]),
    temperature: matter.temperature,
    density: matter.density,
    energyRelease: initialRestEnergy - network.restEnergyOf(abundances),
    neutrinoLoss: zone.neutrinoLoss,
    coldest: burner.coldest,
    hottest: burner.hottest,
    densest: burner.densest,
    ...burner.work,
    burnSeconds: (performance.now() - began) / 1000,
  };
}

/** A try may take a microsecond or a second, so the tries in a call follow from how long the last call took. */
function* burnInSlices(burner: Burner): PausingBurn<BurnStatus> {
  burner.isPaused = false;
  burner.triesPerCall = 2;
  let pausedAt = performance.now();
  for (;;) {
    const calledAt = performance.now();
    const status = burner.burn();
    if (!burner.isPaused) return status;
    const now = performance.now();
    burner.triesPerCall = Math.ceil(burner.triesPerCall * Math.min(SLICE / 2 / (now - calledAt), 16));
    if (now - pausedAt < SLICE) continue;
    const { history, time, endTime } = burner.zone;
    yield { share: history.isActive ? history.shareBefore(time) : time / endTime, done: burner.work.steps };
    pausedAt = performance.now();
  }
}
