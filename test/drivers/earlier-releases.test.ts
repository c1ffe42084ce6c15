// Folders and files that earlier releases wrote. Each must open, and go on with its network and its equation of state.
import { cpSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { OutputFolder } from '../../drivers/store/output-folder.ts';
import { l1 } from '../cases/burning.ts';
import { workspace } from '../support/command.ts';

const FORMER_DEFAULTS = `--network alpha16 --no-coulomb --set burn.every_step=true --set spacing=equal --set burn.run_up=0`;

function copyOf(fixture, into = '.') {
  const space = workspace();
  const { path, write } = space;
  cpSync(resolve(import.meta.dirname, '../fixtures', fixture), path(into), { recursive: true });
  const text = (...names) => readFileSync(path(...names), 'utf8');
  for (const name of Object.keys(space.filesUnder('.'))) {
    // A grid goes on with a model only in the folder in which that began.
    if (name.endsWith('settings.json'))
      write(name, text(name).replace('"directory": "."', `"directory": ${JSON.stringify(realpathSync(path()))}`));
    if (!name.endsWith('.gz')) continue;
    write(name.slice(0, -'.gz'.length), gunzipSync(readFileSync(path(name))));
    rmSync(path(name));
  }
  return {
    ...space,
    summaryOf: (folder) => JSON.parse(text(folder, 'summary.json')),
    /** Leaves a replay as if it had been killed after its first zone, and returns the zones that it had. */
    cutShort(folder) {
      const [header, ...zones] = text(folder, 'journal.jsonl').trim().split('\n');
      write(`${folder}/journal.jsonl`, `${header}\n${zones[0]}\n`);
      rmSync(path(folder, 'summary.json'));
      return zones.map((line) => JSON.parse(line).massFractions);
    },
  };
}

/** The physics is that of the release, but the integrator is today's, so they agree to within its tolerance. */
const nearly = (amounts, digits = 3) =>
  Object.fromEntries(Object.entries(amounts).map(([name, amount]) => [name, expect.closeTo(amount, digits)]));

describe('0.2.0', () => {
  const { json, splitburn, path, summaryOf, cutShort } = copyOf('0.2.0');
  const { yields } = summaryOf('finished');
  // By 0.3.3, with those flags and --method implicit --tolerance 1e-5. Its front is smoothed, as today's always is.
  const converged = JSON.parse(readFileSync(path('converged-yields.json'), 'utf8'));

  test('an interrupted run ends with the yields that 0.2.0 got without a break', async () => {
    const { stdout, stderr } = await splitburn('resume interrupted --json');
    expect(stderr).not.toContain('no checkpoint');
    expect(JSON.parse(stdout)).toMatchObject({ status: 'finished', network: 'alpha16', yields: nearly(yields) });
  });

  test('one without a checkpoint begins again, with its network and its equation of state', async () => {
    cpSync(path('finished'), path('bare'), { recursive: true });
    rmSync(path('bare', 'summary.json'));
    const alike = await json(`run star.toml --zones 24 --set end_time=0.12 ${FORMER_DEFAULTS} --out alike`);
    expect((await json('resume bare')).yields).toEqual(alike.yields);
  });

  test('a finished run is summarised, reported and replayed on its own network', async () => {
    expect(await json('resume finished')).toMatchObject({ network: 'alpha16', yields });
    await json('report finished');
    const replayed = await json('replay finished');
    expect(replayed.network).toBe('alpha16');
    expect(l1(replayed.yields, yields)).toBeLessThan(l1(summaryOf('replay-of-run').yields, yields));
  });

  test.each(['replay', 'replay-of-run'])('the part-done %s goes on to the same results', async (folder) => {
    const before = summaryOf(folder);
    cutShort(folder);
    const after = await json(`resume ${folder}`);
    // A limited front is now replayed on a slowed clock, which comes nearer to the run.
    const expected = folder === 'replay' ? before : await json('replay finished');
    expect(after).toMatchObject({ network: 'alpha16', yields: nearly(expected.yields) });
    // The decays are today's, which lead out of the network.
    if (before.decayedYields)
      expect(after.decayedYields.fe56 + after.decayedYields.co56).toBeCloseTo(expected.yields.ni56, 3);
    expect((await json(`merge ${folder} --out merged-${folder}`)).yields).toEqual(after.yields);
  });

  test("its problem file, with the manual's flags for the former defaults, gives its yields", async () => {
    const tight = '--method implicit --tolerance 1e-4';
    const line = `run star.toml --zones 24 --set end_time=0.12 ${FORMER_DEFAULTS} ${tight} --out again`;
    expect((await json(line)).yields).toEqual(nearly(converged, 4));
  });
});

test('an interrupted run of 0.3.1 goes on to the yields that it got without a break', async () => {
  const { json, path } = copyOf('0.3.1');
  const unbroken = JSON.parse(readFileSync(path('unbroken-yields.json'), 'utf8'));
  expect((await json('resume interrupted')).yields).toEqual(nearly(unbroken));
});

describe('0.3.3', () => {
  const { json, splitburn, path, write, summaryOf, filesUnder } = copyOf('0.3.3');
  const resultsOf = ({ models }) => models.map(({ values, yields }) => ({ values, yields }));
  const nearlyAll = (grid) => resultsOf(grid).map(({ values, yields }) => ({ values, yields: nearly(yields) }));

  test.each(['run', 'replay', 'grid'])('the finished %s opens whole, and is reported', async (folder) => {
    const { format, formatVersion, programVersion, ...stored } = summaryOf(folder);
    const line = folder === 'replay' ? 'replay zones.csv --mass 1 --decay-time 1e7 --reuse --out' : 'resume';
    expect(await json(`${line} ${folder}`)).toMatchObject(stored);
    await json(`report ${folder}`);
  });

  test('the run gives its light curve again, and is replayed on its own network', async () => {
    const { yields, lightCurve } = summaryOf('run');
    expect(await json('lightcurve run --opacity 0.1 --zones 60')).toMatchObject({
      peakTime: expect.closeTo(lightCurve.peakTime, -1),
    });
    const replayed = await json('replay run');
    expect(Object.keys(replayed.yields)).toEqual(Object.keys(yields));
    expect(replayed.yields.ni56 / yields.ni56).toBeCloseTo(1, 1);
  });

  test('the interrupted run goes on from its checkpoint', async () => {
    const { stdout, stderr } = await splitburn('resume run-stopped --json');
    const { yields, hydroSteps } = summaryOf('run');
    expect(stderr).not.toContain('no checkpoint');
    expect(JSON.parse(stdout)).toMatchObject({ status: 'finished', hydroSteps, yields: nearly(yields) });
    expect(JSON.parse(stdout).energyError).toBeLessThan(1e-12);
  });

  test('the interrupted replay keeps its finished zones, unless its input has changed', async () => {
    const [input, journal] = ['zones.csv', 'replay-stopped/journal.jsonl'].map((name) =>
      readFileSync(path(name), 'utf8'),
    );
    write('zones.csv', input.replace('3.0000e+09', '3.1000e+09'));
    expect((await splitburn('resume replay-stopped')).stderr).toContain('of other input');
    write('zones.csv', input);
    expect((await json('resume replay-stopped')).yields).toEqual(nearly(summaryOf('replay').yields));
    expect(readFileSync(path('replay-stopped/journal.jsonl'), 'utf8').startsWith(journal)).toBe(true);
  });

  test('the interrupted grid keeps its finished models, unless its input has changed', async () => {
    const input = readFileSync(path('model.csv'), 'utf8');
    const finished = filesUnder('grid-stopped/model-0001');
    write('model.csv', input.replace('2.000e+07', '2.100e+07'));
    expect((await splitburn('resume grid-stopped')).stderr).toContain('of other input');
    write('model.csv', input);
    expect(resultsOf(await json('resume grid-stopped'))).toEqual(nearlyAll(summaryOf('grid')));
    expect(filesUnder('grid-stopped/model-0001')).toEqual(finished);
  });

  test('its problem files run, less the keys that are gone', async () => {
    const { yields } = await json(
      'run star.toml --network ia-small --zones 24 --set spacing=equal --set burn.run_up=0 --set end_time=1.5 --set star.metallicity=0.02',
    );
    expect(yields).toMatchObject(nearly(summaryOf('run').yields, 2));
    expect(await json('run table.toml --set end_time=0.01')).toMatchObject({ status: 'finished', zones: 20 });
  });
});

describe('--force', () => {
  const { path, filesUnder } = copyOf('.');
  const claim = (fixture, force, writes = []) =>
    OutputFolder.claim(path(fixture), { force, inputs: [], writes }).close();

  test.each([
    ...['finished', 'interrupted', 'replay'].map((folder) => `0.2.0/${folder}`),
    ...['run', 'run-stopped', 'replay', 'grid', 'grid-stopped'].map((folder) => `0.3.3/${folder}`),
    'run-0.1.0',
    'replay-0.1.0/out',
  ])('removes every file of %s', (fixture) => {
    expect(() => claim(fixture, false)).toThrow('holds earlier results');
    claim(fixture, true);
    expect(filesUnder(fixture)).toEqual({});
  });

  test.each([
    ['0.2.0/jobs', 'script'],
    ['0.2.0/paper', 'comparison'],
  ])('leaves %s alone, since nothing shows that it has not been edited', (fixture, format) => {
    const before = filesUnder(fixture);
    expect(() => claim(fixture, true, [format])).toThrow('is in the way');
    expect(filesUnder(fixture)).toEqual(before);
  });
});

describe('0.1.0', () => {
  const run = copyOf('run-0.1.0', 'old');
  const replay = copyOf('replay-0.1.0');

  test('a run is replayed, and resumed if it was cut short', async () => {
    const { yields } = await run.json('resume old');
    expect((await run.json('replay old')).yields.c12).toBeCloseTo(yields.c12, 1);
    rmSync(run.path('old', 'summary.json'));
    const again = await run.json('resume old');
    expect(again).toMatchObject({ status: 'finished', zones: 20, time: 0.05 });
    const keys = '--set end_time=0.05 --set burn.limiter=0 --set ignition.driven_zones=0 --set ignition.radius=4e7';
    expect(again.yields).toEqual((await run.json(`run --zones 20 ${keys} ${FORMER_DEFAULTS} --out alike`)).yields);
  });

  test('a replay is reported, and gone on with if it was cut short', async () => {
    await replay.json('report out');
    const [first, second] = replay.cutShort('out');
    const { zones } = await replay.json('resume out');
    expect(Object.values(zones[0].massFractions)).toEqual(first);
    expect(zones[1].massFractions.o16).toBeCloseTo(second[2], 2);
  });
});
