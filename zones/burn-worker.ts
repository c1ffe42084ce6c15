import { workerData } from 'node:worker_threads';
import { CrewMember } from './crew-member.ts';
import { CLOSED, type Crew, STEP, type ThreadSlots } from './protocol.ts';
import { waitWhile } from './wait.ts';

const crew: Crew = workerData;

/** One task lasts as long as the pool. Waking from shared memory takes microseconds, and a new task a hundred. */
export default function serve(slots: ThreadSlots): void {
  const member = new CrewMember(crew, slots);
  for (;;) {
    const step = Atomics.load(crew.control, STEP);
    if (step === CLOSED) return;
    member.burnClaims();
    waitWhile(crew.control, STEP, step, crew.maySpin, Number.POSITIVE_INFINITY);
  }
}
