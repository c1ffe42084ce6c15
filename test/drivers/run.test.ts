import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { workspace } from '../support/command.ts';

const { splitburn, json, path, arrow, write, signalled } = workspace();

const sum = (values) => [...values].reduce((a, b) => a + b, 0);
const filesIn = (out, folder) => readdirSync(path(out, folder)).sort();
const historyOf = (out) => filesIn(out, 'history').flatMap((name) => arrow(out, 'history', name).toArray());

describe('the default white dwarf', () => {
  let run = {};
  beforeAll(async () => {
    run = await json('run --out default');
  });

  test('detonates, conserving energy and mass, without fallback', () => {
    expect(run).toMatchObject({
      network: 'full',
      hydroNetwork: 'ia-small',
      method: 'asy-pe',
      zones: 1000,
      tracers: 100,
      fallbackSteps: 0,
      warnings: [],
    });
    expect(Math.abs(run.energyGap)).toBeLessThan(0.005);
    expect(run.energyError).toBeLessThan(1e-10);
    expect(sum(Object.values(run.yields))).toBeCloseTo(1.031, 2);
    expect(run.frontSpeed).toBeGreaterThan(1e9);
  });

  // Our own, on 1,600 equal zones. Shen et al. 2018 have 0.58 of Ni56 at 1.0 solar masses and 0.83 at 1.1.
  test('has its known yields and energy, to 3%', () => {
    const known = { ni56: 0.639, si28: 0.159 };
    for (const [name, mass] of Object.entries(known))
      expect(Math.abs(run.yields[name] / mass - 1), name).toBeLessThan(0.03);
    expect(Math.abs(run.kineticEnergy / 1.26e51 - 1)).toBeLessThan(0.03);
  });

  test('has from its tracers the yields of all its zones', { tags: 'slow', timeout: 900_000 }, async () => {
    const { yields, zones, network } = await json('replay default');
    expect([network, zones.length]).toEqual(['full', 1000]);
    for (const [name, mass] of Object.entries(run.yields))
      if (mass > 1e-5) expect(Math.abs(yields[name] / mass - 1), name).toBeLessThan(0.05);
  });

  test('has the yields of the implicit method', { tags: 'slow' }, async () => {
    const implicit = await json('run --method implicit --out implicit');
    for (const [name, mass] of Object.entries(run.yields))
      expect(Math.abs(mass - (implicit.yields[name] ?? 0))).toBeLessThan(0.005);
  });

  test('says that it exploded, and what it did not resolve', () => {
    expect(run.exploded).toBe(true);
    expect(run.unresolved.join()).toMatch(/burning was slowed in \d+% of the mass/);
  });

  test('leaves ejecta for TARDIS that hold its mass, nickel and kinetic energy', () => {
    const [first, yaml, csv] = readFileSync(path('default', 'ejecta.csvy'), 'utf8').split('---\n');
    const [header, ...lines] = csv.trim().split('\n');
    const names = header.split(',');
    const rows = lines.map((line) => line.split(',').map(Number));
    expect(first).toBe('');
    expect([...yaml.matchAll(/- name: (\w+)/g)].map(([, name]) => name)).toEqual(names);
    expect(yaml).toContain(`model_density_time_0: ${run.time} s`);
    const shells = rows.slice(1).map(([velocity, density, ...fractions], i) => {
      expect(velocity).toBeGreaterThan(rows[i][0]);
      expect(sum(fractions)).toBeCloseTo(1, 12);
      const mass = ((4 * Math.PI) / 3) * (1e5 * run.time) ** 3 * (velocity ** 3 - rows[i][0] ** 3) * density;
      return { mass, nickel: mass * rows[i + 1][names.indexOf('Ni56')], energy: (mass * (1e5 * velocity) ** 2) / 2 };
    });
    const total = (name) => sum(shells.map((shell) => shell[name]));
    expect(total('mass') / 1.98841e33).toBeCloseTo(sum(Object.values(run.yields)), 9);
    expect(total('nickel') / 1.98841e33).toBeCloseTo(run.yields.ni56, 6);
    expect(total('energy') / run.kineticEnergy).toBeCloseTo(1, 1);
  });

  test('leaves snapshots, and ash that holds the yields, with units and a format version', () => {
    const snapshots = filesIn('default', 'snapshots');
    const last = arrow('default', 'snapshots', snapshots.at(-1));
    const ash = arrow('default', 'ash.arrow');
    const nickel = JSON.parse(ash.schema.metadata.get('species')).indexOf('ni56');
    expect(snapshots.length).toBeGreaterThan(35);
    expect(snapshots.length).toBeLessThan(46);
    expect(Object.fromEntries(last.schema.metadata)).toMatchObject({ time: `${run.time}`, formatVersion: '1' });
    expect(last.schema.fields.find(({ name }) => name === 'density').metadata.get('unit')).toBe('g/cm^3');
    expect(sum(ash.toArray().map((zone) => zone.mass * zone.massFractions.get(nickel))) / 1.98841e33).toBeCloseTo(
      run.yields.ni56,
      10,
    );
    expect(arrow('default', 'snapshots', snapshots[0]).get(100).temperature).toBe(1e7);
  });

  test('has no false shell: from its centre out, the alpha-rich ash never has under a third of the helium around it', () => {
    const ash = arrow('default', 'ash.arrow');
    const place = JSON.parse(ash.schema.metadata.get('species')).indexOf('he4');
    const helium = ash.toArray().flatMap((zone) => (zone.outerVelocity < 5e8 ? zone.massFractions.get(place) : []));
    expect(helium.length).toBeGreaterThan(80);
    expect(Math.min(...helium) / Math.max(...helium)).toBeGreaterThan(1 / 3);
  });

  test('has gone on until its ejecta coast', () => {
    const last = arrow('default', 'snapshots', filesIn('default', 'snapshots').at(-1));
    const { thermal, gravitational, kinetic } = JSON.parse(last.schema.metadata.get('energies'));
    expect((thermal - gravitational) / kinetic).toBeLessThan(0.011);
  });

  test("leaves each zone's history, through the shock and to the end", () => {
    const all = historyOf('default');
    const rows = all.filter(({ zone }) => zone === 100);
    expect(new Set(all.map(({ zone }) => zone)).size).toBe(1000);
    expect(rows.every((row, i) => i === 0 || row.time > rows[i - 1].time)).toBe(true);
    expect([rows[0].time, rows[0].temperature]).toEqual([0, 1e7]);
    expect(rows.at(-1).time).toBeCloseTo(run.time, 12);
    expect(Math.max(...rows.map(({ temperature }) => temperature))).toBeGreaterThan(5.5e9);
    expect(rows.some(({ temperature, burning }) => temperature > 2e9 && !burning)).toBe(true);
  });
});

test('every file is bit-identical on 1, 2 and 5 threads, and snapshots do not change the result', {
  tags: 'slow',
}, async () => {
  const line = 'run --zones 200 --set end_time=0.2 --set tracers=10';
  const contents = [];
  let yields = {};
  for (const threads of [1, 2, 5]) {
    const out = `threads${threads}`;
    ({ yields } = await json(`${line} --threads ${threads} --out ${out}`));
    const files = ['snapshots', 'history'].flatMap((folder) =>
      filesIn(out, folder).map((name) => readFileSync(path(out, folder, name))),
    );
    contents.push(Buffer.concat([...files, readFileSync(path(out, 'ash.arrow'))]));
  }
  expect(yields.ni56).toBeGreaterThan(0.05);
  expect(contents.map((content) => content.equals(contents[0]))).toEqual([true, true, true]);
  expect((await json(`${line} --set snapshots=3 --out few`)).yields).toEqual(yields);
});

test('without --json or --out it shows progress, prints the results and says where they are', async () => {
  const { status, stdout, stderr } = await splitburn('run sod --zones 50');
  expect(status).toBe(0);
  expect(stderr).toContain('100%');
  expect(stdout).toMatch(/Yields.*before decay[\s\S]*kinetic.*error/);
  expect(existsSync(path(/Results +([^,]*)/.exec(stdout)[1], 'summary.json'))).toBe(true);
});

test('a star that does not explode says so', async () => {
  const { warnings, exploded } = await json('run --zones 50 --set ignition.radius=0 --set end_time=0.5 --out unlit');
  expect([exploded, existsSync(path('unlit', 'ejecta.csvy'))]).toEqual([false, false]);
  expect(warnings.join()).toContain('has not exploded');
});

test('earlier results are refused without --force, and --force spares other files', async () => {
  await json('run sod --zones 20 --out again');
  mkdirSync(path('again', 'checkpoints'));
  write('again/checkpoints/notes.txt', 'mine');
  const refused = await splitburn('run sod --zones 20 --out again');
  expect([refused.status, refused.stderr.includes('--force')]).toEqual([2, true]);
  expect((await splitburn('run sod --zones 2 --out again --force')).status).toBe(2);
  expect(existsSync(path('again', 'summary.json'))).toBe(true);

  await json('run sod --zones 20 --set snapshots=1 --out again --force');
  expect(filesIn('again', 'snapshots')).toEqual(['0000.arrow', '0001.arrow']);
  expect(readFileSync(path('again', 'checkpoints', 'notes.txt'), 'utf8')).toBe('mine');
});

test('a zone that fails stops the run, is named with its state, and leaves the results readable', async () => {
  const { status, stdout, stderr } = await splitburn(
    'run --zones 200 --method implicit --max-steps 3 --out failed --json',
  );
  expect(status).toBe(1);
  expect(stderr).toMatch(/zone 0 ran out of network steps .*T 1\.9\d*e9 K, density 4\.15e7.*c12=0\.5/);
  expect(JSON.parse(stdout).status).toBe('failed');
  expect(arrow('failed', 'snapshots', 'stopped.arrow').numRows).toBe(200);
  expect(historyOf('failed')).toHaveLength(200);
});

test('an interrupt ends the run with status 130 and readable results', async () => {
  const { status, stdout } = await signalled('run --zones 3000 --out interrupted --json', 'SIGINT');
  expect([status, JSON.parse(stdout).status]).toEqual([130, 'interrupted']);
  expect(arrow('interrupted', 'snapshots', 'stopped.arrow').numRows).toBe(3000);
});

test('a run with fewer steps than snapshots says why it has fewer', async () => {
  const { warnings, hydroSteps } = await json(
    'run sod --network alpha16 --zones 20 --set snapshots=500 --out few-steps',
  );
  expect(warnings).toEqual([expect.stringContaining(`there are ${hydroSteps + 1} snapshots and not 501`)]);
});
