import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type * as z from 'zod';
import { InputError } from '../../src/errors.ts';
import { outputOptions, threadsOption } from '../input/options.ts';
import { text } from '../input/schema.ts';
import { OutputFolder } from '../output/folder.ts';
import { counted } from '../output/wording.ts';
import { Journal } from '../replay/journal.ts';
import { isFinished, type ReplayRecord, readReplayRecord } from '../replay/record.ts';
import { indexInShard, parseShard, WHOLE, zonesInShard } from '../replay/shard.ts';
import type { Watcher } from '../watcher.ts';
import { type Command, EXIT, tell } from './command.ts';
import { watched } from './progress.ts';
import { planOptions, planReplay, type ReplayPlan } from './replay-plan.ts';
import { finishReplay } from './replay-report.ts';

const options = planOptions.extend({
  shard: text('I/N').optional().describe("This process's share, as I/N with I from 1"),
  threads: threadsOption,
  ...outputOptions,
});

export const replay: Command<typeof options> = {
  usage: 'replay <paths..>',
  summary: 'Burn along histories of temperature and density',
  options,
  async execute(given) {
    const shard = given.shard === undefined ? WHOLE : parseShard(given.shard);
    const plan = await planReplay(given, shard);
    const { record } = plan;
    const isKept = given.out !== undefined || given.csv || record.zones > 1;
    const folder = isKept ? openFolder(given, record) : scratchFolder();
    folder.writeJson('settings', record);

    const count = zonesInShard(shard, record.zones);
    const done = await watched('replay', 'zones', (watcher) =>
      burnRemaining(plan, new Journal(folder.path), given.threads, watcher),
    );
    if (done === count) {
      return finishReplay({
        record,
        folder,
        isKept,
        withCsv: given.csv,
        threads: Math.max(Math.min(given.threads, count), 1),
      });
    }
    const error = `interrupted after ${counted(done)} of ${counted(count)} zones${isKept ? `; go on with: splitburn resume ${folder.path}` : ''}`;
    tell(error);
    return { json: { error }, text: '', exitStatus: EXIT.interrupted };
  },
};

/** The same replay, left unfinished in the folder, is gone on with. */
function openFolder({ out, force }: z.output<typeof options>, record: ReplayRecord): OutputFolder {
  if (out === undefined) return OutputFolder.named('replay');
  if (force || isFinished(out) || !existsSync(join(out, 'settings.json')))
    return new OutputFolder(out, force ? 'replace' : 'refuse');
  const { fingerprint, shard } = readReplayRecord(out);
  if (fingerprint !== record.fingerprint || shard.number !== record.shard.number || shard.of !== record.shard.of) {
    throw new InputError(
      `${out} holds an unfinished replay of other input or settings; choose another --out, or replace it with --force`,
    );
  }
  return new OutputFolder(out, 'keep');
}

function scratchFolder(): OutputFolder {
  const path = mkdtempSync(join(tmpdir(), 'splitburn-'));
  process.once('exit', () => rmSync(path, { recursive: true, force: true }));
  return new OutputFolder(path, 'refuse');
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

  const { replayOnPool } = await import('../../zones/replay-pool.ts');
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
