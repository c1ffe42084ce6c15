import { existsSync } from 'node:fs';
import { join } from 'node:path';
import * as z from 'zod';
import { openOutput, outputOptions } from '../input/options.ts';
import { text } from '../input/schema.ts';
import { OutputFolder } from '../output/folder.ts';
import { CALCULATIONS } from '../paper/calculations.ts';
import { compareSizes, LARGE_NETWORK } from '../paper/network-size.ts';
import { rerun } from '../paper/rerun.ts';
import { comparisonTables } from '../paper/tables.ts';
import { type Command, tell } from './command.ts';

const options = z.object({
  data: text('a path')
    .default(join(process.env.SPLITBURN_SHARED ?? '../shared', 'data'))
    .describe("A folder that holds FERN's data files in fern/"),
  ...outputOptions,
});

export const paper: Command<typeof options> = {
  usage: 'paper',
  summary: "Rerun the paper's calculations and draw their plots",
  options,
  async execute(given) {
    const folder = openOutput(given) ?? OutputFolder.named('paper');
    const skipped: string[] = [];
    const begin = (title: string, needs: string | undefined): boolean => {
      const canRun = needs === undefined || existsSync(join(given.data, needs));
      if (!canRun) skipped.push(title);
      tell(canRun ? title : `skipping "${title}": it needs ${needs}, which is not in ${given.data} (see --data)`);
      return canRun;
    };

    const calculations = CALCULATIONS.flatMap((calculation) => {
      const { id, title, needs, published } = calculation;
      if (!begin(title, needs)) return [];
      const { figure, ...outcomes } = rerun(calculation, given.data);
      folder.write(`figures/${id}.svg`, figure);
      return [{ id, title, published, ...outcomes }];
    });
    const sizes = begin('alpha16 against 150 isotopes', LARGE_NETWORK) ? compareSizes(given.data) : undefined;
    if (sizes) folder.write('figures/network-size.svg', sizes.figure);

    const json = { calculations, networkSize: sizes?.comparisons ?? [], skipped, out: folder.path };
    const tables = comparisonTables(calculations, json.networkSize);
    folder.write('comparison.md', `${tables}\n`);
    folder.writeJson('summary', json);
    return { json, text: `${tables}\n\nThe plots are in ${join(folder.path, 'figures')}` };
  },
};
