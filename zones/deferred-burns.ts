import { DEFERRED_STEPS, LEAST_DEFERRED_WAIT } from '../src/tuning.ts';
import { BurnClocks } from './burn-clocks.ts';
import { ANCHOR_NAMES, firstRowOf, rowsOf, viewColumns, type ZoneColumns } from './columns.ts';
import { BURN_PATH, DONE, failureOf, PENDING, REFRESH, type SharedState, type ZoneFailure } from './protocol.ts';
import type { RowQueue } from './row-queue.ts';

/** What a burn along a path reads and leaves changed, besides the composition and its equilibria. */
const CARRIED = [
  'nextStep',
  'wait',
  'heating',
  'lastHeating',
  'startDensity',
  'startEnergy',
  'startTemperature',
] as const;
/** What it only adds to. */
const SUMS = ['energyRelease', 'neutrinoLoss', 'steps', 'rejectedSteps', 'fallbackSteps'] as const;
/** What it leaves for the local equation of state. */
const ANCHOR = [...ANCHOR_NAMES, 'gruneisen'] as const;

/**
 * Burns of cooling ash, which hydro can do without for a few steps. The zone's path is cut where the burn fell due, and
 * idle threads burn up to the cut in a copy of its row. The result joins the zone a fixed number of steps later, whenever
 * it was ready, and the cut is in the zone's row. So neither threads nor a restart change anything.
 */
export class DeferredBurns {
  readonly queue: RowQueue;
  /** The tickets before `joined` have joined their zones. Those from there up to `due` must do so as this step ends. */
  joined = 0;
  due = 0;

  private readonly zones: ZoneColumns;
  private readonly copy: ZoneColumns;
  /** These have the rows of the zones and of the copy alike. */
  private readonly carried: readonly Float64Array[];
  private readonly sums: readonly Float64Array[];
  private readonly anchor: readonly Float64Array[];
  private readonly lists: readonly { readonly column: Float64Array | Int32Array; readonly width: number }[];
  private readonly clocksOfCopy: BurnClocks;
  private readonly firstRow: number;
  private readonly outcomes: Uint8Array;

  /** It takes up the burns that the table has under way, as one from a checkpoint may. */
  constructor({ table, physics, outcomes }: SharedState, queue: RowQueue) {
    this.queue = queue;
    this.zones = viewColumns(table);
    this.copy = viewColumns(table, 'deferred');
    const all = viewColumns(table, 'all');
    [this.carried, this.sums, this.anchor] = [CARRIED, SUMS, ANCHOR].map((names) => names.map((name) => all[name]));
    this.lists = [all.massFractions, all.equilibria].map((column) => ({
      column,
      width: column.length / rowsOf(table),
    }));
    this.clocksOfCopy = new BurnClocks(this.copy, physics);
    this.firstRow = firstRowOf(table, 'deferred');
    this.outcomes = outcomes;
    for (let steps = 1; steps <= DEFERRED_STEPS; steps++)
      for (let zone = 0; zone < table.zones; zone++) if (this.zones.stepsToJoin[zone] === steps) this.offer(zone);
  }

  /** For a zone whose wait has run out in a step of this duration. Returns false if it has to burn in this step. */
  defer(zone: number, duration: number): boolean {
    const { zones } = this;
    if (zones.stepsToJoin[zone] > 0) return zones.cutWait[zone] > 0;
    // A zone that cools is in no runaway. The temperature may be a step old, but the energy is not.
    const isCooling =
      zones.temperature[zone] < zones.startTemperature[zone] && zones.energy[zone] < zones.startEnergy[zone];
    if (!isCooling || zones.waited[zone] < LEAST_DEFERRED_WAIT * duration) return false;
    zones.cutWait[zone] = zones.waited[zone];
    zones.cutDensityIntegral[zone] = zones.densityIntegral[zone];
    zones.cutDensity[zone] = zones.density[zone];
    zones.cutEnergy[zone] = zones.energy[zone];
    zones.cutTemperature[zone] = zones.temperature[zone];
    zones.stepsToJoin[zone] = DEFERRED_STEPS + 1;
    this.offer(zone);
    return true;
  }

  /** Counts a step. */
  advance(): void {
    const { queue } = this;
    for (let ticket = this.joined; ticket < queue.offered; ticket++)
      if (--this.zones.stepsToJoin[queue.rowOf(ticket) - this.firstRow] === 0) this.due++;
  }

  /** Gives the burns that are due, once finished, to their zones, whose `clocks` go on from the cuts. Returns the first failure. */
  join(clocks: BurnClocks): ZoneFailure | undefined {
    let failure: ZoneFailure | undefined;
    for (; this.joined < this.due; this.joined++) {
      const row = this.queue.rowOf(this.joined);
      const zone = row - this.firstRow;
      // A shock, a compression or a warming has made it burn its whole path meanwhile.
      if (this.zones.cutWait[zone] === 0) continue;
      if (this.outcomes[row] === DONE) {
        this.adopt(zone);
        clocks.foresee(zone);
      } else {
        failure ??= failureOf(zone, this.outcomes[row]);
      }
      this.zones.cutWait[zone] = 0;
    }
    return failure;
  }

  /** The copy has no burn limit, which is for fronts. */
  private offer(zone: number): void {
    const { zones, copy } = this;
    const row = this.firstRow + zone;
    this.carry(zone, row);
    for (const column of this.sums) column[row] = 0;
    copy.waited[zone] = zones.cutWait[zone];
    copy.densityIntegral[zone] = zones.cutDensityIntegral[zone];
    copy.density[zone] = copy.endDensity[zone] = zones.cutDensity[zone];
    copy.energy[zone] = copy.endEnergy[zone] = zones.cutEnergy[zone];
    copy.temperature[zone] = zones.cutTemperature[zone];
    this.clocksOfCopy.ask(zone, zones.cutWait[zone] > 0 ? BURN_PATH : REFRESH);
    this.outcomes[row] = PENDING;
    this.queue.offer(row);
  }

  /** The zone keeps the work that hydro has done on it since the cut, so energy is conserved to rounding. */
  private adopt(zone: number): void {
    const { zones, copy } = this;
    this.clocksOfCopy.settle(zone, 0);
    const row = this.firstRow + zone;
    this.carry(row, zone);
    for (const column of this.anchor) column[zone] = column[row];
    for (const column of this.sums) column[zone] += column[row];
    zones.energy[zone] += copy.energy[zone] - zones.cutEnergy[zone];
    zones.endEnergy[zone] = zones.energy[zone];
    zones.waited[zone] -= zones.cutWait[zone];
    zones.densityIntegral[zone] -= zones.cutDensityIntegral[zone];
  }

  private carry(from: number, to: number): void {
    for (const column of this.carried) column[to] = column[from];
    for (const { column, width } of this.lists) column.copyWithin(to * width, from * width, (from + 1) * width);
  }
}
