// The burner's short cuts on cells without carried state, and on noise.
import { expect, test } from 'vitest';
import { Burner, BurnPool, loadNetwork, ZoneTable } from '../../../drivers/library/index.ts';
import { storedNetwork } from '../../../src/nuclear/builtin/full.ts';
import { burnerFor, CARBON_OXYGEN, l1, trajectoryOf, worstRelative } from '../../cases/burning.ts';
import { castroCells } from '../../cases/castro-cells.ts';
import { burnInPool } from '../../cases/lent-cells.ts';
import { raggedRows } from '../../cases/ragged-tracers.ts';
import { hasShared } from '../../cases/shared-data.ts';

const IA_SMALL = { network: storedNetwork('ia-small'), screening: 'chabrier-potekhin', coulomb: true };
const TIGHT = { method: 'implicit', tolerance: 1e-5 };
const [burn, converged] = [IA_SMALL, { ...IA_SMALL, ...TIGHT }].map((settings) => burnerFor(settings));

test.for([
  [5e9, 1e7, 1e-4],
  [6e9, 1e8, 1e-7],
  [7e9, 1e8, 1e-4],
])('ash that is jolted at %s K and %s g/cm^3 settles in one step', ([temperature, density, time]) => {
  const { X } = converged(CARBON_OXYGEN, { temperature, density, time: 0.05 });
  const jolt = { temperature: 1.001 * temperature, density, time, selfHeating: true };
  const [found, exact] = [burn(X, jolt), converged(X, jolt)];
  expect(found.steps).toBe(1);
  expect(l1(found.X, exact.X)).toBeLessThan(0.1 * l1(X, exact.X));
});

test('no runaway is leapt over, however near to its ignition a burn ends', () => {
  for (let time = 1e-4; time < 10; time *= 3) {
    const fuel = { temperature: 1.2e9, density: 1e8, time, selfHeating: true };
    expect(l1(burn(CARBON_OXYGEN, fuel).X, converged(CARBON_OXYGEN, fuel).X)).toBeLessThan(5e-3);
  }
});

test('nor does a pool mistime one that its burn ends in', async () => {
  const network = loadNetwork('ia-small');
  const silicon = { composition: { si28: 0.6, s32: 0.4 }, temperature: 4.4e9, density: 6e8 };
  const cells = Array.from({ length: 12 }, (_, i) => ({ ...silicon, time: 2e-3 * 1.3 ** i }));
  const tight = new Burner(network, { ...TIGHT, tolerance: 2e-4 });
  const exact = cells.map((cell) => tight.burn({ ...cell, selfHeating: true }));
  expect([exact[0].temperature < 5e9, exact.at(-1).temperature > 6e9]).toEqual([true, true]);
  for (const [i, { massFractions }] of (await burnInPool(network, cells)).entries())
    expect(l1(massFractions, exact[i].massFractions)).toBeLessThan(1e-2);
});

test('a cell that ends in the midst of silicon burning meets the tolerance', async () => {
  const network = loadNetwork('ia-small');
  const cells = [4.7e9, 5e9, 5.1e9, 5.24e9].flatMap((temperature) =>
    [1e-5, 1e-3, 1e-1].flatMap((time) =>
      [1e7, 9e8].map((density) => ({ temperature, density, time, composition: { si28: 0.6, s32: 0.4 } })),
    ),
  );
  const tight = new Burner(network, { method: 'implicit', tolerance: 2e-4 });
  for (const [i, { massFractions }] of (await burnInPool(network, cells)).entries())
    expect(l1(massFractions, tight.burn({ ...cells[i], selfHeating: true }).massFractions)).toBeLessThan(2e-3);
});

test('the loose way to NSE conserves nucleons, at the loosest tolerances too', () => {
  const composition = { o16: 0.6, ne20: 0.3, mg24: 0.1 };
  for (const tolerance of [0.05, 0.1]) {
    const burner = new Burner(loadNetwork('alpha16'), { tolerance, trace: 1e-3 });
    for (let temperature = 5.5e9; temperature < 7e9; temperature += 2e7) {
      const { massFractions } = burner.burn({ composition, temperature, density: 3e5, time: 0.9 });
      expect(Object.values(massFractions).reduce((a, b) => a + b)).toBeCloseTo(1, 12);
    }
  }
});

test.skipIf(!hasShared)("Castro's cells burn in under two steps each, to a mean L1 of 5e-5", async () => {
  const cells = castroCells();
  const network = loadNetwork('ia-large', { species: Object.keys(cells[0].composition) });
  const table = new ZoneTable(network, cells.length);
  for (const [zone, { time: _, ...state }] of cells.entries()) table.setZone(zone, state);
  const pool = new BurnPool(table, { threads: 1 });
  await pool.burn(cells[0].time);
  await pool.close();
  const tight = new Burner(network, TIGHT);
  const errors = cells.map((cell, zone) =>
    l1(table.composition(zone), tight.burn({ ...cell, selfHeating: true }).massFractions),
  );
  expect(errors.reduce((a, b) => a + b) / cells.length).toBeLessThan(5e-5);
  expect(table.columns.steps.reduce((a, b) => a + b)).toBeLessThan(2 * cells.length);
});

test.for([3e9, 4.5e9, 6e9])('a noisy tracer that peaks at %s K meets the tolerance', (peak) => {
  const history = trajectoryOf(raggedRows(peak, 0.01, 7));
  const [found, exact] = [burn(CARBON_OXYGEN, history), converged(CARBON_OXYGEN, history)];
  expect(l1(found.X, exact.X)).toBeLessThan(1e-3);
  expect(worstRelative(found.X, exact.X)).toBeLessThan(0.02);
});

test('noise in cool ash costs far fewer steps than it has rows, but a spike among them still burns', () => {
  const rows = raggedRows(8e8, 0.005, 3);
  expect(burn(CARBON_OXYGEN, trajectoryOf(rows)).tries).toBeLessThan(rows.length / 4);
  rows[300] = [rows[300][0], 2.4e9, 1e7];
  const exact = converged(CARBON_OXYGEN, trajectoryOf(rows)).X;
  expect(l1(CARBON_OXYGEN, exact)).toBeGreaterThan(0.01);
  expect(l1(burn(CARBON_OXYGEN, trajectoryOf(rows)).X, exact)).toBeLessThan(1e-4);
});
