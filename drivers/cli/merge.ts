import { resolve } from 'node:path';
import * as z from 'zod';
import { InputError } from '../../src/errors.ts';
import { openOutput, outputOptions } from '../input/options.ts';
import { WHOLE } from '../input/shard.ts';
import { OutputFolder } from '../output/folder.ts';
import { Journal } from '../replay/journal.ts';
import { interleave, orderShards } from '../replay/merge.ts';
import { finishReplay } from '../replay/summary.ts';
import { tally } from '../replay/tally.ts';
import { type Command, tell } from './command.ts';
import { outcomeOfReplay } from './replay.ts';

const options = z.object({
  dirs: z.array(z.string()).describe('The output folder of every shard'),
  csv: z.boolean().default(false).describe('Write the compositions as CSV too'),
  ...outputOptions,
});

export const merge: Command<typeof options> = {
  usage: 'merge <dirs..>',
  summary: 'Join the shards of a replay',
  options,
  async execute(given) {
    const { record: ofShard, ordered } = orderShards(given.dirs);
    if (ordered.some((shard) => resolve(shard) === resolve(given.out ?? '')))
      throw new InputError('--out must not be one of the shards');
    // Reading every zone once shows a damaged shard before any earlier result has been replaced.
    tally(interleave(ordered, ofShard.zones), ofShard.species.length);

    const record = { ...ofShard, command: 'merge', shard: WHOLE } as const;
    const folder = openOutput(given) ?? OutputFolder.named('merge');
    const journal = new Journal(folder.path);
    folder.writeJson('settings', record);
    journal.open();
    for (const result of interleave(ordered, record.zones)) journal.append([result]);
    const withCsv = given.csv || record.options.csv === true;
    const threads = ordered.length * Number(record.options.threads);
    return outcomeOfReplay(await finishReplay({ record, folder, isKept: true, withCsv, threads }, tell));
  },
};
