// The burner as C, built by real compilers.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Burner, loadNetwork } from '../../drivers/library/index.ts';
import { CARBON_OXYGEN, l1 } from '../cases/burning.ts';
import { buildWith, burnInC, burnInPool, hasProgram, seededCells } from '../cases/lent-cells.ts';
import { workspace } from '../support/command.ts';

const { splitburn, shell, json, path, write } = workspace();

const PYTHON = process.env.SPLITBURN_PYTHON ?? 'python3';

async function exported(name, flags = `--network ${name}`) {
  if (!existsSync(path(name))) await json(`export ${flags} --out ${name}`);
  return path(name);
}

function needs({ skip }, ...programs) {
  const missing = programs.filter((program) => !hasProgram(program));
  skip(missing.length > 0, `needs ${missing.join(' and ')}`);
}

/** Rounding may change a decision in a few cells. */
async function expectAsInPool(driver, network, cells, options = {}, burns = 1) {
  const { results } = burnInC(driver, network.species, cells, { burns });
  const pooled = await burnInPool(network, cells, options, burns);
  const gaps = results.map(({ massFractions }, i) => l1(massFractions, pooled[i].massFractions));
  expect(results.filter(({ status }) => status !== 0)).toEqual([]);
  expect(Math.max(...gaps)).toBeLessThan(5e-3);
  expect(gaps.filter((gap) => gap < 1e-9).length).toBeGreaterThan(0.9 * cells.length);
  return { results, pooled, gaps };
}

describe('on alpha16', () => {
  const network = loadNetwork('alpha16');
  const cells = seededCells(network, 300, 3);
  let built: string | undefined;
  async function driverFor(context) {
    needs(context, 'gcc');
    built ??= buildWith(await exported('alpha16'), 'gcc', ['-O2']);
    return built;
  }

  test('it burns as the pool does, and within 1e-2 of a tight burn', async (context) => {
    const { results, pooled, gaps } = await expectAsInPool(await driverFor(context), network, cells);
    const tight = new Burner(network, { method: 'implicit', tolerance: 2e-4, onWarning() {} });
    for (const [i, { massFractions, temperature, energyRelease }] of results.entries()) {
      expect(l1(massFractions, tight.burn({ ...cells[i], selfHeating: true }).massFractions)).toBeLessThan(1e-2);
      if (gaps[i] > 1e-9) continue;
      expect(temperature / pooled[i].temperature).toBeCloseTo(1, 6);
      expect(Math.abs(energyRelease - pooled[i].energyRelease)).toBeLessThan(1e10);
    }
  });

  test('a memo spares steps, and leaves the result within the tolerance', async (context) => {
    const driver = await driverFor(context);
    const shorter = cells.map((cell) => ({ ...cell, time: cell.time / 4 }));
    const remembering = burnInC(driver, network.species, shorter, { burns: 4 });
    let [forgetting, steps] = [shorter, 0];
    for (let burn = 0; burn < 4; burn++) {
      const next = burnInC(driver, network.species, forgetting);
      steps += next.steps;
      forgetting = next.results.map(({ temperature, massFractions }, i) => ({
        ...shorter[i],
        temperature,
        composition: massFractions,
      }));
    }
    const gaps = remembering.results.map(({ massFractions }, i) => l1(massFractions, forgetting[i].composition));
    expect(remembering.steps).toBeLessThan(steps);
    expect(gaps.sort((a, b) => a - b)[Math.floor(0.95 * gaps.length)]).toBeLessThan(5e-3);
  });

  test('a bad cell is left as it was, and does the next no harm', async (context) => {
    const good = { time: 1e-3, density: 1e7, temperature: 3e9, composition: CARBON_OXYGEN };
    const slips = [
      { time: -1 },
      { density: Number.NaN },
      { temperature: 1e12 },
      { composition: { c12: 0.5 } },
      { composition: { c12: 1.1, o16: -0.1 } },
    ].map((slip) => ({ ...good, ...slip }));
    const [first, ...rest] = burnInC(await driverFor(context), network.species, [good, ...slips, good]).results;
    expect(rest.pop()).toEqual(first);
    expect(rest).toMatchObject(
      slips.map(({ temperature, composition }) => ({ status: 1, temperature, massFractions: composition })),
    );
  });

  test('it has no variable outside a workspace, and calls nothing but libm and memory', async (context) => {
    needs(context, 'gcc', 'nm');
    await exported('alpha16');
    const { stdout } = await shell(
      'cd alpha16 && gcc -O0 -fno-pic -fno-stack-protector -c splitburn.c && nm splitburn.o',
    );
    expect(stdout).toContain('T splitburn_burn');
    expect(stdout).not.toMatch(/ [bBcCdD] /);
    const called = [...stdout.matchAll(/ U _*(\w+)/g)].map(([, name]) => name);
    const allowed =
      /^(calloc|free|mem(cpy|set)|(set|long)jmp|asinh|atan|cbrt|cos|sin|exp|log(10|1p)?|sqrt|floor|trunc|pow)$/;
    expect(called.filter((name) => !allowed.test(name))).toEqual([]);
  });

  test('its three examples drive the same detonation, near to Chapman and Jouguet', async (context) => {
    needs(context, 'cc', 'gfortran', PYTHON);
    context.skip((await shell(`${PYTHON} -c 'import numpy'`)).status !== 0, 'needs NumPy');
    await exported('alpha16');
    const outputs = [];
    for (const ending of ['c', 'f90', 'py']) {
      const [line] = /cc -O2 .*/.exec(readFileSync(path(`alpha16/examples/piston.${ending}`), 'utf8'));
      const { stdout, stderr } = await shell(`cd alpha16 && ${line.replace('python3', PYTHON)}`);
      expect(stderr).toBe('');
      outputs.push(stdout.match(/[\d.]+e\+\d+/gi).map(Number));
    }
    // A piston at 9e8 cm/s overdrives the front, whose free speed is 1.15e9.
    for (const [speed, temperature] of outputs) {
      expect(speed).toSatisfy((value) => value > 1.15e9 && value < 1.6e9);
      expect(temperature / outputs[0][1]).toBeCloseTo(1, 2);
    }
  });
});

test('a cell that runs out of steps is left as it was', async (context) => {
  needs(context, 'gcc');
  const driver = buildWith(await exported('few', '--network alpha16 --method implicit --max-steps 2'), 'gcc', ['-O0']);
  const cell = { time: 1, density: 1e8, temperature: 3e9, composition: CARBON_OXYGEN };
  expect(burnInC(driver, loadNetwork('alpha16').species, [cell]).results).toMatchObject([
    { status: 2, temperature: 3e9, massFractions: CARBON_OXYGEN },
  ]);
});

test.for(['alpha16', 'ia-small', 'ia-large'])(
  'gcc and clang build %s without a warning, and the sanitizers find nothing',
  { tags: 'slow' },
  async (name, context) => {
    needs(context, 'gcc', 'clang');
    const [folder, network] = [await exported(name), loadNetwork(name)];
    const cells = seededCells(network, 40, 4);
    await expectAsInPool(buildWith(folder, 'gcc', ['-O2', '-fopenmp']), network, cells);
    await expectAsInPool(buildWith(folder, 'clang', ['-O2']), network, cells);
    const strict = ['-O1', '-fsanitize=address,undefined,float-cast-overflow', '-fno-sanitize-recover=all'];
    const checked = burnInC(buildWith(folder, 'gcc', strict), network.species, cells.slice(0, 20), { burns: 2 });
    expect(checked.results.map(({ status }) => status)).toEqual(new Array(20).fill(0));
    // The thread sanitizer of some compilers cannot start where addresses are randomised widely.
    execFileSync('setarch', ['-R', buildWith(folder, 'gcc', ['-O1', '-fsanitize=thread', '-pthread'], 'threads')]);
  },
);

test.for([
  ['implicit', '--method implicit --screening xnet', { method: 'implicit', screening: 'xnet' }],
  ['qss-pe', '--method qss-pe --screening none', { method: 'qss-pe', screening: 'none' }],
])('so it is with %s, and other physics', { tags: 'slow' }, async ([name, flags, options], context) => {
  needs(context, 'gcc');
  const network = loadNetwork('alpha16');
  const driver = buildWith(await exported(name, `--network alpha16 ${flags}`), 'gcc', ['-O2']);
  await expectAsInPool(driver, network, seededCells(network, 60, 5), options);
});

test('it replaces its own files with --force, but none that has been edited, and refuses the whole library', async () => {
  await exported('own', '--network cno');
  expect((await splitburn('export --out own')).stderr).toContain('holds earlier results');
  expect((await json('export --out own --force')).network).toBe('ia-small');
  write('own/examples/piston.c', `${readFileSync(path('own/examples/piston.c'))}/* mine */\n`);
  expect(await splitburn('export --out own --force')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('piston.c'),
  });
  expect(await splitburn('export --network full --out big')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--species'),
  });
});
