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

/** One whole burn, which owes nothing to any that the burner did before. */
export function burnSingleZone(
  burner: Burner,
  massFractions: Float64Array,
  conditions: FixedDensity | Trajectory,
): ZoneResult {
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
  const status = burner.burn();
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
