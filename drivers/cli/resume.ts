import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import * as z from 'zod';
import { InputError } from '../../src/errors.ts';
import { reading } from '../../src/formats/files.ts';
import { movedRateOptions, newPlacesOfRates, type RatePlaces } from '../input/moved-rates.ts';
import { threadsOption } from '../input/options.ts';
import { text, validate } from '../input/schema.ts';
import { readStored } from '../output/folder.ts';
import { isFinished, readReplayRecord } from '../replay/record.ts';
import { type Command, flagOf, type Outcome } from './command.ts';
import { watched } from './progress.ts';
import { replay } from './replay.ts';
import { outcomeOfRun } from './run.ts';

const options = z.object({
  dir: text('a folder').describe('The output folder of the run or replay'),
  threads: threadsOption,
  ...movedRateOptions,
});

export const resume: Command<typeof options> = {
  usage: 'resume <dir>',
  summary: "Go on from a run's last checkpoint, or a replay's last zone",
  options,
  async execute({ dir, ...given }) {
    if (readStored<{ command: string }>(dir, 'settings').command === 'replay') return resumeReplay(dir, given);
    const { resumeRun } = await import('../simulate/job.ts');
    return outcomeOfRun(await watched('run', 'steps', (watcher) => resumeRun(dir, given, watcher)), given.threads);
  },
};

function resumeReplay(dir: string, { threads, ...moved }: RatePlaces & { readonly threads: number }): Promise<Outcome> {
  const record = readReplayRecord(dir);
  if (isFinished(dir)) throw new InputError(`${dir}: this replay has finished; its results are in summary.json there`);
  const former = validate(replay.options, record.options, flagOf);
  const places = newPlacesOfRates({ ...record, options: former }, dir, moved);
  const out = resolve(dir);
  // If that is gone, the input may have moved here. The replay's fingerprint tells whether it is the same.
  if (existsSync(record.directory)) reading(record.directory, () => process.chdir(record.directory));
  return replay.execute({ ...former, ...places, out, threads, force: false });
}
