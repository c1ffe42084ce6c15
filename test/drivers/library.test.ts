import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { promisify } from 'node:util';
import { transformSync } from 'esbuild';
import polars from 'nodejs-polars';
import { expect, test } from 'vitest';
import * as library from '../../drivers/library/index.ts';
import { CARBON_OXYGEN } from '../cases/burning.ts';
import { workspace } from '../support/command.ts';
import { examples, ROOT } from '../support/examples.ts';
import { saveTable } from '../support/saved-tables.ts';

const { Burner, readComposition, BurnPool, ComputationError, InputError, loadNetwork, replay, run, ZoneTable } =
  library;
const { json, path, write, arrow } = workspace();
mkdirSync(path('node_modules'));
symlinkSync(ROOT, path('node_modules', 'splitburn'), 'junction');

const runExample = (name) => runScript(name, transformSync(examples()[name], { loader: 'ts' }).code);

async function runScript(name, code) {
  write(`${name}.mjs`, code);
  const { stdout } = await promisify(execFile)(process.execPath, [`${name}.mjs`], { cwd: path() });
  return JSON.parse(stdout);
}

test('the public API is what the manual names, and the manual has no example that is not run here', () => {
  const names = [
    'BurnPool',
    'Burner',
    'ComputationError',
    'InputError',
    'ZoneTable',
    'decay',
    'grid',
    'lightCurve',
    'loadNetwork',
    'readComposition',
    'replay',
    'resume',
    'run',
    'sensitivity',
    'solarRatios',
  ];
  expect(Object.keys(library).sort()).toEqual(names);
  expect(Object.keys(examples())).toEqual([
    'one-zone.ts',
    'own-hydro.ts',
    'jobs.ts',
    'heater.ts',
    'own-model.ts',
    'grid.ts',
  ]);
});

test('the example of a grid gives what a run does', { tags: 'slow' }, async () => {
  const { yields } = await json('run --network alpha16 --zones 30 --set star.mass=1.1 --threads 1');
  expect(await runExample('grid.ts')).toMatchObject([{ 'star.mass': 1 }, { 'star.mass': 1.1, ni56: yields.ni56 }]);
});

test('the example of one zone gives what the command does', async () => {
  const { temperature, massFractions } = await json(
    'burn --network alpha16 --temperature 3e9 --density 1e8 --time 1 --self-heating',
  );
  expect(await runExample('one-zone.ts')).toEqual({ temperature, nickel: massFractions.ni56 });
});

test("the example's own hydro meets the jump conditions of its detonation", { tags: 'slow' }, async () => {
  const { frontSpeed, ashTemperature } = await runExample('own-hydro.ts');
  expect(Math.abs(frontSpeed / 1.4e9 - 1)).toBeLessThan(0.02);
  expect(Math.abs(ashTemperature / 7.449e9 - 1)).toBeLessThan(0.02);
});

test('the example of jobs is cancelled, resumed and replayed', { tags: 'slow' }, async () => {
  const result = await runExample('jobs.ts');
  expect([result.stopped, result.run > 0.5, result.centre > 0.8]).toEqual(['AbortError', true, true]);
  expect(Math.abs(result.replay - result.run)).toBeLessThan(0.01);
});

test('the example of an operator books its heat', async () => {
  const { added, energyError } = await runExample('heater.ts');
  expect(added / (0.5 * (4 / 3) * Math.PI * 0.12 ** 3)).toBeCloseTo(10, 9);
  expect(energyError).toBeLessThan(1e-10);
});

test('the example of a model from memory explodes', async () => {
  expect(await runExample('own-model.ts')).toEqual({ exploded: true, bomb: expect.closeTo(2e51, -40) });
});

test('a run takes its zones as a number, and a composition as an object', async () => {
  const set = { 'star.composition': { c12: 0.3, o16: 0.7 }, end_time: 0 };
  const { zones, yields } = await run({
    network: 'alpha16',
    zones: 20,
    set,
    threads: 1,
    out: path('keys'),
    onWarning() {},
  });
  expect([zones, yields.c12 / yields.o16]).toEqual([20, expect.closeTo(3 / 7, 12)]);
});

test('the zones of a replay that has been replaced are an error', async () => {
  write('pair.csv', 'id,time,T9,rho\na,0,3,1e7\na,1,3,1e7\nb,0,4,1e7\nb,1,4,1e7\n');
  const options = { paths: [path('pair.csv')], network: 'alpha16', out: path('twice'), force: true, threads: 1 };
  const first = await replay(options);
  const second = await replay({ ...options, composition: { he4: 1 } });
  expect(() => [...first.zones()]).toThrow('has been replaced');
  expect([...second.zones()]).toHaveLength(2);
});

test('a pool that is closed while it burns lets the burn settle', async () => {
  const table = new ZoneTable(loadNetwork('ia-small'), 4);
  for (let zone = 0; zone < 4; zone++) table.setZone(zone, STATE);
  const pool = new BurnPool(table, { threads: 2, tolerance: 1e-7 });
  const burn = expect(pool.burn(1e-3)).rejects.toThrow('closed');
  await pool.close();
  await burn;
});

test('a replay that is cancelled goes on from where it stopped', async () => {
  write(
    'many.csv',
    `id,time,T9,rho\n${Array.from({ length: 600 }, (_, id) => `${id},0,3,1e7\n${id},1e-9,3,1e7\n`).join('')}`,
  );
  const stop = new AbortController();
  const options = { paths: [path('many.csv')], out: path('many'), threads: 1, wasm: false, composition: { he4: 1 } };
  await expect(replay({ ...options, signal: stop.signal, onProgress: () => stop.abort('enough') })).rejects.toBe(
    'enough',
  );
  const warnings = [];
  expect(await replay({ ...options, onWarning: (warning) => warnings.push(warning) })).toMatchObject({
    finishedZones: 600,
  });
  expect(warnings.join()).toMatch(/going on after [1-9]/);
});

const network = loadNetwork('alpha16');
const STATE = { composition: CARBON_OXYGEN, temperature: 3e9, density: 1e8 };

test.each([
  [() => loadNetwork('alpha17'), /not a built-in network/],
  [() => new ZoneTable(network, 1, { colomb: false }), /did you mean coulomb\?/],
  [() => new Burner({ ...network }), /loadNetwork/],
  [() => new Burner(network, { tolerence: 1e-3 }), /did you mean tolerance\?/],
  [() => new Burner(network).burn({ ...STATE, time: Number.NaN }), /time must be a number/],
  [
    () => new Burner(network).burn({ time: 1, temperature: 1e9, density: 1 }),
    /composition: the mass fractions sum to 0/,
  ],
  [() => new ZoneTable(network, 1e9), /zones must be a whole number from 1 to 100000/],
  [() => new ZoneTable(network, 2).setZone(2, STATE), /zone must be a whole number from 0 to 1/],
  [() => new BurnPool(new ZoneTable(network, 2), { threads: 1 }).burn(1), /zone 0 has density 0/],
  [() => new BurnPool(new ZoneTable(network, 2), { threads: 1e5 }), /threads must be/],
  [() => run({}), /out is required/],
  [() => run({ out: path('never'), set: { zone: 50 } }), /did you mean zones\?/],
])('bad arguments are an InputError: %#', async (action, message) => {
  const error = await (async () => action())().catch((thrown) => thrown);
  expect([error instanceof InputError, error.message]).toEqual([true, expect.stringMatching(message)]);
});

function tableOf(zones) {
  const table = new ZoneTable(network, zones);
  for (let zone = 0; zone < zones; zone++) table.setZone(zone, STATE);
  return table;
}

test.each([
  [{ c12: 1.5, o16: -0.5 }, /^zone 2 has a mass fraction of -0.5 for o16/],
  [{ c12: Number.NaN }, /^zone 2 has a mass fraction of NaN for c12/],
  [{ c12: 0.51 }, /^zone 2 .* sum to 1.01, not 1/],
  [{ c12: 0.5 / 12, o16: 0.5 / 16 }, /^zone 2 .* molar abundances/],
])('a pool refuses the mass fractions %o, and burns nothing', async (changes, message) => {
  const table = tableOf(3);
  const pool = new BurnPool(table, { threads: 1, wasm: false });
  for (const [name, fraction] of Object.entries(changes))
    table.columns.massFractions[2 * network.species.length + network.species.indexOf(name)] = fraction;
  await expect(pool.burn(1)).rejects.toThrow(
    expect.objectContaining({ constructor: InputError, message: expect.stringMatching(message) }),
  );
  expect(table.columns.steps).toEqual(new Float64Array(3));
});

test('replacing a column throws, outside strict mode too', () => {
  const table = tableOf(1);
  for (const target of ['table.columns.density', 'table.columns'])
    expect(() => new Function('table', `${target} = new Float64Array(1)`)(table)).toThrow(/cannot be replaced/);
  expect({ ...table.columns }.density).toEqual(Float64Array.of(1e8));
});

test('a pool that is left open does not keep the process alive', async () => {
  const script = `
    import { BurnPool, loadNetwork, ZoneTable } from 'splitburn';
    const table = new ZoneTable(loadNetwork(), 3);
    for (const zone of [0, 1, 2]) table.setZone(zone, ${JSON.stringify(STATE)});
    await new BurnPool(table, { threads: 3 }).burn(1);
    // Long enough for the workers to start, as a rule.
    setTimeout(() => console.log(table.composition(2).c12), 500);`;
  expect(await runScript('open', script)).toBeLessThan(0.01);
});

test('a composition may be nse, as for the command', async () => {
  const state = { composition: 'nse', temperature: 7e9, density: 1e8 };
  const { massFractions } = await json(
    'burn --network alpha16 --temperature 7e9 --density 1e8 --composition nse --time 0',
  );
  expect(new Burner(network).burn({ ...state, time: 0 }).massFractions).toEqual(massFractions);
  const table = new ZoneTable(loadNetwork('ia-small'), 1);
  table.setZone(0, { ...state, composition: 'nse:0.48' });
  const { fe54, ni56 } = table.composition(0);
  expect(fe54).toBeGreaterThan(10 * ni56);
});

test('a degenerate zone that has lost half its energy is an error that names it', async () => {
  const table = tableOf(3);
  table.setZone(2, { ...STATE, density: 1e8, temperature: 1e8 });
  table.columns.energy[2] /= 2;
  const pool = new BurnPool(table, { threads: 1 });
  await expect(pool.burn(1e-9)).rejects.toThrow(/^zone 2 has an energy that no temperature gives/);
  await pool.close();
});

test('a zone that fails is named, and the pool can go on', async () => {
  const table = tableOf(2);
  const pool = new BurnPool(table, { threads: 1, neutrinoCooling: false });
  table.columns.energy[1] = 1e40;
  await expect(pool.burn(1)).rejects.toThrow(
    expect.objectContaining({
      constructor: ComputationError,
      message: expect.stringMatching(/^zone 1 has an energy that no/),
    }),
  );
  table.setZone(1, STATE);
  await pool.burn(1);
  await pool.close();
  expect(table.composition(1).ni56).toBeCloseTo(table.composition(0).ni56, 4);
  expect(table.arrow.get(1).temperature).toBeGreaterThan(6e9);
});

test.each([{}, { coulomb: false }, { screening: 'none' }])(
  'with the options %j, a pool burns as a burner does',
  async (given) => {
    // Without cooling both end in the same equilibrium, whatever their errors on the way.
    const options = { ...given, neutrinoCooling: false };
    const table = new ZoneTable(network, 1);
    table.setZone(0, STATE);
    const pool = new BurnPool(table, { threads: 1, ...options });
    await pool.burn(1);
    await pool.close();
    const { temperature } = new Burner(network, options).burn({ ...STATE, time: 1, selfHeating: true });
    expect(table.columns.temperature[0] / temperature).toBeCloseTo(1, 5);
  },
);

test('a table has Coulomb terms unless told otherwise, and they take 2% from the pressure of a white dwarf', () => {
  const [real, ideal] = [{}, { coulomb: false }].map((options) => {
    const table = new ZoneTable(network, 1, options);
    table.setZone(0, { composition: { c12: 1 }, temperature: 1e7, density: 4e7 });
    return table.columns.pressure[0];
  });
  expect(1 - real / ideal).toBeCloseTo(0.017, 2);
});

test('Polars reads every kind of table as Arrow itself does, and each number has a unit', async () => {
  await json('run --network alpha16 --zones 30 --set end_time=0.1 --set snapshots=1 --out star');
  await json('replay star --out replayed');
  await json('burn --network alpha16 --temperature 5e9 --density 1e7 --time 1e-2 --out zone');
  for (const file of [
    'star/snapshots/0001.arrow',
    'star/history/0000.arrow',
    'replayed/compositions.arrow',
    'zone/recording.arrow',
  ]) {
    const [theirs, ours] = [polars.readIPC(readFileSync(path(file))), arrow(file)];
    expect(theirs.columns).toEqual(ours.schema.fields.map(({ name }) => name));
    for (const { name, metadata } of ours.schema.fields) {
      const column = ours.getChild(name);
      const isList = column.numChildren > 0;
      const values = isList ? theirs.select(name).explode(name) : theirs;
      expect(values.getColumn(name).toArray(), name).toEqual([...(isList ? column.getChildAt(0) : column)]);
      expect(name === 'name' || metadata.has('unit'), name).toBe(true);
    }
  }
});

test('a composition in a binary table is read first, or by a job itself', async () => {
  const columns = [
    { name: 'name', values: ['c12', 'o16'] },
    { name: 'X', values: [0.25, 0.75] },
  ];
  saveTable(path('fuel.parquet'), columns, 'Parquet in snappy');
  expect(await readComposition(path('fuel.parquet'))).toEqual({ c12: 0.25, o16: 0.75 });
  const zone = { composition: path('fuel.parquet'), temperature: 1e8, density: 1, time: 0 };
  expect(() => new Burner(loadNetwork('alpha16')).burn(zone)).toThrow('await readComposition(path)');
  const set = { zones: 20, end_time: 1e-9, 'star.composition': path('fuel.parquet') };
  const { yields } = await run({ network: 'alpha16', set, threads: 1, out: path('of-parquet'), onWarning() {} });
  expect(yields.o16 / yields.c12).toBeCloseTo(3, 2);
});
