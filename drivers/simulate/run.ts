import { ComputationError } from '../../src/errors.ts';
import { LagrangianHydro } from '../../src/hydro/lagrangian.ts';
import type { BurnSettings, Work } from '../../src/integrate/burner.ts';
import { Network } from '../../src/nuclear/network.ts';
import { BurnPool } from '../../zones/burn-pool.ts';
import type { ZoneColumns } from '../../zones/columns.ts';
import { ZoneTable } from '../../zones/zone-table.ts';
import { encodeArrow, numberedFile } from '../output/arrow-file.ts';
import type { OutputFolder } from '../output/folder.ts';
import { HistoryWriter } from '../output/history-writer.ts';
import type { CommonParameters, InitialModel } from '../problems/problem.ts';
import { type EnergyBudget, EnergyLedger, yieldsOf } from './budget.ts';
import { FrontTracker } from './front.ts';
import { fillTable } from './initial-table.ts';
import { Simulation } from './simulation.ts';

export interface RunRequest {
  readonly model: InitialModel;
  readonly parameters: CommonParameters;
  readonly burn: BurnSettings;
  readonly threads: number;
  readonly folder: OutputFolder;
  /** Stops the run after the step under way. */
  readonly signal?: AbortSignal;
  readonly onStep?: (time: number, hydroSteps: number) => void;
}

export interface RunResult extends Work {
  readonly status: 'finished' | 'interrupted' | 'failed';
  /** Why it failed. */
  readonly error: ComputationError | undefined;
  /** s */
  readonly time: number;
  readonly hydroSteps: number;
  /** In the network's order: solar masses if spherical, g/cm^2 if planar. */
  readonly yields: Float64Array;
  readonly energies: EnergyBudget;
  readonly frontSpeed: number | undefined;
  /** K: the range over which zones burnt. */
  readonly coldest: number;
  readonly hottest: number;
  readonly burnSeconds: number;
}

/** Runs a model to its end time and writes its snapshots and histories. However it stops, what it wrote is readable. */
export async function runModel(request: RunRequest): Promise<RunResult> {
  const { model, parameters, burn, folder, signal } = request;
  const network = new Network(burn.network);
  const table = new ZoneTable(model.zones.length, network.names);
  fillTable(table, model, network);
  const hydro = new LagrangianHydro(table.columns, { ...model, courant: parameters.hydro.courant });
  const ledger = new EnergyLedger(table, hydro, network);
  const front = new FrontTracker(table.columns);
  const history = new HistoryWriter(folder, table.columns);
  const physics = { burn, eos: model.eos, minimumTemperature: parameters.burn.minimum_temperature };
  const pool = new BurnPool(table.memory, physics, request.threads);
  const simulation = new Simulation(table, hydro, pool, parameters.end_time);

  const writeSnapshot = (name: string): void => {
    const { time, burnTime, hydroSteps } = simulation;
    const metadata = {
      time,
      burnTime,
      hydroSteps,
      geometry: model.geometry,
      species: table.species,
      energies: ledger.budget(),
    };
    folder.write(name, encodeArrow(table.arrow, 'snapshot', metadata));
  };
  // A snapshot is taken at the first step past its time. Shortening a step to meet it would change the result.
  let snapshots = 0;
  let intervalsPassed = -1;
  const writeSnapshotIfDue = (): void => {
    const intervals = Math.floor(
      parameters.snapshots * (simulation.isFinished ? 1 : simulation.time / simulation.endTime),
    );
    if (intervals > intervalsPassed) writeSnapshot(numberedFile('snapshots', snapshots++));
    intervalsPassed = intervals;
  };

  const range = { coldest: Number.POSITIVE_INFINITY, hottest: 0 };
  let error: ComputationError | undefined;
  try {
    writeSnapshotIfDue();
    while (!simulation.isFinished && !signal?.aborted) {
      await simulation.step();
      widenToBurningZones(range, table.columns);
      front.update(simulation.time);
      history.record(simulation.time);
      writeSnapshotIfDue();
      request.onStep?.(simulation.time, simulation.hydroSteps);
    }
  } catch (thrown) {
    if (!(thrown instanceof ComputationError)) throw thrown;
    error = thrown;
  } finally {
    await pool.close();
    history.close();
  }
  const status = error ? 'failed' : simulation.isFinished ? 'finished' : 'interrupted';
  if (status !== 'finished') writeSnapshot('snapshots/stopped.arrow');

  const total = (counts: Float64Array) => counts.reduce((sum, count) => sum + count, 0);
  return {
    status,
    error,
    time: simulation.time,
    hydroSteps: simulation.hydroSteps,
    yields: yieldsOf(table, model.geometry),
    energies: ledger.budget(),
    frontSpeed: front.speed(),
    steps: total(table.columns.steps),
    rejectedSteps: total(table.columns.rejectedSteps),
    fallbackSteps: total(table.columns.fallbackSteps),
    ...range,
    burnSeconds: simulation.burnSeconds,
  };
}

function widenToBurningZones(range: { coldest: number; hottest: number }, { temperature, burning }: ZoneColumns): void {
  for (let zone = 0; zone < burning.length; zone++) {
    if (!burning[zone]) continue;
    range.coldest = Math.min(range.coldest, temperature[zone]);
    range.hottest = Math.max(range.hottest, temperature[zone]);
  }
}
