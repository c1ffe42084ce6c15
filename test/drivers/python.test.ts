import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { workspace } from '../support/command.ts';
import { ROOT } from '../support/examples.ts';

const PYTHON = process.env.SPLITBURN_PYTHON ?? 'python3';
const { json, path, arrow } = workspace();

test("the manual's Python example plots the last snapshot, and calls nothing deprecated", async ({ skip }) => {
  const hasPackages = spawnSync(PYTHON, ['-c', 'import pyarrow, matplotlib']).status === 0;
  skip(!hasPackages, 'it needs pyarrow and matplotlib, in python3 or in $SPLITBURN_PYTHON');
  await json('run --network alpha16 --zones 30 --set end_time=0.2 --set snapshots=3 --out runs/mine');
  const [, example] = /```python\n(.*?)```/s.exec(readFileSync(join(ROOT, 'docs/output.md'), 'utf8'));
  const script = `${example}\nprint(json.dumps(list(plt.gca().lines[0].get_ydata())))`;
  const strict = ['DeprecationWarning', 'FutureWarning'].flatMap((kind) => ['-W', `error::${kind}:__main__`]);
  const plotted = execFileSync(PYTHON, [...strict, '-c', script], { cwd: path(), encoding: 'utf8' });

  const last = arrow('runs/mine/snapshots/0003.arrow');
  const nickel = JSON.parse(last.schema.metadata.get('species')).indexOf('ni56');
  expect(JSON.parse(plotted)).toEqual(last.toArray().map(({ massFractions }) => massFractions.get(nickel)));
});
