import { expect, test } from 'vitest';
import { loadNetworkData } from '../../drivers/input/network.ts';
import { Burner, loadNetwork } from '../../drivers/library/index.ts';
import { describeReaction, lnSumOfFits, termsOfFit } from '../../src/nuclear/reaction.ts';
import { l1, worstRelative } from '../cases/burning.ts';
import { workspace } from '../support/command.ts';

const { splitburn, json, path, write } = workspace();

/** In 1e9 K: part of STARLIB's grid. */
const T9 = [
  0.01, 0.02, 0.04, 0.07, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.25, 1.5, 1.75, 2, 2.5, 3, 3.5, 4, 5, 6, 7, 8, 9,
  10,
];
const { reactions } = loadNetworkData({ network: 'ia-small', weak: true }).network;

/** Of a built-in rate, with the four digits that a paper gives. */
function rowsOf(name, factor = 1, grid = T9) {
  const { fits } = reactions.find((reaction) => describeReaction(reaction) === name);
  return grid.map((t9) => [t9, Number((factor * Math.exp(lnSumOfFits(fits, termsOfFit(t9), 0))).toPrecision(4))]);
}

const textOf = (rows, parting = ' ') => rows.map((row) => `${row.join(parting)}\n`).join('');

const HELIUM = { composition: { he4: 1 }, temperature: 1.7e9, density: 1e6, time: 0.05 };
const OXYGEN = { composition: { c12: 0.5, o16: 0.5 }, temperature: 3.3e9, density: 1e7, time: 0.1 };

const burnt = (options, conditions, network = 'ia-small') =>
  new Burner(loadNetwork(network, options), { tolerance: 1e-3, wasm: false, onWarning() {} }).burn(conditions);

test.for([
  ['he4 + c12 -> o16', OXYGEN],
  ['he4 + he4 + he4 -> c12', HELIUM],
  ['he4 + ca40 -> ti44', HELIUM],
])('a table of %s gives its yields, and twice that those of twice the rate', ([name, conditions]) => {
  const [once, twice] = [1, 2].map((factor) => {
    write('rate.dat', textOf(rowsOf(name, factor)));
    const exact = burnt({ rateFactor: `${name}=${factor}` }, conditions).massFractions;
    const found = burnt({ rateTable: `${name}=${path('rate.dat')}` }, conditions);
    expect([worstRelative(found.massFractions, exact) < 0.01, found.warnings]).toEqual([true, []]);
    return exact;
  });
  expect(worstRelative(once, twice)).toBeGreaterThan(0.05);
});

test('its reverse follows by detailed balance, so no equilibrium moves', () => {
  write('wild.dat', textOf(rowsOf('he4 + ca40 -> ti44').map(([t9, rate]) => [t9, 1e3 * t9 * rate])));
  const hot = { ...OXYGEN, temperature: 6e9 };
  const [found, exact] = [{ rateTable: `ca40(a,g)ti44=${path('wild.dat')}` }, {}].map(
    (options) => burnt({ ...options, weak: false }, hot, 'alpha16').massFractions,
  );
  expect(worstRelative(found, exact)).toBeLessThan(1e-3);
});

test('it adds a reaction that the network lacks, at exactly its rate', () => {
  write('new.dat', '0.1 1e-6\n10 1e-6\n');
  const options = { species: ['he4', 'ne20', 'si28'], rateTable: `ne20(2a,g)si28=${path('new.dat')}` };
  const conditions = { composition: { he4: 0.999999, ne20: 1e-6 }, temperature: 2e8, density: 4e3, time: 2 };
  const burner = new Burner(loadNetwork('alpha16', options), { screening: 'none', tolerance: 1e-3, trace: 1e-9 });
  expect(burner.burn(conditions).massFractions.ne20 / 1e-6).toBeCloseTo(Math.exp(-1), 2);
});

const ROWS = rowsOf('he4 + c12 -> o16');

test.for([
  [
    'STARLIB',
    `    4       he4  c12  o16          de17     7.16192e+00\n0.001 0 10\n${textOf(ROWS.map((row) => [...row, 1.2]))}`,
  ],
  [
    'low, median and high',
    `T (GK)  Low rate  Median rate  High rate  f.u.\n${textOf(ROWS.map(([t9, rate]) => [t9, rate / 2, rate, 2 * rate, 2]))}`,
  ],
  [
    'adopted, low and high',
    textOf(
      ROWS.map(([t9, rate]) => [t9, rate, rate / 2, 2 * rate]),
      '\t',
    ),
  ],
  ['CSV in kelvin, falling', `\ufeffT,rate\r\n${textOf(ROWS.map(([t9, rate]) => [t9 * 1e9, rate]).reverse(), ',')}`],
  [
    'LaTeX',
    ROWS.map(([t9, rate]) => `${t9} & $${rate.toExponential().replace('e', ' \\times 10^{')}}$ \\\\\n`).join(''),
  ],
])('a table as %s gives the same', ([, text]) => {
  write('plain.dat', textOf(ROWS));
  write('other.dat', text);
  const [plain, other] = ['plain.dat', 'other.dat'].map(
    (file) => burnt({ rateTable: `c12(a,g)o16=${path(file)}` }, OXYGEN, 'alpha16').massFractions,
  );
  expect(l1(plain, other)).toBeLessThan(1e-9);
});

test('one that does not cover the burn is said not to, and goes on in the shape of the built-in rate', async () => {
  write('short.dat', textOf(rowsOf('he4 + c12 -> o16', 2, [1.5, 1.75, 2])));
  write('cooling.csv', 'time,T9,rho\n0,3.5,1e7\n0.2,1,1e6\n');
  const found = await json('replay cooling.csv --network ia-small --rate-table c12(a,g)o16=short.dat');
  const exact = await json('replay cooling.csv --network ia-small --rate-factor c12(a,g)o16=2');
  expect(found.warnings).toEqual([expect.stringMatching(/does not cover the burn.*up to 3.50e9 K and down to/)]);
  expect(worstRelative(found.yields, exact.yields)).toBeLessThan(0.01);
});

test('a replay of a run takes its table, and refuses one that has changed', async () => {
  write('own.dat', textOf(rowsOf('he4 + c12 -> o16', 5)));
  await json('run detonation --zones 20 --network alpha16 --rate-table c12(a,g)o16=own.dat --out run');
  const [inherited, named] = ['', '--rate-table c12(a,g)o16=own.dat'].map((flag, i) =>
    json(`replay run ${flag} --out r${i}`),
  );
  expect((await inherited).yields).toEqual((await named).yields);
  write('own.dat', textOf(ROWS));
  expect((await splitburn('replay run')).stderr).toContain('own.dat has changed');
});

test.for([
  ['c12(a,g)o16', '1 1e-6\n', 'two rows'],
  ['c12(a,g)o16', '1 1e-6\n3 1e-2\n2 1e-3\n', 'bad.dat:3: the temperatures'],
  ['c12(a,g)o16', '1 1e-6\n2 0\n3 1\n', 'bad.dat:2: the rate must be positive'],
  ['c12(a,g)o16', '1.0 (1e-6)\n2 1e-3\n3 1\n', 'bad.dat:1: expected a row'],
  ['c12(a,g)o16', '1 1e-6\n2 1e-3 2\n', 'bad.dat:2: this row has 3'],
  ['c12(a,g)o16', '1 1e-6 1e-5\n2 1e-3 1e-2\n', 'which of its 3 columns'],
  ['c12(a,g)o16', 'T6 rate\n15 1e-60\n20 1e-50\n', 'in K or in 1e9 K'],
  ['c12(a,g)ne20', '1 1\n2 2\n', 'the same nucleons'],
  ['c12+c12', '1 1\n2 2\n', 'name its products'],
  ['ni56->co56', '1 1\n2 2\n', 'depends on the density'],
])('%s from %j is refused', ([reaction, text, message]) => {
  write('bad.dat', text);
  expect(() => loadNetwork('ia-small', { rateTable: `${reaction}=${path('bad.dat')}` })).toThrow(message);
});
