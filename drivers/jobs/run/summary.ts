import { SOLAR_MASS } from '../../../src/constants.ts';
import { COLDEST } from '../../../src/eos/electron-grid.ts';
import { sum } from '../../../src/formats/composition.ts';
import { workOf } from '../../../src/integrate/burn-tally.ts';
import type { ZoneColumns } from '../../../zones/table/schema.ts';
import { keepingWarnings } from '../../input/composition.ts';
import { caveatsOf, rateWarnings } from '../../results/caveats.ts';
import type { EnergyBudget } from '../../results/energy-budget.ts';
import type { Amounts, RunSummary } from '../../results/types.ts';
import { bySpecies, counted, effortKeys, percent, scientific } from '../../results/wording.ts';
import { decayOf, describeYields } from '../../results/yields.ts';
import type { ZoneCompositions } from '../../store/zone-compositions.ts';
import { COASTING, NEARLY_COASTING } from './coasting.ts';
import { burntShareOf, massShareOf, whyNotExploded } from './explosion.ts';
import { speciesMasses } from './ledger.ts';
import { type Ending, MOST_OPEN_STEPS, type Run, type RunPlan } from './run.ts';
import type { Traced } from './tracers.ts';

/** Of the energy released. Beyond this gap between the tiers, the hydro's network does not suit the fuel. */
const WIDEST_ENERGY_GAP = 0.05;
/** Where less than this share of the heat was released, no gap can have mattered. */
const LEAST_RELEASE = 0.01;

export interface RunOutcome {
  readonly ending: Ending;
  /** Undefined unless the run has tracers, and they have all been burnt. */
  readonly traced: Traced | undefined;
}

/** The compositions that the yields come from. */
export const ashOf = ({ table }: Run, traced: Traced | undefined): ZoneCompositions =>
  traced?.ash ?? { species: table.species, massFractions: table.columns.massFractions };

export function summarise(
  problem: string,
  plan: RunPlan,
  run: Run,
  { ending, traced }: RunOutcome,
): Omit<RunSummary, 'wallSeconds'> {
  const { table, setting, simulation } = run;
  const { time, hydroSteps, burnSeconds } = simulation.state;
  const work = workOf((key) => sum(table.columns[key]) + (traced?.tally[key] ?? 0));
  const energies = run.ledger.budget();
  const failure = setting.selfGravity ? whyNotExploded(run, energies) : undefined;
  const exploded = setting.selfGravity ? failure === undefined : undefined;
  const burn = (traced && plan.tracerBurn) ?? plan.burn;
  const ash = ashOf(run, traced);
  const unit = setting.geometry === 'spherical' ? SOLAR_MASS : 1;
  const yieldsOf = (masses: Float64Array) =>
    bySpecies(
      { names: ash.species, isSparse: burn.network.isSparse },
      speciesMasses({ ...ash, mass: masses }).map((mass) => mass / unit),
    );
  const { warn, warnings } = keepingWarnings(() => {});
  const yields = describeYields(yieldsOf(table.columns.mass), decayOf(plan.decayTime, burn.network), warn);
  const energyGap = traced && energyGapOf(traced, table.columns, energies);
  const isFinished = ending.status === 'finished';
  return {
    problem,
    status: ending.status,
    error: ending.status === 'failed' ? ending.error : undefined,
    ...effortKeys(
      { ...plan.burn, network: burn.network },
      { ...work, burnSeconds: burnSeconds + (traced?.burnSeconds ?? 0) },
    ),
    hydroNetwork: plan.burn.network.name,
    tracers: traced?.tracers.length,
    tracerSteps: traced?.tally.steps,
    energyGap,
    assumedFuel: setting.assumedFuel,
    geometry: setting.geometry,
    zones: table.zones,
    time,
    hydroSteps,
    ...yields,
    ...shellAndCore(run, yieldsOf),
    kineticEnergy: energies.kinetic,
    nuclearEnergy: energies.nuclear,
    operatorEnergy: run.operators.state.added,
    energyError: energies.error,
    frontSpeed: run.front.speed(),
    shockPosition: shockPosition(run),
    transitionTime: setting.flame?.deflagration && run.flame?.state.transitionTime,
    exploded,
    coasts: exploded ? run.leftOver < NEARLY_COASTING : undefined,
    lightCurve: undefined,
    unresolved: unresolved(run, exploded === true),
    warnings: [
      ...whyTiersDisagree(energyGap, plan),
      ...(failure && isFinished ? [failure] : []),
      ...(isFinished ? whyEndedEarly(run, plan.parameters.end_time) : []),
      ...(isFinished ? whyFewerSnapshots(run.state.snapshots, plan.parameters.snapshots) : []),
      ...whyAtFloor(run.state.zonesAtFloor),
      ...run.pool.deaths,
      ...rateWarnings(
        traced?.tally ?? { ...run.state, coldness: 1 / plan.parameters.burn.minimum_temperature },
        caveatsOf(burn.network),
      ),
      ...warnings,
    ],
    out: plan.folder,
  };
}

/** What the tracers released beyond what their zones did in the hydro, as a share of that. Each stands for those around it. */
function energyGapOf(
  { tracers, energyRelease }: Traced,
  columns: ZoneColumns,
  { nuclear, thermal }: EnergyBudget,
): number {
  let excess = 0;
  for (const [i, zone] of tracers.entries()) {
    const [from, to] = [tracers[i - 1] ?? zone - 1, tracers[i + 1] ?? zone + 1].map((other) =>
      Math.ceil((zone + other) / 2),
    );
    excess += sum(columns.mass.subarray(from, to)) * (energyRelease[i] - columns.energyRelease[zone]);
  }
  return excess / Math.max(Math.abs(nuclear), LEAST_RELEASE * Math.abs(thermal));
}

function whyTiersDisagree(gap = 0, { burn, tracerBurn }: RunPlan): string[] {
  if (Math.abs(gap) <= WIDEST_ENERGY_GAP) return [];
  const [hydro, tracers] = [burn.network.name, tracerBurn?.network.name];
  const advice = hydro === 'ia-large' ? `--network ${tracers}` : '--hydro-network ia-large';
  return [
    `these results are not sound: the tracers on ${tracers} release ${percent(Math.abs(gap))} ${gap > 0 ? 'more' : 'less'} energy than drove the hydro, so ${hydro} does not suit this fuel. Run it again with ${advice}`,
  ];
}

function shellAndCore({ table, setting: { coreMass }, flame }: Run, yieldsOf: (masses: Float64Array) => Amounts) {
  if (coreMass === undefined) return {};
  const { mass } = table.columns;
  let left = coreMass;
  const inCore = mass.map((own) => {
    const part = Math.min(own, left);
    left -= part;
    return part;
  });
  const inShell = mass.map((own, zone) => own - inCore[zone]);
  const driven = flame ? sum(inShell.subarray(...flame.drivenZones())) : 0;
  return { shellYields: yieldsOf(inShell), coreYields: yieldsOf(inCore), drivenShare: driven / sum(inShell) };
}

function whyEndedEarly({ simulation }: Run, endTime: number | undefined): string[] {
  const { time, hydroSteps } = simulation.state;
  if (endTime === undefined)
    return hydroSteps < MOST_OPEN_STEPS
      ? []
      : [
          `the run stopped at t = ${scientific(time)} s, after ${counted(hydroSteps)} hydro steps; to go further, give an end_time`,
        ];
  if (time >= endTime) return [];
  return [
    `the run stopped at t = ${scientific(time)} s, before its end_time of ${endTime} s, because the front reached the far wall; to go on, raise length or set stop_at_end=false`,
  ];
}

function whyFewerSnapshots(written: number, intervals = 0): string[] {
  if (written > intervals) return [];
  return [
    `there are ${written} snapshots and not ${intervals + 1}, since a hydro step leaves at most one, and shortening steps would change the result`,
  ];
}

function whyAtFloor(zones: number): string[] {
  if (zones === 0) return [];
  return [
    `up to ${zones} zones were held at ${COLDEST} K, where the equation of state ends; their energy is conserved`,
  ];
}

function unresolved(run: Run, hasExploded: boolean): string[] {
  const { limitedBurns } = run.table.columns;
  const { initialPosition } = run.front.state;
  const width = scientific((initialPosition[run.table.zones] - initialPosition[0]) / run.table.zones, 2);
  const limitedShare = massShareOf(run, (zone) => limitedBurns[zone] > 0);
  const { leftOver } = run;
  const items: [isTrue: boolean, text: string][] = [
    [true, `Shocks are spread over about three zones, and a zone starts ${width} cm wide on average.`],
    [
      limitedShare > 0,
      `The burning front is thinner than a zone, so burning was slowed in ${percent(limitedShare)} of the mass.`,
    ],
    [
      limitedShare === 0 && run.front.speed() !== undefined,
      'The burning front was not widened, so it may lie within one zone. Yields then converge slowly with the zones.',
    ],
    [
      run.state.zonesHeld > 0,
      `In up to ${run.state.zonesHeld} cold zones the error of the energy exceeded the heat, so their temperature is that of their adiabat.`,
    ],
    [run.setting.flame?.deflagration !== undefined, 'The speed of the flame and its transition are prescribed.'],
    [
      run.setting.selfGravity && burntShareOf(run) > 0,
      'The star was lit on purpose; when and where is not a prediction.',
    ],
    [
      hasExploded && leftOver > COASTING && Number.isFinite(leftOver),
      `The ejecta do not quite coast yet: heat and gravity amount to ${percent(leftOver)} of their kinetic energy.`,
    ],
  ];
  return items.filter(([isTrue]) => isTrue).map(([, text]) => text);
}

function shockPosition({ table }: Run): number | undefined {
  const { position, velocity, inShock } = table.columns;
  const closingSpeed = (zone: number) => velocity[zone] - velocity[zone + 1];
  let hardest = 0;
  for (let zone = 1; zone < table.zones; zone++) if (closingSpeed(zone) > closingSpeed(hardest)) hardest = zone;
  return inShock[hardest] ? (position[hardest] + position[hardest + 1]) / 2 : undefined;
}
