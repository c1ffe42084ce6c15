import { expect, test } from 'vitest';
import { loadNetwork } from '../../../drivers/input/network.ts';
import { DEFAULT_TOLERANCE } from '../../../src/integrate/accuracy.ts';
import { burnerFor, CARBON_OXYGEN, l1, trajectoryOf, worstRelative } from '../../cases/burning.ts';
import { roughBurnerFor, roughHistories } from '../../cases/rough-histories.ts';

const screening = 'chabrier-potekhin';
const converged = burnerFor({ screening, method: 'implicit', tolerance: 1e-5 });

/** The same history in so many rows that no step can be long. */
function burnRowByRow(start, rows, parts = 100) {
  const at = (from, to, share) => from.map((value, i) => value + share * (to[i] - value));
  let X = start;
  for (let row = 1; row < rows.length; row++) {
    for (let part = 0; part < parts; part++)
      X = converged(X, trajectoryOf([part, part + 1].map((end) => at(rows[row - 1], rows[row], end / parts)))).X;
  }
  return X;
}

// biome-ignore format: a history to a line
const FROM_EQUILIBRIUM = [
  ['cools in one row', [[0, 6e9, 1e8], [0.1, 2e9, 1e7]]],
  ['expands before it cools', [[0, 6.68e9, 6.02e8], [3.5e-4, 6.74e9, 1.05e8], [4.66e-4, 1.47e9, 1.68e7]]],
  ['rests before it cools', [[-0.449, 6.9e9, 4.31e8], [0, 6.9e9, 4.31e8], [2.67e-3, 6.35e9, 1.94e8], [3.69e-3, 1e9, 3.71e8]]],
  ['is helium at both ends of its row, and burns in between', [[0, 8.97e9, 4.29e5], [0.28, 1.83e9, 6.49e4]]],
  ['turns from helium to nickel faster than the triple alpha can follow', [[0, 8.49e9, 3.83e7], [5.95e-3, 6.77e8, 5.9e6]]],
];

test.each(FROM_EQUILIBRIUM)(
  'matter in equilibrium that %s ends as it does in a hundred short burns a row',
  (_, rows) => {
    const [[, temperature, density]] = rows;
    const start = converged(CARBON_OXYGEN, { temperature, density, time: 1 }).X;
    const exact = burnRowByRow(start, rows);
    const errorWith = (changes) => l1(burnerFor({ screening, ...changes })(start, trajectoryOf(rows)).X, exact);
    expect(errorWith({})).toBeLessThan(2e-3);
    expect(errorWith({ method: 'implicit' })).toBeLessThan(2e-3);
    expect(errorWith({ trace: 3e-3 })).toBeLessThan(DEFAULT_TOLERANCE);
  },
);

// biome-ignore format: a history to a line
const FROM_FEW_SEEDS = [
  ['nucleons that recombine in a runaway', 'ia-small', [[0, 8.8e9, 4e6], [0.05, 1.5e9, 5e6]]],
  ['nucleons that cool and are heated again', 'ia-small', [[0, 8.9e9, 1e6], [0.255, 2.8e9, 6e5], [0.69, 4.9e9, 4e5], [0.7, 6e8, 5e4]]],
  ['helium alone', 'alpha16', [[0, 5.8e9, 5e5], [0.046, 6.7e9, 2e5], [0.153, 7.5e9, 8e4], [1.09, 9e8, 3e4]]],
];

test.each(FROM_FEW_SEEDS)(
  'a freeze-out of %s has its yields, though its seeds are below the trace',
  (_, name, rows) => {
    const settings = { screening, network: loadNetwork({ network: name, weak: true }).network };
    const fine = burnerFor({ ...settings, method: 'implicit', tolerance: 1e-4, trace: 1e-12 });
    const [[, temperature, density]] = rows;
    const start = fine(CARBON_OXYGEN, { temperature, density, time: 1 }).X;
    const exact = fine(start, trajectoryOf(rows)).X;
    for (const method of ['asy-pe', 'implicit']) {
      const { X, fallbackSteps } = burnerFor({ ...settings, method })(start, trajectoryOf(rows));
      expect(fallbackSteps).toBe(0);
      expect(l1(X, exact), method).toBeLessThan(2e-3);
      expect(worstRelative(X, exact), method).toBeLessThan(0.05);
    }
  },
);

test('both methods are within L1 1e-2 on seeded histories of a few rows', () => {
  const burn = roughBurnerFor({ screening });
  const errors = roughHistories(150, 1).flatMap((history) => burn(history).map(({ error }) => error));
  expect(Math.max(...errors)).toBeLessThan(1e-2);
});

test('a quick, smooth freeze-out leaves its rare species within 5%', () => {
  const burn = roughBurnerFor({ network: loadNetwork({ network: 'alpha16', weak: true }).network, screening });
  const rows = [
    [0, 5.63e9, 1.71e8],
    [0.00965, 7.98e9, 1.65e8],
    [0.0642, 3.07e9, 4.58e7],
    [0.0643, 2.8e9, 1.07e7],
  ];
  for (const pace of [0.8, 0.9, 1, 1.1, 1.2]) {
    const [asyPe] = burn({ isSettled: false, rows: rows.map(([time, ...state]) => [pace * time, ...state]) });
    expect(asyPe.relativeError).toBeLessThan(0.05);
  }
});
