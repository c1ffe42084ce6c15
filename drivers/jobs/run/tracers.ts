// The second tier of a run: some of its zones burn again on a larger network, and give the compositions of all.
import { fitToNetwork } from '../../../src/formats/composition.ts';
import { BurnTally } from '../../../src/integrate/burn-tally.ts';
import type { BurnSettings } from '../../../src/integrate/settings.ts';
import { Network } from '../../../src/nuclear/network.ts';
import type { PackedNetwork } from '../../../src/nuclear/packed/packed-network.ts';
import { TracerPlacement } from '../../../zones/replay/placement.ts';
import { type Mixture, mixtureOf, spreadOut, type Tracer } from '../../../zones/replay/protocol.ts';
import { replayOnPool } from '../../../zones/replay/replay-pool.ts';
import type { ZoneColumns } from '../../../zones/table/schema.ts';
import { affordWorkers } from '../../../zones/threads/thread-budget.ts';
import { listedSpecies } from '../../results/wording.ts';
import { renew } from '../../store/lock.ts';
import type { OutputFolder } from '../../store/output-folder.ts';
import type { ZoneCompositions } from '../../store/zone-compositions.ts';
import type { Watcher } from '../watcher.ts';
import { RunPast } from './past.ts';
import type { Ending, RunPlan } from './run.ts';

const ZONES_PER_TRACER = 10;
const FEWEST_TRACERS = 30;

export interface Traced {
  readonly ash: ZoneCompositions;
  /** The zones that were burnt again. */
  readonly tracers: readonly number[];
  /** erg/g: the fall in rest mass of each. */
  readonly energyRelease: readonly number[];
  readonly tally: BurnTally;
  readonly burnSeconds: number;
}

/** The run's histories must all be in its folder. Its progress counts tracers. It gives an ending if it could not finish. */
export async function burnTracers(
  burn: BurnSettings,
  { parameters, threads }: RunPlan,
  { mass, massFractions, steps }: ZoneColumns,
  folder: OutputFolder,
  { warn, signal, onProgress }: Watcher,
): Promise<Traced | Ending> {
  const began = performance.now();
  const { network } = burn;
  // It is read on first use, while the workers start.
  let stored: RunPast | undefined;
  const past = () => (stored ??= new RunPast(folder.path));
  const fuelOf = (zone: number) => fitToNetwork(past().fuelOf(zone), network, warn);
  const placement = new TracerPlacement(mass, massFractions);
  const wanted = parameters.tracers ?? Math.max(Math.round(mass.length / ZONES_PER_TRACER), FEWEST_TRACERS);
  const chosen = placement.choose(wanted, (zone) => steps[zone] > 0);
  function* tracers(): Generator<Tracer> {
    // The costliest go first, so that no thread is left with one at the end.
    for (const index of chosen.toSorted((a, b) => steps[b] - steps[a])) {
      const source = { history: past().historyOf(index) };
      yield { index, name: `the tracer of zone ${index}`, source, massFractions: fuelOf(index) };
    }
  }

  const wantedWorkers = Math.min(threads, chosen.length);
  const afforded = affordWorkers(wantedWorkers > 1 ? wantedWorkers : 0, burn, {
    callerBurns: false,
    sharesMemory: false,
  });
  if (afforded.shortage) warn(afforded.shortage);
  const setup = { burn: afforded.burn, followsYe: false, isFuelAssumed: false };
  const mixtures = new Map<number, Mixture>();
  const tally = new BurnTally();
  for await (const results of replayOnPool(tracers(), chosen.length, setup, afforded.workers)) {
    renew(folder.ticket);
    for (const { index, mixture, work = {}, failure = '' } of results) {
      if (!mixture) return { status: 'failed', error: failure };
      mixtures.set(index, mixture);
      tally.add(work);
    }
    if (signal?.aborted) return { status: 'interrupted' };
    onProgress?.({ share: mixtures.size / chosen.length, done: mixtures.size });
  }
  const nuclei = new Network(network);
  const restEnergyOf = (fractions: Float64Array) => nuclei.restEnergyOf(nuclei.abundancesOf(fractions));
  const energyRelease = chosen.map(
    (zone) => restEnergyOf(fuelOf(zone)) - restEnergyOf(spreadOut(mixtures.get(zone) as Mixture, nuclei.size)),
  );
  for (let zone = 0; zone < mass.length; zone++) if (steps[zone] === 0) mixtures.set(zone, mixtureOf(fuelOf(zone)));
  const ash = blended(mixtures, mass.length, placement, network);
  return { ash, tracers: chosen, energyRelease, tally, burnSeconds: (performance.now() - began) / 1000 };
}

/** Of all the zones, from those that are known, which include the first and the last. */
function blended(
  known: ReadonlyMap<number, Mixture>,
  zones: number,
  placement: TracerPlacement,
  network: PackedNetwork,
): ZoneCompositions {
  const isPresent = new Uint8Array(network.names.length);
  for (const { species } of known.values()) for (const s of species) isPresent[s] = 1;
  const listed = listedSpecies(network, isPresent);
  const columnOf = new Int32Array(network.names.length);
  for (const [column, s] of listed.entries()) columnOf[s] = column;

  const massFractions = new Float64Array(zones * listed.length);
  const add = (zone: number, share: number, from: Mixture) => {
    for (let i = 0; i < from.species.length; i++)
      massFractions[zone * listed.length + columnOf[from.species[i]]] += share * from.massFractions[i];
  };
  const ordered = [...known].sort(([a], [b]) => a - b);
  for (const [i, [inner, ofInner]] of ordered.entries()) {
    const [outer, ofOuter] = ordered[i + 1] ?? ordered[i];
    add(inner, 1, ofInner);
    for (let zone = inner + 1; zone < outer; zone++) {
      const share = placement.outerShare(zone, inner, outer);
      add(zone, 1 - share, ofInner);
      add(zone, share, ofOuter);
    }
  }
  return { species: listed.map((s) => network.names[s]), massFractions };
}
