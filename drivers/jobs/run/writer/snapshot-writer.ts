import type { ZonePool } from '../../../../zones/pool/zone-pool.ts';
import type { ZoneColumns } from '../../../../zones/table/schema.ts';
import type { ZoneRows } from '../../../../zones/table/zone-rows.ts';
import type { Setting } from '../../../problems/problem.ts';
import type { EnergyLedger } from '../ledger.ts';
import type { Simulation } from '../simulation.ts';
import type { BackgroundWriter } from './background-writer.ts';

interface Subject {
  readonly table: ZoneRows;
  readonly setting: Setting;
  readonly pool: ZonePool;
  readonly simulation: Simulation;
  readonly ledger: EnergyLedger;
}

/** A snapshot shows a preview, which the pool burns beside the next few steps. No result depends on when it is finished. */
export class SnapshotWriter {
  private readonly writer: BackgroundWriter;
  private readonly run: Subject;
  /** Writes the snapshot that has been begun. */
  private pending: ((columns: ZoneColumns) => void) | undefined;

  constructor(writer: BackgroundWriter, run: Subject) {
    this.writer = writer;
    this.run = run;
  }

  /** Whether to `finish` before the next step. */
  get isReady(): boolean {
    return this.pending !== undefined && !this.run.pool.isPreviewing;
  }

  async begin(path: string): Promise<void> {
    await this.finish();
    this.run.pool.beginPreview();
    this.pending = this.asOfNow(path);
  }

  async finish(): Promise<void> {
    const write = this.pending;
    this.pending = undefined;
    write?.(await this.run.simulation.inPool((pool) => pool.endPreview()));
  }

  writeAsItIs(path: string): void {
    this.asOfNow(path)(this.run.table.columns);
  }

  private asOfNow(path: string): (columns: ZoneColumns) => void {
    const { table, setting, simulation, ledger } = this.run;
    const { time, burnTime, hydroSteps } = simulation.state;
    const metadata = { time, burnTime, hydroSteps, geometry: setting.geometry, species: table.species };
    const reading = ledger.reading();
    return (columns) =>
      this.writer.writeTable(path, 'snapshot', table.arrowColumns(columns), {
        ...metadata,
        energies: ledger.budget(columns, reading),
      });
  }
}
