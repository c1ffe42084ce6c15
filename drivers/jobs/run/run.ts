import { join } from 'node:path';
import { COLDEST } from '../../../src/eos/electron-grid.ts';
import { ComputationError } from '../../../src/errors.ts';
import type { Hydro } from '../../../src/hydro/hydro.ts';
import { LagrangianHydro } from '../../../src/hydro/lagrangian.ts';
import { Network } from '../../../src/nuclear/network.ts';
import type { Flame } from '../../../zones/coupling/flame.ts';
import type { Operator } from '../../../zones/coupling/operator.ts';
import { Operators } from '../../../zones/coupling/operators.ts';
import { PoolClosedError, ZonePool } from '../../../zones/pool/zone-pool.ts';
import { compileOnTable } from '../../../zones/table/compile-on-table.ts';
import type { ZoneColumns } from '../../../zones/table/schema.ts';
import { ZoneRows } from '../../../zones/table/zone-rows.ts';
import { type CommonParameters, DEFAULT_PATIENCE, type InitialModel, type Setting } from '../../problems/problem.ts';
import { sourceTermsOf } from '../../problems/source-terms/catalogue.ts';
import { totalOf } from '../../results/energy-budget.ts';
import { numberedFile } from '../../store/folder.ts';
import { encodeState } from '../../store/state-encoding.ts';
import { CheckpointTimer } from './checkpoint-timer.ts';
import { COASTING, leftOverOf } from './coasting.ts';
import { FrontTracker } from './front.ts';
import { fillTable } from './initial-table.ts';
import { EnergyLedger } from './ledger.ts';
import { frontOperators } from './operators.ts';
import { Simulation } from './simulation.ts';
import { SnapshotClock } from './snapshot-clock.ts';
import type { Tiers } from './tiers.ts';
import type { BackgroundWriter } from './writer/background-writer.ts';
import { HistoryWriter } from './writer/history-writer.ts';
import { SnapshotWriter } from './writer/snapshot-writer.ts';

/** All that a run needs to go on, apart from its rates. */
export interface Checkpoint {
  /** Of the settings that the run began with. */
  readonly fingerprint: string;
  readonly setting: Setting;
  readonly columns: ZoneColumns;
  /** The `state` of each part of the run, by the part's name. */
  readonly states: Readonly<Record<string, object | undefined>>;
}

export interface RunPlan extends Tiers {
  readonly start: InitialModel | Checkpoint;
  readonly fingerprint: string;
  readonly parameters: CommonParameters;
  /** The user's own. */
  readonly operators: readonly Operator[];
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
/** ms for which a burn may go on after a signal. After that the run is left at its last checkpoint. */
const GRACE_MS = 500;
/** A run without an end time looks this often whether it may stop, and gives up after the second. */
const STEPS_PER_LOOK = 16;
export const MOST_OPEN_STEPS = 1e6;

/** A model on its way to its end time, with its snapshots, histories and checkpoints. */
export class Run {
  readonly network: Network;
  readonly table: ZoneRows;
  readonly setting: Setting;
  readonly pool: ZonePool;
  readonly simulation: Simulation;
  readonly operators: Operators;
  readonly ledger: EnergyLedger;
  readonly front: FrontTracker;
  readonly flame: Flame | undefined;
  readonly coreFlame: Flame | undefined;
  /** s: its end time, or else how long it waits for an explosion. */
  readonly timescale: number;
  readonly state = {
    snapshots: 0,
    intervalsPassed: -1,
    /** The highest at which zones have burnt, in K and g/cm^3. */
    hottest: 0,
    densest: 0,
    densityAtFarEnd: 0,
    /** The most zones at once that were held at their least temperature, and of those at the floor of the equation of state. */
    zonesHeld: 0,
    zonesAtFloor: 0,
  };

  private readonly plan: RunPlan;
  private readonly hydro: Hydro;
  private readonly writer: BackgroundWriter;
  private readonly history: HistoryWriter;
  private readonly snapshots: SnapshotWriter;
  /** Undefined if snapshots are evenly spaced in time. */
  private readonly snapshotClock: SnapshotClock | undefined;
  /** Whatever changes in a run is in the table or in the state of one of these. */
  private readonly parts: Readonly<Record<string, { readonly state?: object | undefined } | undefined>>;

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
    };
    const hydro = new LagrangianHydro(columns, { ...setting, courant: parameters.hydro.courant });
    const { limiter, flame, coreFlame } = frontOperators(table, setting, parameters, hydro, this.network);
    const operators = [limiter, flame, coreFlame, ...sourceTermsOf(parameters), ...plan.operators].filter(
      (operator) => operator !== undefined,
    );
    this.hydro = hydro;
    this.flame = flame;
    this.coreFlame = coreFlame;
    this.operators = new Operators(operators, columns, setting.geometry === 'spherical');
    this.pool = new ZonePool(table.memory, physics, plan.threads);
    compileOnTable(hydro, 'takeStep', table.memory, burn);
    this.timescale = parameters.end_time ?? setting.patience ?? DEFAULT_PATIENCE;
    const isOpenEnded = parameters.end_time === undefined && setting.selfGravity && setting.outer === 'free';
    const endTime = isOpenEnded ? Number.POSITIVE_INFINITY : this.timescale;
    this.simulation = new Simulation(table, hydro, this.pool, this.operators, endTime);
    this.ledger = new EnergyLedger(table, hydro, this.operators, this.network);
    this.front = new FrontTracker(table, this.network.massNumber);
    this.history = new HistoryWriter(plan.folder, this.writer, columns);
    this.snapshots = new SnapshotWriter(writer, this);
    this.state.densityAtFarEnd = columns.density[table.zones - 1];

    this.snapshotClock =
      parameters.snapshots === undefined ? new SnapshotClock(table, this.timescale, setting.selfGravity) : undefined;

    const { simulation, ledger, front, history, snapshotClock } = this;
    this.parts = {
      ...{ run: this, hydro, operators: this.operators, simulation, ledger, front, history, snapshotClock },
      ...Object.fromEntries(operators.map((operator) => [`operator ${operator.name}`, operator])),
    };
    if ('states' in start) {
      for (const [name, part] of Object.entries(this.parts))
        if (part?.state) Object.assign(part.state, start.states[name]);
    } else {
      history.begin();
      const first = this.dueSnapshot();
      if (first) this.snapshots.writeAsItIs(first);
    }
  }

  /** The ejecta's heat and gravity over their kinetic energy. */
  get leftOver(): number {
    return leftOverOf(this.table.columns, this.setting.pointMass ?? 0, this.hydro.energies());
  }

  /** However it ends, what it wrote is readable. It throws only if it cannot write. */
  async complete(signal: AbortSignal | undefined, onStep: () => void): Promise<Ending> {
    let grace: NodeJS.Timeout | undefined;
    const beginGrace = () => {
      grace = setTimeout(() => this.pool.close(), GRACE_MS);
    };
    if (signal?.aborted) beginGrace();
    signal?.addEventListener('abort', beginGrace);
    try {
      const ending = await unlessClosed<Ending>(this.stepToEnd(signal, onStep), () => ({ status: 'interrupted' }));
      if (ending.status !== 'finished') await this.writeStopped();
      this.history.close();
      await this.writer.drain();
      return ending;
    } finally {
      signal?.removeEventListener('abort', beginGrace);
      clearTimeout(grace);
      await this.pool.close();
    }
  }

  private async stepToEnd(signal: AbortSignal | undefined, onStep: () => void): Promise<Ending> {
    const { simulation, writer, snapshots } = this;
    const timer = new CheckpointTimer(this.plan.checkpointSeconds);
    while (!simulation.isFinished) {
      if (signal?.aborted || timer.isDue) {
        // A checkpoint vouches for every snapshot before it.
        await snapshots.finish();
        timer.time(() => this.writeCheckpoint());
        if (signal?.aborted) return { status: 'interrupted' };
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
      if (snapshot) await snapshots.begin(snapshot);
      if (snapshots.isReady || simulation.isFinished) await snapshots.finish();
      onStep();
    }
    if (this.plan.tracerBurn) this.writeCheckpoint();
    return { status: 'finished' };
  }

  private observe(): void {
    const { state, simulation } = this;
    const { temperature, leastTemperature, density, burning } = this.table.columns;
    let [held, atFloor] = [0, 0];
    for (let zone = 0; zone < burning.length; zone++) {
      if (temperature[zone] === leastTemperature[zone]) held++;
      if (temperature[zone] === COLDEST) atFloor++;
      if (!burning[zone]) continue;
      if (temperature[zone] > state.hottest) state.hottest = temperature[zone];
      if (density[zone] > state.densest) state.densest = density[zone];
    }
    state.zonesHeld = Math.max(state.zonesHeld, held);
    state.zonesAtFloor = Math.max(state.zonesAtFloor, atFloor);
    this.front.update(simulation.state.time);
    this.snapshotClock?.advance(simulation.state.time, this.front.state.arrival);
    this.history.record(simulation.state.time);
    const isFarEndDisturbed = Math.abs(density[density.length - 1] / state.densityAtFarEnd - 1) > DISTURBED;
    if (this.setting.stopsAtFarEnd && isFarEndDisturbed) simulation.endEarly();
    const { endTime, hydroSteps } = simulation.state;
    if (endTime === Number.POSITIVE_INFINITY && hydroSteps % STEPS_PER_LOOK === 0 && this.mayStop())
      simulation.endEarly();
  }

  /** Its ejecta coast, or it has stayed bound for as long as it was to wait. */
  private mayStop(): boolean {
    const { time, hydroSteps } = this.simulation.state;
    if (hydroSteps >= MOST_OPEN_STEPS) return true;
    if (totalOf(this.hydro.energies()) > 0) return this.leftOver < COASTING;
    return time >= this.timescale && !(this.setting.flame?.deflagration && this.flame?.isRunning);
  }

  /** A snapshot is taken at the first step past its time. Shortening a step to meet it would change the result. */
  private dueSnapshot(): string | undefined {
    const { state, simulation } = this;
    const { snapshots = 1 } = this.plan.parameters;
    const evenly = Math.min(snapshots * (simulation.state.time / this.timescale), snapshots - 1);
    const intervals = Math.floor(this.snapshotClock?.state.reading ?? evenly);
    if (intervals <= state.intervalsPassed && !simulation.isFinished) return undefined;
    state.intervalsPassed = intervals;
    return numberedFile(join(this.plan.folder, 'snapshots'), state.snapshots++, 'arrow');
  }

  /** If the pool has been closed, it shows the table without the burns that were put off. */
  private async writeStopped(): Promise<void> {
    const path = join(this.plan.folder, 'snapshots', 'stopped.arrow');
    const previewed = this.snapshots.begin(path).then(() => this.snapshots.finish());
    await unlessClosed(previewed, () => this.snapshots.writeAsItIs(path));
  }

  private writeCheckpoint(): void {
    const { fingerprint, folder } = this.plan;
    const states = Object.fromEntries(Object.entries(this.parts).map(([name, part]) => [name, part?.state]));
    const checkpoint: Checkpoint = { fingerprint, setting: this.setting, columns: this.table.columns, states };
    this.writer.writeCheckpoint(folder, this.simulation.state.hydroSteps, encodeState(checkpoint));
  }
}

function unlessClosed<Result>(burning: Promise<Result>, ifClosed: () => Result): Promise<Result> {
  return burning.catch((error) => (error instanceof PoolClosedError ? ifClosed() : Promise.reject(error)));
}

function tableAtStart(start: InitialModel | Checkpoint, network: Network): [ZoneRows, Setting] {
  if ('states' in start) {
    const table = new ZoneRows(start.columns.mass.length, network.names, { hasPreview: true });
    for (const [name, values] of Object.entries(start.columns)) table.columns[name as keyof ZoneColumns].set(values);
    return [table, start.setting];
  }
  const { position, velocity, zones, ...setting } = start;
  const table = new ZoneRows(zones.length, network.names, { hasPreview: true });
  fillTable(table, start, network);
  return [table, setting];
}
