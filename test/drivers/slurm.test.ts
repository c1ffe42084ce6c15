// The scripts that `slurm` writes, run in a shell. test/slurm/run tries them under a real Slurm.
/** @module-tag slow */
import { chmodSync, cpSync, existsSync, readFileSync, rmSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { workspace } from '../support/command.ts';

const { splitburn, shell, json, path, write } = workspace();

const historiesAt = (t9) =>
  `id,time,T9,rho\n${[1, 2, 3].map((id) => `${id},0,${t9},${id}e7\n${id},1e-3,2,1e7\n`).join('')}`;
write('zones.csv', historiesAt(3));
write('bin/scontrol', '#!/bin/sh\necho "MaxArraySize            = $MAX_ARRAY_SIZE"\n');
chmodSync(path('bin', 'scontrol'), 0o755);
cpSync(resolve(import.meta.dirname, '../support/sbatch'), path('bin', 'sbatch'));

/** Returns the arguments of each call of sbatch. */
async function submit(jobs, maxArraySize = 1001) {
  write('sbatch.log', '');
  const settings = `PATH="$PWD/bin:$PATH" SBATCH_LOG="$PWD/sbatch.log" MAX_ARRAY_SIZE=${maxArraySize}`;
  const { status, stderr } = await shell(`${settings} sh "${jobs}/submit.sh"`);
  expect([status, stderr]).toEqual([0, '']);
  return text('sbatch.log').trim().split('\n');
}

const text = (...names) => readFileSync(path(...names), 'utf8');
const mergedYields = (jobs) => JSON.parse(text(jobs, 'merged', 'summary.json')).yields;

test('shards go into as many arrays as MaxArraySize needs, which take turns under a throttle', async () => {
  const jobs = "Kim's jobs";
  await shell(`splitburn slurm zones.csv --shards 3 --throttle 2 --sbatch=--time=5 --out "${jobs}"`);
  const [first, second, merge] = await submit(jobs, 3);
  expect(first).toMatch(/--time=5 .*--array 1-2%2 --cpus/);
  expect(second).toContain('--array 1-1%2 --dependency afterany:1 ');
  expect(merge).toContain('--dependency afterany:1:2 ');
  expect(mergedYields(jobs)).toEqual((await json('replay zones.csv')).yields);
});

test('a grid goes through the same scripts, and new values leave nothing of its old shards', async () => {
  const grid = 'sod --zones 20 --no-wasm --vary end_time=0.1,0.2';
  await json(`slurm ${grid} --shards 3 --out grid-jobs`);
  await submit('grid-jobs');
  await json(`grid ${grid} --threads 1 --out whole-grid`);
  expect(text('grid-jobs', 'merged', 'yields.csv')).toBe(text('whole-grid', 'yields.csv'));
  await json(`slurm grid ${grid} --shards 3 --threads 2 --out grid-jobs --force`);
  expect(existsSync(path('grid-jobs', 'merged', 'yields.csv'))).toBe(true);
  await json(`slurm ${grid},0.3 --shards 3 --out grid-jobs --force`);
  expect(['merged', 'shard-1', 'shard-2'].filter((part) => existsSync(path('grid-jobs', part)))).toEqual([]);
});

test('with new physics, --force leaves nothing of the old shards', async () => {
  await json('slurm zones.csv --shards 2 --out physics');
  await submit('physics');
  const old = mergedYields('physics');
  write('physics/shard-1/notes.txt', 'mine');
  const changed = 'zones.csv --screening none';
  await json(`slurm ${changed} --shards 2 --out physics --force`);
  const hasOldResult = existsSync(path('physics', 'merged'));
  await submit('physics');
  expect(mergedYields('physics')).not.toEqual(old);
  expect(mergedYields('physics')).toEqual((await json(`replay ${changed}`)).yields);
  expect([hasOldResult, text('physics', 'shard-1', 'notes.txt')]).toEqual([false, 'mine']);
});

test('with the same physics, finished shards are kept, and the others go on', async () => {
  await json('slurm zones.csv --shards 2 --out again');
  await submit('again');
  const yields = mergedYields('again');
  const written = () => statSync(path('again', 'shard-1', 'summary.json'), { bigint: true }).mtimeNs;
  const before = written();
  for (const part of ['shard-2', 'merged']) rmSync(path('again', part, 'summary.json'));
  await json('slurm zones.csv --shards 2 --sbatch=--time=9 --out again --force');
  await submit('again');
  expect([written(), mergedYields('again')]).toEqual([before, yields]);
});

test('shards whose input has changed since are neither skipped nor merged', async () => {
  write('changing.csv', historiesAt(3));
  await json('slurm changing.csv --shards 1 --out input');
  await submit('input');
  rmSync(path('input', 'merged'), { recursive: true });
  write('changing.csv', historiesAt(4));
  await submit('input');
  expect(existsSync(path('input', 'merged'))).toBe(false);
  expect(text('input', 'shard-1.log')).toContain('finished replay of other input or settings');
  expect(text('input', 'merge.log')).toContain('splitburn slurm --force');
});

test('shards of other settings are earlier results, even without their scripts', async () => {
  await json('replay zones.csv --shard 1/3 --out bare/shard-1');
  const { status, stderr } = await splitburn('slurm zones.csv --shards 2 --out bare');
  expect([status, stderr]).toEqual([2, expect.stringContaining('holds earlier results')]);
});
