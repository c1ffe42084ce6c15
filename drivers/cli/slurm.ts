import { join, resolve } from 'node:path';
import * as z from 'zod';
import { MOST_THREADS } from '../../src/limits.ts';
import { outputOptions } from '../input/options.ts';
import { countBetween, text } from '../input/schema.ts';
import { WHOLE } from '../input/shard.ts';
import { OutputFolder } from '../output/folder.ts';
import { planOptions } from '../replay/options.ts';
import { type Command, flagOf, tell } from './command.ts';

const options = planOptions.extend({
  shards: countBetween(1, 100_000).describe('Tasks in the array job'),
  threads: countBetween(1, MOST_THREADS).default(1).describe('Cores for each task'),
  sbatch: z
    .array(z.string())
    .default([])
    .describe('An option for both jobs, as in --sbatch=--time=1:00:00; may repeat'),
  out: text('a path').describe('The folder for the scripts, the shards and the merged result'),
  force: outputOptions.force,
});

export const slurm: Command<typeof options> = {
  usage: 'slurm <paths..>',
  summary: 'Write the Slurm jobs that replay in shards and merge them',
  options,
  async execute({ shards, threads, sbatch, out, force, ...planned }) {
    // Bad input is better found here than in every task of the array.
    const { planReplay } = await import('../replay/plan.ts');
    await planReplay(planned, WHOLE, tell);
    const folder = new OutputFolder(out, force ? 'replace' : 'refuse');
    const inFolder = (name: string) => shellWord(resolve(out, name));
    const program = [process.execPath, ...process.execArgv, process.argv[1]].map(shellWord).join(' ');
    const script = (lines: readonly string[]) => `#!/bin/sh\nset -eu\n${lines.join('\n')}\n`;

    const shardFolder = `${inFolder('shard-')}"$SLURM_ARRAY_TASK_ID"`;
    const replay = `${program} replay ${argumentsOf(planned)} --threads ${threads} --shard "$SLURM_ARRAY_TASK_ID/${shards}" --out ${shardFolder}`;
    folder.write(
      'shard.sbatch',
      script([
        `cd ${shellWord(process.cwd())}`,
        '# Submitted again, a finished shard is left alone and an unfinished one goes on.',
        `test -e ${shardFolder}/summary.json || exec ${replay}`,
      ]),
    );
    folder.write(
      'merge.sbatch',
      script([`cd ${inFolder('')}`, `exec ${program} merge $(seq -f shard-%.0f ${shards}) --out merged`]),
    );
    const submit = `sbatch --parsable --chdir ${inFolder('')} ${sbatch.map(shellWord).join(' ')}`.trim();
    folder.write(
      'submit.sh',
      script([
        `array=$(${submit} --job-name splitburn --array 1-${shards} --cpus-per-task ${threads} --output shard-%a.log ${inFolder('shard.sbatch')})`,
        '# afterany, because a shard with a bad tracer exits with 1. The merge itself refuses an unfinished shard.',
        `${submit} --job-name splitburn-merge --dependency "afterany:\${array%%;*}" --output merge.log ${inFolder('merge.sbatch')}`,
      ]),
    );
    const json = { submit: join(out, 'submit.sh'), merged: join(out, 'merged') };
    return { json, text: `Submit the jobs with: sh ${json.submit}\nThe result will be in ${json.merged}` };
  },
};

const shellWord = (word: string): string => (/^[\w./:=,+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

function argumentsOf({ paths, ...flags }: z.output<typeof planOptions>): string {
  const words = Object.entries(flags).flatMap(([key, value]) =>
    [value ?? []].flat().map((one) => `${flagOf(key)}=${one}`),
  );
  return [...paths, ...words].map(shellWord).join(' ');
}
