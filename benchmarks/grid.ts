// What a grid gains from a second thread. SPLITBURN_GRID_FLAGS="--zones 20" tries it out quickly.
import { deepStrictEqual } from 'node:assert';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { timeJob, timePair } from './command.ts';
import { scratchFolder } from './scratch.ts';
import { printTable, ratio } from './table.ts';
import { sideBySide } from './timing.ts';

/** The ten stars of Shen et al. 2018, as in docs/grids.md. */
const STARS = '--vary star.mass=0.8,0.85,0.9,1.0,1.1 --vary star.metallicity=0,0.02';

const steady = ({ burnSeconds, wallSeconds, out, ...rest }: Record<string, unknown>) => rest;
const summaryIn = (...names: string[]) => JSON.parse(readFileSync(join(...names, 'summary.json'), 'utf8'));

export function benchGrid(): void {
  const flags = process.env.SPLITBURN_GRID_FLAGS ?? '';
  const line = (...words: string[]) => [...words, flags].join(' ').trim();
  const [one, two, pair] = sideBySide([
    ...[1, 2].map((threads) => () => timeJob(line('grid', STARS, `--threads ${threads}`), `grid-${threads}`)),
    () => timePair(line('grid', STARS, '--threads 1 --shard 1/2'), line('grid', STARS, '--threads 1 --shard 2/2')),
  ]);
  printTable(`The ten stars of Shen et al. 2018 ${flags}`, [
    ['How', 'Seconds', 'Speed-up', 'Peak memory, MB'],
    ['One thread', one.seconds.toFixed(1), '', one.megabytes.toFixed(0)],
    ['Two threads', two.seconds.toFixed(1), ratio(one.seconds / two.seconds), two.megabytes.toFixed(0)],
    ['Two processes, a shard each', pair.seconds.toFixed(1), ratio(one.seconds / pair.seconds), ''],
  ]);

  const merged = timeJob(`merge ${join(scratchFolder, 'first')} ${join(scratchFolder, 'second')}`, 'grid-merged');
  deepStrictEqual(
    [one, two, merged].map(({ models }) => models.length),
    [10, 10, 10],
  );
  for (const [i, { values }] of one.models.entries()) {
    const keys = Object.entries(values).map(([key, value]) => `--set ${key}=${value}`);
    const own = steady(summaryIn(timeJob(line('run', ...keys)).out));
    for (const { models } of [one, two, merged]) deepStrictEqual(steady(summaryIn(models[i].out)), own);
  }
  console.log('\nIn all three, every model has the same bits as its own run.');
}
