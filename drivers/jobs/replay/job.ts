// A replay from its options to its summary, and the folder that holds it in between.

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type * as z from 'zod';
import { InputError } from '../../../src/errors.ts';
import { replayOnPool } from '../../../zones/replay/replay-pool.ts';
import { type Afforded, affordWorkers } from '../../../zones/threads/thread-budget.ts';
import { scratchFolder } from '../../input/containers/scratch.ts';
import { indexInShard, isSameShard, parseShard, WHOLE, zonesInShard } from '../../input/shard.ts';
import { counted } from '../../results/wording.ts';
import { resumeCommand } from '../../store/advice.ts';
import { releaseWarnings } from '../../store/formats.ts';
import { clearDeadLock, renew } from '../../store/lock.ts';
import { asBegun } from '../../store/migrations/fingerprints.ts';
import { OutputFolder } from '../../store/output-folder.ts';
import { isFinished } from '../../store/stored.ts';
import type { Watcher } from '../watcher.ts';
import { inputsOf, REPLAY_FILES, type ReplayRecord, replayRecordIn } from './files.ts';
import { Journal } from './journal.ts';
import type { replayOptions } from './options.ts';
import { isOfPlan, planReplay, type ReplayPlan } from './plan.ts';
import { type FinishedReplay, finishReplay, storedReplay } from './summary.ts';

type Options = z.output<typeof replayOptions>;

/** If it is stopped, it gives a message that says how far it got and how to go on. */
export async function runReplay(
  options: Options,
  watcher: Watcher,
): Promise<FinishedReplay | { interruption: string }> {
  const { out, csv: withCsv } = options;
  const shard = options.shard === undefined ? WHOLE : parseShard(options.shard);
  const begun = begunRecord(options);
  const { warn, signal } = watcher;
  const plan = await planReplay(begun && out ? asBegun(options, out) : options, shard, warn, signal).catch((error) => {
    if (!signal?.aborted || error !== signal.reason) throw error;
  });
  if (!plan) return { interruption: 'interrupted while reading the input; nothing has been written' };
  const record = begun ?? plan.record;
  if (begun && out) {
    requireSameReplay(out, plan);
    // It needs no lock, so it may be on a disk that is read-only.
    const stored = !withCsv || existsSync(join(out, 'compositions.csv')) ? storedReplay(out, record) : undefined;
    if (stored) {
      warn(`${out}: this replay has already finished`);
      clearDeadLock(out);
      return stored;
    }
  }
  const isKept = out !== undefined || withCsv || options.record === true || record.zones > 1;
  const count = zonesInShard(shard, record.zones);
  // A lone zone is burnt on this thread, which saves a second copy of the network.
  const afforded = affordWorkers(count === 1 ? 0 : Math.min(options.threads, count), plan.setup.burn, {
    callerBurns: false,
    sharesMemory: false,
  });
  const folder = begun && out ? OutputFolder.reopen(out, REPLAY_FILES) : newFolder(options, plan, isKept);
  const finishing = { record, folder, isKept, withCsv, threads: Math.max(afforded.workers, 1) };

  return folder.during(async () => {
    if (begun) requireSameReplay(folder.path, plan);
    else folder.writeJson('settings', record);
    for (const warning of begun ? releaseWarnings(begun) : []) watcher.warn(warning);
    const done = await burnRemaining({ ...plan, record }, folder, afforded, watcher);
    if (done === count) return finishReplay(finishing, watcher.warn);
    const advice = isKept ? `; go on with: ${resumeCommand(folder.path)}` : '';
    return { interruption: `interrupted after ${counted(done)} of ${counted(count)} zones${advice}` };
  });
}

/** Of a replay in --out that is to be gone on with. */
function begunRecord({ out, force, reuse }: Options): ReplayRecord | undefined {
  const record = out === undefined || force || (isFinished(out) && !reuse) ? undefined : replayRecordIn(out);
  return record?.command === 'replay' ? record : undefined;
}

/** It reads the settings again, since they could still change before the folder was locked. */
function requireSameReplay(out: string, plan: ReplayPlan): void {
  const record = replayRecordIn(out);
  if (record && isSameShard(record.shard, plan.record.shard) && isOfPlan(out, plan)) return;
  const kind = isFinished(out) ? 'a finished' : 'an unfinished';
  throw new InputError(
    `${out} holds ${kind} replay of other input or settings; choose another --out, or replace it with --force`,
  );
}

function newFolder({ out, force }: Options, { record }: ReplayPlan, isKept: boolean): OutputFolder {
  const path = isKept ? out : scratchFolder();
  return OutputFolder.claimOrName(path, 'replay', { force, inputs: inputsOf(record), writes: REPLAY_FILES });
}

/** Returns how many of the shard's zones the journal holds afterwards. */
async function burnRemaining(
  plan: ReplayPlan,
  folder: OutputFolder,
  { workers, burn, shortage }: Afforded,
  { warn, onProgress, signal }: Watcher,
): Promise<number> {
  const { shard, zones } = plan.record;
  const count = zonesInShard(shard, zones);
  const journal = new Journal(folder.path, plan.record);
  if (isFinished(folder.path) && !journal.isWhole) {
    warn(`${join(folder.path, 'journal.jsonl')} is cut short or damaged, so the zones that it lacks are burnt again`);
    folder.remove([join(folder.path, 'summary.json')]);
  }
  const already = journal.open();
  if (shortage) warn(shortage);
  if (already > 0 && already < count) warn(`going on after ${counted(already)} finished zones`);

  const first = indexInShard(shard, already);
  const tracers = plan.tracers((index) => index >= first && (index - first) % shard.of === 0);
  const courses = plan.setup.wanted?.course ? await import('./courses.ts') : undefined;
  let done = already;
  const progress = new Float64Array(new SharedArrayBuffer(8));
  try {
    for await (const results of replayOnPool(tracers, count - already, { ...plan.setup, burn, progress }, workers)) {
      renew(folder.ticket);
      for (const result of results) courses?.writeCourse(folder, result);
      journal.append(results);
      done += results.length;
      if (results.length > 0) progress[0] = 0;
      if (done > already || progress[0] > 0) onProgress?.({ share: Math.min((done + progress[0]) / count, 1), done });
      if (signal?.aborted) break;
    }
  } catch (error) {
    if (!signal?.aborted || error !== signal.reason) throw error;
  }
  journal.flush();
  return done;
}
