import { expect, test } from 'vitest';
import { LEAST_PREVIEWED_HEAT } from '../../src/tuning.ts';
import { BUSY, ON_STEP, SPARE_ROWS } from '../../zones/pool/protocol.ts';
import { ZonePool } from '../../zones/pool/zone-pool.ts';
import { CLOCKED_PHYSICS, copyOf, fuelTable } from '../support/clocked-table.ts';

const ZONES = 200;
const STEP = 1e-4;

const withoutCounts = ({ steps, rejectedSteps, fallbackSteps, repeatedBurns, ...state }) => state;

/** `action` gets smouldering carbon, whose zones have put off some burning, and a way to take it further. */
async function smouldering(threads, action) {
  const table = fuelTable(ZONES, (x) => ({ density: 1e8, temperature: 1.2e9 + 2e8 * x }));
  const pool = new ZonePool(table.memory, CLOCKED_PHYSICS, threads);
  const advance = async (steps) => {
    for (let step = 0; step < steps; step++) expect(await pool.burn(STEP)).toBeUndefined();
  };
  try {
    await advance(50);
    await action(pool, advance);
    return copyOf(table.columns);
  } finally {
    await pool.close();
  }
}

/** The preview is ended after so many of the 30 steps that follow it. */
async function previewed(threads, stepsBeside = 0) {
  let preview = {};
  const table = await smouldering(threads, async (pool, advance) => {
    pool.beginPreview();
    await advance(stepsBeside);
    preview = copyOf(await pool.endPreview());
    await advance(30 - stepsBeside);
  });
  return { preview, table };
}

test('a preview shows the heat that has been put off, and changes only the counts of steps', async () => {
  const { preview, table } = await previewed(1);
  const before = await smouldering(1, () => {});
  const caughtUp = await smouldering(1, (pool) => pool.catchUp());
  const unwatched = await smouldering(1, (_pool, advance) => advance(30));
  const mostHeatMissing = ({ energy, heatCapacity, temperature }) =>
    Math.max(...energy.map((one, i) => Math.abs(caughtUp.energy[i] - one) / (heatCapacity[i] * temperature[i])));
  // It passes over zones by the heat that is expected of them, which is not quite what they give.
  expect(mostHeatMissing(preview)).toBeLessThan(1.5 * LEAST_PREVIEWED_HEAT);
  expect(mostHeatMissing(before)).toBeGreaterThan(3 * LEAST_PREVIEWED_HEAT);
  expect(withoutCounts(table)).toEqual(withoutCounts(unwatched));
  expect(table.steps).toEqual(unwatched.steps.map((steps, zone) => steps + preview.steps[zone] - before.steps[zone]));
});

test.each([
  [1, 30],
  [2, 0],
  [2, 3],
  [5, 30],
])('it is the same on %i threads, beside %i further steps', async (threads, steps) => {
  expect(await previewed(threads, steps)).toEqual(await previewed(1));
});

test('workers burn it while the caller does something else', async () => {
  await smouldering(2, async (pool) => {
    pool.beginPreview();
    await expect.poll(() => pool.isPreviewing, { timeout: 60_000 }).toBe(false);
    expect(copyOf(await pool.endPreview())).toEqual((await previewed(1)).preview);
  });
});

test('the rows that a dead worker had taken are burnt all the same', async () => {
  const expected = await previewed(1);
  await smouldering(2, async (pool) => {
    // Piscina would replace a worker that had not yet begun, so wait until this one has looked for work.
    const [{ flags }] = pool.workers;
    Atomics.store(flags, BUSY, ON_STEP);
    pool.wakeWorkers();
    await expect.poll(() => Atomics.load(flags, BUSY), { timeout: 60_000 }).not.toBe(ON_STEP);
    await pool.piscina.threads[0].terminate();
    await expect.poll(() => pool.deaths).toHaveLength(1);
    pool.beginPreview();
    Atomics.sub(pool.shared.control, SPARE_ROWS, ZONES / 2);
    expect(copyOf(await pool.endPreview())).toEqual(expected.preview);
  });
});
