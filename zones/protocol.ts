// Everything that passes between the pools and their workers. A run's zone state never does: it stays in the table.
import type { EosModel } from '../src/eos/models.ts';
import type { BurnSettings, BurnStatus } from '../src/integrate/burner.ts';
import type { Trajectory } from '../src/integrate/single-zone.ts';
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

/** A replay's zones never meet, so each is a task of its own, and its reply is a ZoneResult. */
export interface ReplayTask {
  readonly massFractions: Float64Array;
  readonly trajectory: Trajectory;
}

export type ReplaySetup = BurnSettings;
