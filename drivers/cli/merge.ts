import { resolve } from 'node:path';
import * as z from 'zod';
import { InputError } from '../../src/errors.ts';
import { type JobsRecord, jobsRecordIn, shardFoldersOf } from '../cluster/jobs-folder.ts';
import { orderShards } from '../cluster/shards.ts';
import { outputOptions } from '../input/options.ts';
import { validate } from '../input/schema.ts';
import { WHOLE } from '../input/shard.ts';
import { type Command, flagOf, type Outcome, tell } from '../jobs/command.ts';
import { outcomeOfGrid } from '../jobs/grid/command.ts';
import { gridRecordIn, readGridRecord } from '../jobs/grid/files.ts';
import { gridPlanOptions } from '../jobs/grid/options.ts';
import { outcomeOfReplay } from '../jobs/replay/command.ts';
import { REPLAY_FILES, readReplayRecord } from '../jobs/replay/files.ts';
import { Journal } from '../jobs/replay/journal.ts';
import { interleave } from '../jobs/replay/merge.ts';
import { planOptions } from '../jobs/replay/options.ts';
import { finishReplay } from '../jobs/replay/summary.ts';
import { tally } from '../jobs/replay/tally.ts';
import { returnTo } from '../jobs/return-to.ts';
import { renew } from '../store/lock.ts';
import { OutputFolder } from '../store/output-folder.ts';

const ZONES_PER_WRITE = 64;

const options = z.object({
  dirs: z.array(z.string()).describe('The output folder of every shard, or the one that slurm wrote'),
  csv: z.boolean().default(false).describe("Write a replay's compositions as CSV too"),
  ...outputOptions,
});

export const command: Command<typeof options> = {
  options,
  async execute({ dirs, csv, out, force }) {
    const jobs = dirs.length === 1 ? jobsRecordIn(dirs[0]) : undefined;
    const shards = jobs ? shardFoldersOf(dirs[0], jobs) : dirs;
    if (jobs ? jobs.of === 'grid' : gridRecordIn(dirs[0])) return mergeGrids(shards, jobs, { dirs, csv, out, force });
    // Piscina is slow to load, and most commands do not need it.
    const { batchesOf } = await import('../../zones/replay/replay-pool.ts');
    const { record: ofShard, ordered } = orderShards(shards, readReplayRecord, tell);
    if (jobs && !(await isAsPlanned(resolve(ordered[0]), jobs))) throw staleShardsError(dirs[0]);
    // Reading every zone once shows a damaged shard before any earlier result has been replaced.
    tally(interleave(ordered, ofShard), ofShard.species.length);

    const { copyCourse, readCourse } = await import('../jobs/replay/courses.ts');
    const recorded: number[] = [];
    for (const { index, mixture } of ofShard.wanted?.course ? interleave(ordered, ofShard) : [])
      if (mixture) recorded.push(index);
    for (const index of recorded) readCourse(ordered[index % ordered.length], index);

    const record = { ...ofShard, command: 'merge', shard: WHOLE } as const;
    const folder = OutputFolder.claimOrName(out, 'merge', { force, inputs: ordered, writes: REPLAY_FILES });
    return folder.during(async () => {
      const journal = new Journal(folder.path, record);
      folder.writeJson('settings', record);
      journal.open();
      for await (const results of batchesOf(interleave(ordered, record), ZONES_PER_WRITE)) {
        renew(folder.ticket);
        journal.append(results);
      }
      for (const index of recorded) copyCourse(ordered[index % ordered.length], folder, index);
      journal.flush();
      const withCsv = csv || (jobs ?? record).options.csv === true;
      const threads = ordered.length * Number(record.options.threads);
      return outcomeOfReplay(await finishReplay({ record, folder, isKept: true, withCsv, threads }, tell));
    });
  },
};

async function mergeGrids(
  shards: readonly string[],
  jobs: JobsRecord | undefined,
  { dirs, out, force }: z.output<typeof options>,
): Promise<Outcome> {
  const { record, ordered } = orderShards(shards, readGridRecord, tell);
  if (jobs) {
    const { isOfPlan, planGrid } = await import('../jobs/grid/plan.ts');
    const flags = validate(gridPlanOptions, jobs.options, flagOf);
    const plan = await plannedIn(jobs.directory, () => planGrid(flags, WHOLE, () => undefined));
    if (!isOfPlan(ordered[0], plan)) throw staleShardsError(dirs[0]);
  }
  const { mergeGrid } = await import('../jobs/grid/merge.ts');
  return outcomeOfGrid(await mergeGrid(record, ordered, { out, force }));
}

const staleShardsError = (folder: string): InputError =>
  new InputError(
    `${folder}: its shards are of other input or settings than its jobs now have; write those again with splitburn slurm --force`,
  );

/** The input may have changed since the shards ran, and then every one of them is as stale as the next. */
async function isAsPlanned(shard: string, { options: flags, directory }: JobsRecord): Promise<boolean> {
  const { isOfPlan, planReplay } = await import('../jobs/replay/plan.ts');
  // The shards have given the warnings.
  return isOfPlan(
    shard,
    await plannedIn(directory, () => planReplay(validate(planOptions, flags, flagOf), WHOLE, () => undefined)),
  );
}

async function plannedIn<Plan>(directory: string, plan: () => Promise<Plan>): Promise<Plan> {
  const current = process.cwd();
  returnTo(directory);
  return plan().finally(() => process.chdir(current));
}
