// Flows, sensitivities and recordings.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { decay, loadNetwork, replay, sensitivity, solarRatios } from '../../drivers/library/index.ts';
import { massNumberOf } from '../../src/nuclear/nuclide.ts';
import { l1 } from '../cases/burning.ts';
import { workspace } from '../support/command.ts';

const { splitburn, json, path, write, arrow, filesUnder } = workspace();

/** An adiabatic expansion from a peak, down to 1e8 K. */
function expansion(temperature, density, timescale, id = '') {
  return Array.from({ length: 80 }, (_, row) => {
    const cooling = (1e8 / temperature) ** (row / 79);
    return `${id}${-timescale * Math.log(cooling)},${temperature * cooling},${density * cooling ** 3}\n`;
  }).join('');
}

const BURNS = {
  'an alpha-rich freeze-out': [expansion(6e9, 1e7, 0.4), { si28: 1 }, 'ti44'],
  'oxygen burning': [expansion(3.8e9, 5e6, 0.3), { c12: 0.49, o16: 0.49, ne22: 0.02 }, 'ca40'],
  'a helium detonation': [expansion(1.8e9, 1e6, 0.3), { he4: 0.99, n14: 0.01 }, 'cr48'],
  'captures in NSE above the fits': [expansion(1.15e10, 3e9, 0.2), { c12: 0.5, o16: 0.5 }, 'fe56'],
};

function optionsOf(name, network) {
  const [rows, composition] = BURNS[name];
  write(`${name}.csv`, `time,temperature,density\n${rows}`);
  return {
    paths: [path(`${name}.csv`)],
    composition,
    network,
    threads: 1,
    out: path('out'),
    force: true,
    onWarning() {},
  };
}

function afterFlows(initial, flows) {
  const fractions = { ...initial };
  for (const { net, change } of flows)
    for (const [name, count] of Object.entries(change))
      fractions[name] = (fractions[name] ?? 0) + net * count * massNumberOf(name);
  return fractions;
}

test.for(Object.keys(BURNS))('the flows of %s add up to its change, and recording changes no bit', async (name) => {
  const options = optionsOf(name, 'ia-large');
  const plain = await replay(options);
  const { yields, steps, flows } = await replay({ ...options, flows: true, record: true });
  expect([yields, steps]).toEqual([plain.yields, plain.steps]);
  expect(l1(afterFlows(options.composition, flows), yields)).toBeLessThan(5e-3);
  // No current goes round in circles: a mole of nucleons passes through no reaction many times.
  expect(Math.abs(flows[0].net)).toBeLessThan(0.5);
});

test.for([
  ['--temperature 7e9 --density 1e8 --time 1', 1e-3],
  ['--temperature 1.5e9 --density 1e8 --time 1 --self-heating', 1e-3],
  ['--temperature 5e9 --density 1e7 --time 1e-2 --method implicit', 1e-3],
  // An explicit method keeps the charge only to its tolerance, and no flow can account for that.
  ['--temperature 2e9 --density 1e7 --time 1 --method qss', 5e-3],
])('so do those of a burn with %s', async ([flags, limit]) => {
  const { massFractions, flows } = await json(`burn --network ia-small --flows ${flags}`);
  expect(l1(afterFlows({ c12: 0.5, o16: 0.5 }, flows), massFractions)).toBeLessThan(limit);
  expect(Math.abs(flows[0].net)).toBeLessThan(0.5);
});

test('a decay has its exact flow, and the exact slope of minus its rate times the time', async () => {
  write('cold.csv', 'time,temperature,density\n0,1e5,1e-5\n1000,1e5,1e-5\n');
  const { yields, flows, sensitivities } = await json(
    'sensitivity cold.csv --composition n13=1 --network cno --of n13,c13 --flows',
  );
  expect(flows).toEqual([
    { reaction: 'n13 -> c13', net: expect.closeTo(yields.c13 / 13, 6), change: { n13: -1, c13: 1 } },
  ]);
  expect(sensitivities.n13[0].slope).toBeCloseTo(Math.log(yields.n13), 2);
  expect(sensitivities.c13[0].slope).toBeCloseTo((-Math.log(yields.n13) * yields.n13) / yields.c13, 2);
});

async function slopeByReplays(options, reaction, species) {
  const lnYield = async (factor) => {
    const tight = { method: 'implicit', tolerance: 3e-4, trace: 1e-7, rateFactor: `${reaction}=${factor}` };
    return Math.log((await replay({ ...options, ...tight })).yields[species]);
  };
  return ((await lnYield(1.1)) - (await lnYield(1 / 1.1))) / (2 * Math.log(1.1));
}

test.for(Object.keys(BURNS).slice(0, 3))('the steepest slopes of %s are those of changed rates', async (name) => {
  const [options, of] = [optionsOf(name, 'ia-small'), BURNS[name][2]];
  const { sensitivities } = await sensitivity({ ...options, of: [of] });
  for (const { reaction, slope } of sensitivities[of].slice(0, 5))
    expect(Math.abs(slope / (await slopeByReplays(options, reaction, of)) - 1), reaction).toBeLessThan(0.05);
});

test('trying every rate finds no slope that it lacks', { tags: 'slow' }, async () => {
  const options = optionsOf('oxygen burning', 'ia-small');
  const { sensitivities } = await sensitivity({ ...options, of: 'ca40' });
  const slopes = new Map(sensitivities.ca40.map(({ reaction, slope }) => [reaction, slope]));
  const { groups } = await json('network ia-small');
  for (const { reactions } of groups) {
    const [reaction] = reactions.filter((one) => slopes.has(one)).concat(reactions);
    expect(await slopeByReplays(options, reaction, 'ca40'), reaction).toBeCloseTo(slopes.get(reaction) ?? 0, 2);
  }
});

test('zones are weighted as their yields are, on any threads, in shards and after a damaged journal', async () => {
  write('two.csv', `id,time,temperature,density\n${expansion(4.9e9, 1e6, 0.4, 'a,')}${expansion(4e9, 1e7, 0.4, 'b,')}`);
  write('masses.csv', 'name,mass\na,3\nb,1\n');
  const line =
    'sensitivity two.csv --tracers masses.csv --network ia-small --of Ti44 --flows --record --decay-time 1e9';
  const whole = await json(`${line} --threads 2 --out whole --csv`);
  const shards = [await json(`${line} --shard 1/2 --out a`), await json(`${line} --shard 2/2 --out b`)];
  const [{ reaction, slope }] = whole.sensitivities.ti44;
  const parts = shards.map(
    ({ yields, sensitivities }) =>
      yields.ti44 * (sensitivities.ti44.find((one) => one.reaction === reaction)?.slope ?? 0),
  );
  expect((parts[0] + parts[1]) / whole.yields.ti44).toBeCloseTo(slope, 3);
  expect(l1(afterFlows({ c12: 2, o16: 2 }, whole.flows), whole.yields)).toBeLessThan(1e-3);

  write('b/journal.jsonl', readFileSync(path('b/journal.jsonl'), 'utf8').slice(0, -100));
  await json('resume b');
  expect(await json('merge a b --out merged')).toMatchObject({
    sensitivities: whole.sensitivities,
    flows: whole.flows,
  });
  expect(filesUnder('merged/recordings')).toEqual(filesUnder('whole/recordings'));

  const [, zone] = whole.zones;
  expect(zone).toMatchObject({ peakTemperature: 4e9, peakDensity: 1e7, finalTemperature: expect.closeTo(1e8, 0) });
  expect(zone.ye).toBeCloseTo(0.5, 3);
  expect(l1(zone.decayedMassFractions, decay(zone.massFractions, 1e9))).toBeLessThan(1e-3);
  expect(arrow('whole/conditions.arrow').get(1).ye).toBe(zone.ye);
  expect(arrow('whole/decayed.arrow').get(1).ca44).toBe(zone.decayedMassFractions.ca44);
  const course = arrow('whole/recordings/0001.arrow');
  expect([course.schema.metadata.get('name'), course.get(0).X_c12]).toEqual(['b', 0.5]);
  expect(course.get(course.numRows - 1).X_si28).toBeCloseTo(zone.massFractions.si28, 12);
});

test.for([
  ['sensitivity cold.csv', '--of'],
  ['sensitivity cold.csv --of ,', '--of must name'],
  ['sensitivity cold.csv --of ti44 --network cno', 'has no ti44'],
  ['report whole merged', 'only runs and grids'],
])('%s is refused', async ([line, message]) => {
  expect(await splitburn(line)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test("the library knows each species' nucleons and mass, its decay, and the Sun", () => {
  const { nuclides } = loadNetwork('ia-small');
  // The atomic mass is that of AME2020, and the half-life of Ni56 is 6.075 days.
  expect(nuclides.find(({ name }) => name === 'ni56')).toMatchObject({
    Z: 28,
    A: 56,
    mass: expect.closeTo(55.942128, 5),
  });
  expect(decay({ Ni56: 2 }, 6.075 * 86_400).ni56).toBeCloseTo(1, 3);
  const [some, more] = [1, 10].map((si28) => solarRatios({ ni56: 1, si28 }).elements.si);
  expect(more - some).toBeCloseTo(1, 10);
  expect(() => decay({ nickel: 1 }, 1)).toThrow('nickel');
  expect(() => decay({ ni56: 1 }, -1)).toThrow('time');
});
