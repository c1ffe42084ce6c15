import { basename, join, resolve } from 'node:path';
import * as z from 'zod';
import { MOST_THREADS } from '../../src/limits.ts';
import { type JobsRecord, PART_NAME } from '../cluster/jobs-folder.ts';
import { MERGED, shardFolderName, slurmScripts } from '../cluster/slurm-scripts.ts';
import { outputOptions } from '../input/options.ts';
import { countBetween, text } from '../input/schema.ts';
import { WHOLE } from '../input/shard.ts';
import { OutputFolder } from '../output/output-folder.ts';
import { sealed } from '../output/seal.ts';
import { planOptions } from '../replay/options.ts';
import type { ReplayPlan } from '../replay/plan.ts';
import { inputsOf, replayRecordIn } from '../replay/record.ts';
import { type Command, flagOf, tell } from './command.ts';

const MOST_SHARDS = 100_000;

const options = planOptions.extend({
  shards: countBetween(1, MOST_SHARDS).describe('Tasks in all; they go into as many arrays as the cluster needs'),
  threads: countBetween(1, MOST_THREADS).default(1).describe('Cores for each task'),
  throttle: countBetween(1, MOST_SHARDS).optional().describe('The most tasks that may run at once'),
  sbatch: z
    .array(z.string())
    .default([])
    .describe('An option for every job, as in --sbatch=--time=1:00:00; may repeat'),
  out: text('a path').describe('The folder for the scripts, the shards and the merged result'),
  force: outputOptions.force.describe('Replace the scripts there, and any results of other input or settings'),
});

export const slurm: Command<typeof options> = {
  usage: 'slurm <paths..>',
  summary: 'Write the Slurm jobs that replay in shards and merge them',
  options,
  async execute({ shards, threads, throttle, sbatch, out, force, ...planned }) {
    // Bad input is better found here than in every task of the array.
    const { planReplay } = await import('../replay/plan.ts');
    const plan = await planReplay(planned, WHOLE, tell);
    const directory = process.cwd();
    const record: JobsRecord = { command: 'slurm', of: 'replay', options: planned, directory, shards };
    const scripts = slurmScripts({
      program: [process.execPath, ...process.execArgv, process.argv[1]],
      command: [record.of, ...argumentsOf(planned)],
      directory,
      folder: resolve(out),
      shards,
      threads,
      throttle,
      sbatch,
    });
    const folder = OutputFolder.claim(out, {
      force,
      inputs: inputsOf(plan.record),
      writes: ['settings', 'script'],
      parts: { name: PART_NAME, isCurrent: (path) => isPartOf(plan, shards, path) },
    });
    await folder.during(() => {
      folder.writeJson('settings', record);
      for (const [name, script] of Object.entries(scripts)) folder.write(name, sealed(script, 'script'));
    });
    const json = { submit: join(out, 'submit.sh'), merged: join(out, MERGED) };
    return { json, text: `Submit the jobs with: sh ${json.submit}\nThe result will be in ${json.merged}` };
  },
};

/** Whether these jobs would write the same there, so that new scripts, as for a longer time limit, cost no work. */
function isPartOf(plan: ReplayPlan, shards: number, path: string): boolean {
  const record = replayRecordIn(path);
  if (record?.fingerprint !== plan.record.fingerprint) return false;
  const { number, of } = record.shard;
  return record.command === 'merge'
    ? basename(path) === MERGED
    : basename(path) === shardFolderName(number) && of === shards;
}

function argumentsOf({ paths, ...flags }: z.output<typeof planOptions>): string[] {
  const words = Object.entries(flags).flatMap(([key, value]) =>
    [value ?? []].flat().map((one) => `${flagOf(key)}=${one}`),
  );
  return [...paths, ...words];
}
