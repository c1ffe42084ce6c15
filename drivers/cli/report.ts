import { existsSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { InputError } from '../../src/errors.ts';
import { text } from '../input/schema.ts';
import type { Command } from './command.ts';

const options = z.object({
  dir: text('a folder').describe('The output folder of a run, a replay or a burn'),
  out: text('a path').optional().describe('An .html file, or a folder for report.html; by default the same folder'),
  force: z.boolean().default(false).describe('Replace a file that --out names'),
});

export const report: Command<typeof options> = {
  usage: 'report <dir>',
  summary: 'Draw the results in a folder, as one HTML file that works offline',
  options,
  async execute({ dir, out, force }) {
    const path = out !== undefined && /\.html?$/i.test(out) ? out : join(out ?? dir, 'report.html');
    if (out !== undefined && existsSync(path) && !force)
      throw new InputError(`${path} exists; choose another --out, or replace it with --force`);
    const { writeReport } = await import('../report/write.ts');
    writeReport(dir, path);
    return { json: { report: path }, text: `Open ${path} in a browser` };
  },
};
