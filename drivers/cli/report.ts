import { join } from 'node:path';
import * as z from 'zod';
import { InputError } from '../../src/errors.ts';
import { text } from '../input/schema.ts';
import { jobNamed } from '../jobs/catalogue.ts';
import type { Command } from '../jobs/command.ts';
import type { Report } from '../report/model.ts';
import { SingleFile } from '../store/single-file.ts';
import { readStored } from '../store/stored.ts';

const options = z.object({
  dirs: z.array(z.string()).min(1).describe('The output folder of any job, or those of several runs and grids'),
  out: text('a path')
    .optional()
    .describe('An .html file, or a folder for report.html; by default the one folder, or else here'),
  force: z.boolean().default(false).describe('Replace an earlier report at --out'),
});

export const command: Command<typeof options> = {
  options,
  async execute({ dirs, out, force }) {
    const only = dirs.length === 1 ? dirs[0] : undefined;
    const path = out !== undefined && /\.html?$/i.test(out) ? out : join(out ?? only ?? '.', 'report.html');
    const file = new SingleFile(path, 'report', { force: force || (out === undefined && only !== undefined) });
    const { pageOf } = await import('../report/html.ts');
    file.write(
      pageOf(
        only === undefined ? (await import('../jobs/grid/comparison.ts')).comparisonReport(dirs) : await reportOn(only),
      ),
    );
    return { json: { report: path }, text: `Open ${path} in a browser` };
  },
};

/** A merge is reported as the job whose shards it joined. */
const MERGES: Readonly<Record<string, string>> = { merge: 'replay', 'grid-merge': 'grid' };

async function reportOn(folder: string): Promise<Report> {
  const { command: name } = readStored<{ command: string }>(folder, 'settings');
  if (name === 'slurm')
    throw new InputError(`${folder} holds Slurm jobs; report on ${join(folder, 'merged')} once they have run`);
  const job = await jobNamed(MERGES[name] ?? name);
  if (!job) throw new InputError(`${folder} holds the results of ${name}, which has no report`);
  return job.report(folder).catch((error) => {
    if (!(error instanceof TypeError || error instanceof SyntaxError)) throw error;
    throw new InputError(`${folder}: its files are damaged, or do not belong together (${error.message})`, {
      cause: error,
    });
  });
}
