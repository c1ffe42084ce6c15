// A replay from its options to its summary, and the folder that holds it in between.
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type * as z from 'zod';
import { InputError } from '../../src/errors.ts';
import { replayOnPool } from '../../zones/replay-pool.ts';
import { indexInShard, parseShard, WHOLE, zonesInShard } from '../input/shard.ts';
import { hasFormerPhysics, OutputFolder } from '../output/folder.ts';
import { counted } from '../output/wording.ts';
import type { Watcher } from '../watcher.ts';
import { Journal } from './journal.ts';
import type { replayOptions } from './options.ts';
import { planReplay, type ReplayPlan } from './plan.ts';
import { isFinished, type ReplayRecord, readReplayRecord } from './record.ts';
import { type FinishedReplay, finishReplay } from './summary.ts';

type Options = z.output<typeof replayOptions>;

/** If it is stopped, it gives a message that says how far it got and how to go on. */
export async function runReplay(
  options: Options,
  watcher: Watcher,
): Promise<FinishedReplay | { interruption: string }> {
  const shard = options.shard === undefined ? WHOLE : parseShard(options.shard);
  const begun = unfinishedRecord(options);
  const plan = await planReplay(options, shard, watcher.warn, begun && hasFormerPhysics(begun));
  // The decays too are those that it began with.
  const record = begun ?? plan.record;
  const isKept = options.out !== undefined || options.csv || record.zones > 1;
  const folder = begun ? unfinishedFolder(options.out ?? '', begun, plan) : newFolder(options, plan, isKept);

  const count = zonesInShard(shard, record.zones);
  const done = await burnRemaining(plan, new Journal(folder.path), options.threads, watcher);
  const threads = Math.max(Math.min(options.threads, count), 1);
  if (done === count) return finishReplay({ record, folder, isKept, withCsv: options.csv, threads }, watcher.warn);
  const advice = isKept ? `; go on with: splitburn resume ${folder.path}` : '';
  return { interruption: `interrupted after ${counted(done)} of ${counted(count)} zones${advice}` };
}

function unfinishedRecord({ out, force }: Options): ReplayRecord | undefined {
  const isBegun = out !== undefined && !force && !isFinished(out) && existsSync(join(out, 'settings.json'));
  return isBegun ? readReplayRecord(out) : undefined;
}

/** The same replay, left unfinished in the folder by this release or an earlier one, is gone on with. */
function unfinishedFolder(
  out: string,
  { fingerprint, shard, programVersion }: ReplayRecord,
  plan: ReplayPlan,
): OutputFolder {
  const wanted = plan.record.shard;
  if (fingerprint !== plan.fingerprintIn(programVersion) || shard.number !== wanted.number || shard.of !== wanted.of) {
    throw new InputError(
      `${out} holds an unfinished replay of other input or settings; choose another --out, or replace it with --force`,
    );
  }
  return new OutputFolder(out, 'keep');
}

function newFolder({ out, force }: Options, { record }: ReplayPlan, isKept: boolean): OutputFolder {
  const path = isKept ? out : mkdtempSync(join(tmpdir(), 'splitburn-'));
  if (path !== undefined && !isKept) process.once('exit', () => rmSync(path, { recursive: true, force: true }));
  const folder =
    path === undefined ? OutputFolder.named('replay') : new OutputFolder(path, force ? 'replace' : 'refuse');
  folder.writeJson('settings', record);
  return folder;
}

/** Returns how many of the shard's zones the journal holds afterwards. */
async function burnRemaining(
  plan: ReplayPlan,
  journal: Journal,
  threads: number,
  { warn, onProgress, signal }: Watcher,
): Promise<number> {
  const { shard, zones } = plan.record;
  const count = zonesInShard(shard, zones);
  const already = journal.open();
  if (already === count) return count;
  if (already > 0) warn(`going on after ${counted(already)} finished zones`);

  const first = indexInShard(shard, already);
  const tracers = plan.tracers((index) => index >= first && (index - first) % shard.of === 0);
  let done = already;
  for await (const results of replayOnPool(tracers, count - already, plan.setup, threads)) {
    journal.append(results);
    done += results.length;
    onProgress?.({ share: done / count, done });
    if (signal?.aborted) break;
  }
  return done;
}
