import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { cpuQuota } from '../../zones/threads/cores.ts';
import { startLasting, TaskPool } from '../../zones/threads/thread-pool.ts';
import { workspace } from '../support/command.ts';

const { path, write } = workspace();

const unified = (group) => `30 24 0:26 ${group} /sys/fs/cgroup rw,nosuid shared:4 - cgroup2 cgroup2 rw\n`;
const LEGACY = `31 24 0:27 / /sys/fs/cgroup/cpuset rw - cgroup cgroup rw,cpuset
32 24 0:28 /docker/1f /sys/fs/cgroup/cpu,cpuacct rw - cgroup cgroup rw,cpu,cpuacct\n`;
const legacyQuota = (quota) => ({
  'cpu,cpuacct/cpu.cfs_quota_us': `${quota}\n`,
  'cpu,cpuacct/cpu.cfs_period_us': '100000\n',
});

test.each([
  ['a container', 1.5, '0::/\n', unified('/'), { 'cpu.max': '150000 100000\n' }],
  ['a parent', 2, '0::/a/b\n', unified('/'), { 'a/cpu.max': '200000 100000\n', 'a/b/cpu.max': '800000 100000\n' }],
  ['no quota', Infinity, '0::/a\n', unified('/'), { 'a/cpu.max': 'max 100000\n', 'b/cpu.max': '1000 100000\n' }],
  ['version 1', 4, '3:cpuset:/\n2:cpu,cpuacct:/docker/1f\n', LEGACY, legacyQuota(400_000)],
  ['version 1 without a quota', Infinity, '2:cpu,cpuacct:/docker/1f\n', LEGACY, legacyQuota(-1)],
  ['no cgroups', Infinity, '', '', {}],
])('%s gives a quota of %s cores', (root, quota, groups, mounts, files) => {
  write(`${root}/proc/self/cgroup`, groups);
  write(`${root}/proc/self/mountinfo`, mounts);
  for (const [name, content] of Object.entries(files)) write(`${root}/sys/fs/cgroup/${name}`, content);
  expect(cpuQuota(path(root))).toBe(quota);
});

function workerOf(name, code) {
  write(`${name}.ts`, code);
  return pathToFileURL(path(name));
}

test('threads that cannot start fail every task, and not the process', async () => {
  const pool = new TaskPool(workerOf('broken', 'throw new Error("no room")'), 2, null);
  const replies = await Promise.allSettled(Array.from({ length: 20 }, (_, task) => pool.run(task)));
  await pool.close();
  expect(replies.filter(({ status }) => status === 'fulfilled')).toEqual([]);
  expect(replies[19].reason.message).toContain('a worker thread died');
});

test('a thread that fails between tasks fails the next, and not the process', async () => {
  const pool = new TaskPool(workerOf('idle', 'export default () => 1'), 1, null);
  expect(await pool.run(0)).toBe(1);
  pool.piscina.threads[0].emit('error', new Error('out of memory'));
  await expect(pool.run(0)).rejects.toThrow('a worker thread died (out of memory)');
  await pool.close();
});

test('tasks are begun in the order given, so the costliest can go first', async () => {
  const pool = new TaskPool(workerOf('counting', 'let begun = 0; export default () => begun++'), 1, null);
  const order = Array.from({ length: 20 }, (_, task) => task);
  expect(await Promise.all(order.map((task) => pool.run(task)))).toEqual(order);
  await pool.close();
});

test('a lasting thread that throws is reported with its task', async () => {
  const code = `import { threadId } from 'node:worker_threads';
    export default ({ name }) => { setImmediate(() => { if (name === 'b') throw new Error('gone'); }); return threadId; };`;
  const deaths = [];
  const onDeath = ({ name }, { message }) => deaths.push([name, message]);
  const piscina = startLasting(workerOf('lasting', code), null, [{ name: 'a' }, { name: 'b' }], onDeath);
  while (deaths.length === 0) await sleep(5);
  expect(deaths).toEqual([['b', 'gone']]);
  await piscina.destroy();
});
