import type { Piscina } from 'piscina';
import type { TableMemory } from './columns.ts';
import {
  type BurnReply,
  type BurnTask,
  CLAIMED_SLOT,
  CONTROL_SLOTS,
  type WorkerSetup,
  type ZoneFailure,
  type ZonePhysics,
} from './protocol.ts';
import { startThreads } from './thread-pool.ts';

/** Threads that burn one zone table in place. The table must be left alone while a burn is under way. */
export class BurnPool {
  private readonly piscina: Piscina<BurnTask, BurnReply>;
  private readonly threads: number;
  private readonly control = new Int32Array(new SharedArrayBuffer(CONTROL_SLOTS * Int32Array.BYTES_PER_ELEMENT));

  constructor(table: TableMemory, physics: ZonePhysics, threads: number) {
    const setup: WorkerSetup = { physics, table, control: this.control };
    this.piscina = startThreads('burn-worker', threads, setup);
    this.threads = threads;
  }

  /**
   * Burns every zone that may burn for `duration` seconds, and brings every zone's equation of state up to date.
   * All zones are tried even if some fail, so the first failure is the same on any number of threads.
   */
  async burn(duration: number): Promise<ZoneFailure | undefined> {
    Atomics.store(this.control, CLAIMED_SLOT, 0);
    const replies = await Promise.all(Array.from({ length: this.threads }, () => this.piscina.run(duration)));
    return replies.reduce((first, reply) => (reply && (!first || reply.zone < first.zone) ? reply : first));
  }

  async close(): Promise<void> {
    await this.piscina.destroy();
  }
}
