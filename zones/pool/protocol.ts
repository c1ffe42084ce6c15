// Everything that passes between the pool and its workers. The zones' state never does: it stays in the table.

import type { MessagePort } from 'node:worker_threads';
import type { Placement } from '../../src/compiler/install.ts';
import type { Translation } from '../../src/compiler/linker.ts';
import type { BurnStatus } from '../../src/integrate/burner.ts';
import type { ZonePhysics } from '../coupling/physics.ts';
import type { TableMemory } from '../table/memory.ts';

/** What all the threads that burn one table share. The pool writes a step's arrays only while no claim is open or under way. */
export interface SharedState {
  readonly physics: ZonePhysics;
  readonly table: TableMemory;
  /** Whether each thread has a core of its own, on which it may wait without sleeping. */
  readonly maySpin: boolean;
  /** Of the network, if the table's WebAssembly memory has room for every thread's burner. If not, each has one of its own. */
  readonly placement: Required<Placement> | undefined;
  /** Its slots are named below. */
  readonly control: Int32Array;
  /** For how many seconds to burn. Zero only updates the equation of state. */
  readonly duration: Float64Array;
  /** The rows of this step. */
  readonly queue: Int32Array;
  /** For each claim, its start and its end in the queue, and the thread that is to take it unless another runs out of work. */
  readonly claims: Int32Array;
  /** For each claim, 1 until a thread takes it. */
  readonly isOpen: Int32Array;
  /** For each row, those of the preview too, an index into OUTCOMES. */
  readonly outcomes: Uint8Array;
  /** For each row, the ms that it took when it was last asked to burn. */
  readonly lastCost: Float64Array;
}

/** Counts the steps, which wakes the workers, until it is CLOSED. */
export const STEP = 0;
export const CLOSED = -1;
export const CLAIM_COUNT = 1;
/** How many rows of the preview no thread has taken. It has a cache line apart from the step's. */
export const SPARE_ROWS = 16;
export const CONTROL_SLOTS = 32;

export const CLAIM_LENGTH = 3;
export const ANY_THREAD = -1;

export const OUTCOMES: readonly (BurnStatus | 'pending')[] = [
  'done',
  'out of steps',
  'no temperature',
  'lost entropy',
  'pending',
];
export const DONE = OUTCOMES.indexOf('done');
export const PENDING = OUTCOMES.indexOf('pending');

/** Shared memory that one thread writes, and that the pool reads if that thread dies. */
export interface ThreadSlots {
  /** From 0, which is the pool's own. */
  readonly thread: number;
  readonly flags: Int32Array;
  readonly staging: Float64Array;
}

/** The compiled method of each of a BurnThread's parts that has one. */
export type ThreadCode = { readonly [Part in 'burner' | 'rows' | 'staged']?: Translation | undefined };

/** A worker's one task. */
export interface ThreadTask {
  readonly slots: ThreadSlots;
  /** Its one message is the ThreadCode, which the pool translates while the worker builds its burner. */
  readonly codePort: MessagePort;
}

/** ON_STEP while the thread may hold a claim, ON_PREVIEW while it may hold a row of the preview, and else zero. */
export const BUSY = 0;
export const ON_STEP = 1;
export const ON_PREVIEW = 2;
/** One more than the row that the thread is copying from its staging area into the table, or zero. */
export const STAGED_ROW = 16;
export const FLAG_SLOTS = 32;
