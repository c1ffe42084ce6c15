import { appendFileSync, existsSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { tableFromArrays, tableToIPC } from 'apache-arrow';
import { describe, expect, test } from 'vitest';
import { burnerFor, CARBON_OXYGEN, l1, trajectoryOf } from '../cases/burning.ts';
import { workspace } from '../support/command.ts';

const { splitburn, json, path, write, arrow } = workspace();

const SMALL = '--network alpha16 --composition c12=0.5,o16=0.5';

const rowsOf = (peak) => [
  [0, peak, 1e7],
  [0.3, 1e9, 1e5],
];
const csvOf = (rows, header = 'time,T,rho') => `${header}\n${rows.join('\n')}\n`;
const alone = (rows, composition = CARBON_OXYGEN) =>
  burnerFor({ screening: 'chabrier-potekhin' })(composition, trajectoryOf(rows)).X;
const compositionsIn = (out) => readFileSync(path(out, 'compositions.arrow'));

const PEAKS = { z1: 3e9, z2: 4e9, z10: 6e9 };
const expected = Object.entries(PEAKS).map(([name, peak]) => ({
  name,
  massFractions: alone(rowsOf(peak)),
  peakTemperature: peak,
  peakDensity: 1e7,
  finalTemperature: 1e9,
  ye: expect.closeTo(0.5, 14),
}));
const longRows = Object.entries(PEAKS).flatMap(([name, peak]) => rowsOf(peak).map((row) => [name, ...row]));

mkdirSync(path('few'));
for (const [name, peak] of Object.entries(PEAKS)) write(`few/${name}`, csvOf(rowsOf(peak)));
write('grouped.csv', csvOf(longRows, 'id,time,T,rho'));
write(
  'interleaved.csv',
  csvOf(
    longRows.toSorted((a, b) => a[1] - b[1]),
    'id,time,T,rho',
  ),
);
const column = (i) => longRows.map((row) => row[i]);
write(
  'table.arrow',
  tableToIPC(tableFromArrays({ id: column(0), time: column(1), temperature: column(2), density: column(3) }), 'file'),
);

test.each(['few', 'few/z1 few/z2 few/z10', 'grouped.csv', 'interleaved.csv', 'table.arrow'])(
  '%s gives each zone as if burnt alone, in order',
  async (input) => {
    const { zones, failed } = await json(`replay ${input} ${SMALL} --end-time 0.3`);
    expect([zones, failed]).toEqual([expected, []]);
  },
);

test("each zone's own mass and composition weigh the yields, by isotope and by element", async () => {
  write('list.csv', 'name;mass;he4;C12\nz1;2;0;1\nz2;0,5;1;0\nz10;0;0;1\n');
  const { yields, elementYields } = await json('replay few --tracers list.csv --network alpha16 --end-time 0.3');
  const [first, second] = [alone(rowsOf(3e9), { c12: 1 }), alone(rowsOf(4e9), { he4: 1 })];
  for (const name of Object.keys(first)) expect(yields[name]).toBeCloseTo(2 * first[name] + 0.5 * second[name], 12);
  expect(elementYields.ni).toBe(yields.ni56);
});

test('a zone that begins hot may begin in NSE', async () => {
  const { zones } = await json('replay few --nse-above 5e9 --end-time 0');
  const nse = await json('burn --composition nse --temperature 6e9 --density 1e7 --time 0');
  expect(zones[0].massFractions.c12).toBeCloseTo(0.5, 12);
  expect(l1(zones[2].massFractions, nse.massFractions)).toBeLessThan(1e-12);
});

test('a history can be carried on as a free expansion', async () => {
  const free = (end) =>
    Array.from({ length: 400 }, (_, i) => (end * i) / 399).map((t) => [t, 5.5e9 / (1 + 5 * t), 1e7 / (1 + 5 * t) ** 3]);
  write('short.csv', csvOf(free(0.01)));
  const { zones } = await json(`replay short.csv ${SMALL} --expand-to 1`);
  expect(l1(zones[0].massFractions, alone(free(1)))).toBeLessThan(5e-3);
  expect(l1(zones[0].massFractions, alone(free(0.01)))).toBeGreaterThan(0.05);
});

test('yields decay for a given time', async () => {
  write(
    'cold.csv',
    csvOf([
      [0, 1e6, 1],
      [1e-9, 1e6, 1],
    ]),
  );
  const { decayedYields } = await json('replay cold.csv --network cno --composition n13=1 --decay-time 597.9');
  expect([decayedYields.n13, decayedYields.c13]).toEqual([expect.closeTo(0.5, 2), expect.closeTo(0.5, 2)]);
});

test('a bad zone is listed with its reason, the rest finish, and names stay text in a spreadsheet', async () => {
  write(
    'mixed.csv',
    csvOf(
      [...rowsOf(3e9).map((row) => ['=1+1', ...row]), ['bad', 0, 3e9, 1e7], ['bad', 1, 3e9, -1], ['007', 0, 3e9, 1e7]],
      'id,time,T,rho',
    ),
  );
  const { status, stdout, stderr } = await splitburn(`replay mixed.csv ${SMALL} --out mixed --csv --json`);
  expect([status, JSON.parse(stdout).failed]).toEqual([1, ['bad']]);
  expect(stderr).toContain('mixed.csv:5: temperature and density must be positive');
  expect(readFileSync(path('mixed', 'compositions.csv'), 'utf8')).toMatch(/\n"'=1\+1",.*\n"'007",/);
  expect(
    arrow('mixed', 'compositions.arrow')
      .toArray()
      .map(({ name, si28 }) => [name, si28]),
  ).toEqual([
    ['=1+1', expected[0].massFractions.si28],
    ['007', 0],
  ]);
});

test("a run's folder gives back the run's yields", { tags: 'slow' }, async () => {
  const run = await json('run --network alpha16 --zones 400 --out run');
  const { yields, zones } = await json('replay run');
  expect(zones).toHaveLength(400);
  for (const name of Object.keys(yields)) expect(Math.abs(yields[name] - run.yields[name]), name).toBeLessThan(0.01);
});

describe('in pieces', () => {
  write(
    'many.csv',
    csvOf(
      Array.from({ length: 1500 }, (_, i) => rowsOf(3e9 + 2e6 * i).map((row) => [i, ...row])).flat(),
      'id,time,T,rho',
    ),
  );
  const line = `replay many.csv ${SMALL} --mass 2`;
  let wholeReplay = null;
  const whole = () => (wholeReplay ??= json(`${line} --out whole`));
  const steady = ({ burnSeconds, out, ...rest }) => rest;

  test('shards merge to the unsharded replay bit for bit, and a wrong set of them is refused', {
    tags: 'slow',
  }, async () => {
    for (const i of [1, 2, 3]) await json(`${line} --shard ${i}/3 --out shard${i}`);
    expect(steady(await json('merge shard3 shard1 shard2 --out merged'))).toEqual(steady(await whole()));
    expect(compositionsIn('merged').equals(compositionsIn('whole'))).toBe(true);

    await json(`${line} --shard 3/3 --tolerance 1e-2 --out other`);
    for (const [shards, clue] of [
      ['shard1 shard3', 'missing: 2'],
      ['shard1 shard2 shard2', 'both shard 2'],
      ['shard1 shard2 other', 'differ'],
    ]) {
      const { status, stderr } = await splitburn(`merge ${shards}`);
      expect([status, stderr]).toEqual([2, expect.stringContaining(clue)]);
    }
  });

  test.each([
    ['SIGKILL', `${line} --out SIGKILL`],
    ['SIGINT', 'resume SIGINT'],
  ])('after %s it goes on, bit for bit, without redoing finished zones', { tags: 'slow' }, async (signal, again) => {
    const journal = path(signal, 'journal.jsonl');
    const running = splitburn(`${line} --out ${signal} --threads 1`);
    while (!existsSync(journal) || statSync(journal).size < 20_000) await sleep(5);
    running.child.kill(signal);
    await running;
    const kept = readFileSync(journal, 'utf8').replace(/[^\n]*$/, '');
    appendFileSync(journal, '{"index":99,"na');
    expect(existsSync(path(signal, 'summary.json'))).toBe(false);
    expect((await splitburn(`${line} --tolerance 1e-2 --out ${signal}`)).status).toBe(2);

    expect(steady(await json(`${again} --threads 2`))).toEqual(steady(await whole()));
    expect(compositionsIn(signal).equals(compositionsIn('whole'))).toBe(true);
    // Each line has its zone's own timing, so a zone that had been redone would differ.
    expect(readFileSync(journal, 'utf8').startsWith(kept)).toBe(true);
  });
});
