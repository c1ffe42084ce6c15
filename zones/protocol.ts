// Everything that passes between the pools and their workers. A run's zone state never does: it stays in the table.
import type { EosModel } from '../src/eos/models.ts';
import type { TracerHistory } from '../src/formats/history-rows.ts';
import type { BurnSettings, BurnStatus, Work } from '../src/integrate/burner.ts';
import type { ZoneResult } from '../src/integrate/single-zone.ts';
import type { NetworkData } from '../src/nuclear/network.ts';
import type { TableMemory } from './columns.ts';

export interface ZonePhysics {
  readonly burn: BurnSettings;
  readonly eos: EosModel;
  /** K. Cooler zones only have their equation of state brought up to date. */
  readonly minimumTemperature: number;
}

/** Given to each worker once, as it starts. */
export interface WorkerSetup {
  readonly physics: ZonePhysics;
  readonly table: TableMemory;
  /** Shared; its slots are named below. */
  readonly control: Int32Array;
}

/** How many blocks of zones have been claimed in this step. The pool zeroes it only while no task is running. */
export const CLAIMED_SLOT = 0;
export const CONTROL_SLOTS = 1;

/** One task a worker a step: for how many seconds to burn. Zero only updates the equation of state. */
export type BurnTask = number;

/** Failures come back as data, because a thrown error loses its fields on the way. */
export type BurnReply = ZoneFailure | undefined;

/** The zone's row is left as it was before the burn. */
export interface ZoneFailure {
  readonly zone: number;
  readonly status: Exclude<BurnStatus, 'done'>;
}

/** Given to each worker of a replay once. Times are in seconds, and by default are each history's own. */
export interface ReplaySetup {
  readonly burn: BurnSettings;
  readonly columns?: string | undefined;
  readonly startTime?: number | undefined;
  readonly endTime?: number | undefined;
  readonly expandTo?: number | undefined;
  /** For tracers that bring none of their own. Without it they start in NSE. */
  readonly massFractions?: Float64Array | undefined;
  /** Tracers that begin at least this hot, in K, start in NSE. The network here has all its spins. */
  readonly nse?:
    | { readonly above: number; readonly electronFraction: number | undefined; readonly network: NetworkData }
    | undefined;
}

/** One zone of a replay. Zones never meet, so a task is just a batch of them. */
export interface Tracer {
  /** Its place in the whole input, from 0. */
  readonly index: number;
  readonly name: string;
  /** A file for the worker to read, a history already read, or the reason why there is none. */
  readonly source: { readonly path: string } | { readonly history: TracerHistory } | { readonly problem: string };
  readonly mass?: number | undefined;
  readonly massFractions?: Float64Array | undefined;
}

/** It has either mass fractions or a failure. Plain JSON, since it is also what the journal stores. */
export interface TracerResult {
  readonly index: number;
  readonly name: string;
  readonly mass?: number | undefined;
  readonly massFractions?: readonly number[];
  readonly failure?: string;
  readonly work?: Pick<ZoneResult, keyof Work | 'coldest' | 'hottest' | 'burnSeconds'>;
}
