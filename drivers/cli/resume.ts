import { resolve } from 'node:path';
import { z } from 'zod';
import { InputError } from '../../src/errors.ts';
import { reading } from '../input/files.ts';
import { text, validate } from '../input/schema.ts';
import { isFinished, readReplayRecord } from '../replay/record.ts';
import { type Command, flagOf } from './command.ts';
import { threadsOption } from './options.ts';
import { replay } from './replay.ts';

const options = z.object({
  dir: text('a folder').describe('The output folder of the replay'),
  threads: threadsOption,
});

export const resume: Command<typeof options> = {
  usage: 'resume <dir>',
  summary: 'Go on with a replay that was interrupted',
  options,
  async execute({ dir, threads }) {
    const record = readReplayRecord(dir);
    if (isFinished(dir))
      throw new InputError(`${dir}: this replay has finished; its results are in summary.json there`);
    const out = resolve(dir);
    reading(record.directory, () => process.chdir(record.directory));
    return replay.execute(validate(replay.options, { ...record.options, out, threads, force: false }, flagOf));
  },
};
