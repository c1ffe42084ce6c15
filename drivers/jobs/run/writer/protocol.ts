import type { Ejecta } from '../../../../src/ejecta/ejecta.ts';
import type { Column } from '../../../../zones/table/arrow-columns.ts';
import type { Observation } from '../../../export/light-curve.ts';
import type { Amounts } from '../../../results/types.ts';
import type { FormatName } from '../../../store/formats.ts';
import type { RunPlots } from '../plots/run-plots.ts';

export type WriteJob =
  | { readonly path: string; readonly format: FormatName; readonly columns: Column[]; readonly metadata: object }
  | { readonly folder: string; readonly hydroSteps: number; readonly checkpoint: Uint8Array }
  | { readonly plotsOf: string; readonly yields: Amounts }
  | { readonly lightCurveOf: Ejecta }
  | { readonly reportOn: string; readonly plots: RunPlots | undefined };

export interface WriteTask {
  readonly job: WriteJob;
  /** Of the lock on the folder. */
  readonly ticket: string;
}

export type WriteReply = RunPlots | Observation | undefined;
