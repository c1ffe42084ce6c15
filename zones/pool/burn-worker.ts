import { threadId, workerData } from 'node:worker_threads';
import { BurnThread } from './burn-thread.ts';
import { CLOSED, type SharedState, STEP, type ThreadCode, type ThreadTask } from './protocol.ts';
import { waitWhile } from './wait.ts';

const shared: SharedState = workerData;

/** See `startLasting`. */
export default function begin({ slots, codePort }: ThreadTask): number {
  setImmediate(() => {
    const thread = new BurnThread(shared, slots);
    codePort.once('message', (code: ThreadCode) => serve(thread, code));
  });
  return threadId;
}

/** It lasts as long as the pool. Waking from shared memory takes microseconds, and a new task a hundred. */
function serve(thread: BurnThread, code: ThreadCode): void {
  thread.install(code);
  for (;;) {
    const step = Atomics.load(shared.control, STEP);
    if (step === CLOSED) return;
    for (const _pause of thread.burnClaims());
    for (const _pause of thread.burnSpareRows(step));
    waitWhile(shared.control, STEP, step, shared.maySpin, Number.POSITIVE_INFINITY);
  }
}
