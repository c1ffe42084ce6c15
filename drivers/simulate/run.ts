import { join } from 'node:path';
import { ComputationError } from '../../src/errors.ts';
import { LagrangianHydro } from '../../src/hydro/lagrangian.ts';
import type { BurnSettings } from '../../src/integrate/burner.ts';
import { Network } from '../../src/nuclear/network.ts';
import { BurnPool } from '../../zones/burn-pool.ts';
import type { ZoneColumns } from '../../zones/columns.ts';
import type { Look } from '../../zones/preview.ts';
import { ZoneRows } from '../../zones/zone-rows.ts';
import { numberedFile } from '../output/folder.ts';
import { encodeState } from '../output/state-encoding.ts';
import type { CommonParameters, InitialModel, Setting } from '../problems/problem.ts';
import type { BackgroundWriter } from '../writer/background-writer.ts';
import { HistoryWriter } from '../writer/history-writer.ts';
import { EnergyLedger } from './budget.ts';
import { CheckpointTimer } from './checkpoint-timer.ts';
import { Flame } from './flame.ts';
import { FrontTracker } from './front.ts';
import { FrontLimiter } from './front-limiter.ts';
import { fillTable } from './initial-table.ts';
import { Simulation } from './simulation.ts';
import { SnapshotClock } from './snapshot-clock.ts';

/** All that a run needs to go on, apart from its rates. */
export interface Checkpoint {
  /** Of the settings that the run began with. */
  readonly fingerprint: string;
  readonly setting: Setting;
  readonly columns: ZoneColumns;
  /** The `state` of each part of the run, by the part's name. */
  readonly states: Readonly<Record<string, object | undefined>>;
}

export interface RunPlan {
  readonly start: InitialModel | Checkpoint;
  readonly fingerprint: string;
  readonly parameters: CommonParameters;
  readonly burn: BurnSettings;
  readonly defersAsh: boolean | undefined;
  readonly threads: number;
  readonly folder: string;
  /** By default as often as costs next to nothing. */
  readonly checkpointSeconds: number | undefined;
  /** s */
  readonly decayTime: number | undefined;
}

export type Ending =
  { readonly status: 'finished' | 'interrupted' } | { readonly status: 'failed'; readonly error: string };

/** A change of this share in the last zone's density means that the front has reached it. */
const DISTURBED = 0.01;

/** A model on its way to its end time, with its snapshots, histories and checkpoints. */
export class Run {
  readonly network: Network;
  readonly table: ZoneRows;
  readonly setting: Setting;
  readonly pool: BurnPool;
  readonly simulation: Simulation;
  readonly ledger: EnergyLedger;
  readonly front: FrontTracker;
  readonly flame: Flame | undefined;
  readonly coreFlame: Flame | undefined;
  /** `coldest`, `hottest` and `densest` are the range over which zones have burnt, in K and g/cm^3. */
  readonly state = { snapshots: 0, intervalsPassed: -1, coldest: Infinity, hottest: 0, densest: 0, densityAtFarEnd: 0 };

  private readonly plan: RunPlan;
  private readonly writer: BackgroundWriter;
  private readonly hydro: LagrangianHydro;
  private readonly history: HistoryWriter;
  /** Undefined if snapshots are evenly spaced in time. */
  private readonly snapshotClock: SnapshotClock | undefined;
  /** Whatever changes in a run is in the table or in the state of one of these. */
  private readonly parts: Readonly<Record<string, { readonly state: object } | undefined>>;

  constructor(plan: RunPlan, writer: BackgroundWriter) {
    const { start, parameters, burn } = plan;
    this.plan = plan;
    this.writer = writer;
    this.network = new Network(burn.network);
    [this.table, this.setting] = tableAtStart(start, this.network);
    const { table, setting } = this;
    const { columns } = table;
    const physics = {
      burn,
      eos: setting.eos,
      minimumTemperature: parameters.burn.minimum_temperature,
      everyStep: parameters.burn.every_step,
      defersAsh: plan.defersAsh,
    };
    const hydro = new LagrangianHydro(columns, { ...setting, courant: parameters.hydro.courant });
    const limiter = new FrontLimiter(
      columns,
      setting.geometry,
      parameters.burn.limiter,
      parameters.burn.smooth_front ? hydro : undefined,
    );
    const [flame, coreFlame] = [setting.flame, setting.coreFlame].map(
      (one) => one && new Flame(columns, setting.geometry, one),
    );
    this.hydro = hydro;
    this.flame = flame;
    this.coreFlame = coreFlame;
    this.pool = new BurnPool(table.memory, physics, plan.threads);
    this.simulation = new Simulation(
      table,
      hydro,
      this.pool,
      parameters.end_time,
      [limiter, flame, coreFlame].filter((part) => part !== undefined),
    );
    this.ledger = new EnergyLedger(table, hydro, this.network);
    this.front = new FrontTracker(table, this.network.massNumber);
    this.history = new HistoryWriter(plan.folder, this.writer, columns);
    this.state.densityAtFarEnd = columns.density[table.zones - 1];

    this.snapshotClock =
      parameters.snapshots === undefined
        ? new SnapshotClock(table, parameters.end_time, setting.selfGravity)
        : undefined;

    const { simulation, ledger, front, history, snapshotClock } = this;
    this.parts = { run: this, hydro, limiter, flame, coreFlame, simulation, ledger, front, history, snapshotClock };
    if ('states' in start) {
      for (const [name, part] of Object.entries(this.parts)) if (part) Object.assign(part.state, start.states[name]);
    } else {
      history.begin();
      const first = this.dueSnapshot();
      if (first) this.snapshotOfNow(first)(columns);
    }
  }

  /** However it ends, what it wrote is readable. It throws only if it cannot write. */
  async complete(signal: AbortSignal | undefined, onStep: () => void): Promise<Ending> {
    try {
      const ending = await this.stepToEnd(signal, onStep);
      await this.finishSnapshot();
      if (ending.status === 'interrupted') this.writeCheckpoint();
      if (ending.status !== 'finished') {
        await this.beginSnapshot(join(this.plan.folder, 'snapshots', 'stopped.arrow'));
        await this.finishSnapshot();
      }
      this.history.close();
      await this.writer.drain();
      return ending;
    } finally {
      await this.pool.close();
    }
  }

  private async stepToEnd(signal: AbortSignal | undefined, onStep: () => void): Promise<Ending> {
    const { simulation, writer } = this;
    const timer = new CheckpointTimer(this.plan.checkpointSeconds);
    while (!simulation.isFinished) {
      if (signal?.aborted) return { status: 'interrupted' };
      if (timer.isDue) {
        // A checkpoint vouches for every snapshot before it.
        await this.finishSnapshot();
        timer.time(() => this.writeCheckpoint());
      }
      if (writer.needsDraining) await writer.drain();
      try {
        await simulation.step();
      } catch (error) {
        if (error instanceof ComputationError) return { status: 'failed', error: error.message };
        throw error;
      }
      this.observe();
      const snapshot = this.dueSnapshot();
      if (snapshot) await this.beginSnapshot(snapshot);
      onStep();
    }
    return { status: 'finished' };
  }

  private observe(): void {
    const { state, simulation } = this;
    const { temperature, density, burning } = this.table.columns;
    for (let zone = 0; zone < burning.length; zone++) {
      if (!burning[zone]) continue;
      if (temperature[zone] < state.coldest) state.coldest = temperature[zone];
      if (temperature[zone] > state.hottest) state.hottest = temperature[zone];
      if (density[zone] > state.densest) state.densest = density[zone];
    }
    this.front.update(simulation.state.time);
    this.snapshotClock?.advance(simulation.state.time, this.front.state.arrival);
    this.history.record(simulation.state.time);
    const isFarEndDisturbed = Math.abs(density[density.length - 1] / state.densityAtFarEnd - 1) > DISTURBED;
    if (this.setting.stopsAtFarEnd && isFarEndDisturbed) simulation.endEarly();
  }

  /** A snapshot is taken at the first step past its time. Shortening a step to meet it would change the result. */
  private dueSnapshot(): string | undefined {
    const { state, simulation } = this;
    const { snapshots = 1, end_time } = this.plan.parameters;
    const intervals = Math.floor(this.snapshotClock?.state.reading ?? snapshots * (simulation.state.time / end_time));
    if (intervals <= state.intervalsPassed && !simulation.isFinished) return undefined;
    state.intervalsPassed = intervals;
    return numberedFile(join(this.plan.folder, 'snapshots'), state.snapshots++, 'arrow');
  }

  /** It shows every burn that has been put off, and is written once the pool has had time for those. */
  private beginSnapshot(path: string): Promise<void> {
    const write = this.snapshotOfNow(path);
    return this.simulation.inPool((pool) => pool.beginPreview(write));
  }

  private finishSnapshot(): Promise<void> {
    return this.simulation.inPool((pool) => pool.finishPreview());
  }

  private snapshotOfNow(path: string): Look {
    const { time, burnTime, hydroSteps } = this.simulation.state;
    const mechanical = this.hydro.energies();
    return (columns) =>
      this.writer.writeTable(path, 'snapshot', this.table.arrowColumns(columns), {
        time,
        burnTime,
        hydroSteps,
        geometry: this.setting.geometry,
        species: this.table.species,
        energies: this.ledger.budget(columns, mechanical),
      });
  }

  private writeCheckpoint(): void {
    const { fingerprint, folder } = this.plan;
    const states = Object.fromEntries(Object.entries(this.parts).map(([name, part]) => [name, part?.state]));
    const checkpoint: Checkpoint = { fingerprint, setting: this.setting, columns: this.table.columns, states };
    this.writer.writeCheckpoint(folder, this.simulation.state.hydroSteps, encodeState(checkpoint));
  }
}

function tableAtStart(start: InitialModel | Checkpoint, network: Network): [ZoneRows, Setting] {
  if ('states' in start) {
    const table = new ZoneRows(start.columns.mass.length, network.names, { hasCopies: true });
    for (const [name, values] of Object.entries(start.columns)) table.columns[name as keyof ZoneColumns].set(values);
    return [table, start.setting];
  }
  const { position, velocity, zones, ...setting } = start;
  const table = new ZoneRows(zones.length, network.names, { hasCopies: true });
  fillTable(table, start, network);
  return [table, setting];
}
