// Burns of cooling ash, which idle threads do in a copy of the row, and which join their zones some steps later.
import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { network } from '../../benchmarks/cases/flow.ts';
import { DEFERRED_STEPS } from '../../src/tuning.ts';
import { BurnPool } from '../../zones/burn-pool.ts';
import { CLOCKED_PHYSICS, copyOf, fuelTable } from '../support/clocked-table.ts';

const ZONES = 60;
const STEP = 1e-4;
const STEPS = 600;
/** By which the density changes in a step. */
const THINNING = 0.997;

/** Carbon that burns to nickel at once, and freezes out as it expands. `work` is what hydro has done, in erg/g. */
class Expansion {
  table = fuelTable(ZONES, (x) => ({ density: 1e7 * (1 + x), temperature: 3.5e9 }));
  work = new Float64Array(ZONES);
  steps = 0;

  constructor(threads, physics = {}) {
    this.threads = threads;
    this.physics = { ...CLOCKED_PHYSICS, defersAsh: true, ...physics };
    this.pool = new BurnPool(this.table.memory, this.physics, threads);
  }

  async step() {
    const { density, energy, pressure } = this.table.columns;
    for (let zone = 0; zone < ZONES; zone++) {
      const work = (pressure[zone] / density[zone]) * (1 - 1 / THINNING);
      energy[zone] += work;
      this.work[zone] += work;
      density[zone] *= THINNING;
    }
    this.steps++;
    return this.pool.burn(STEP);
  }

  /** Steps on until a burn has just been deferred, and returns its zone. */
  async untilDeferred() {
    while (this.steps < STEPS) {
      await this.step();
      const zone = this.table.columns.stepsToJoin.indexOf(DEFERRED_STEPS);
      if (zone >= 0) return zone;
    }
    throw new Error('no burn was deferred');
  }

  /** As a resume does: only the zones' own rows are kept. */
  async restart() {
    await this.pool.close();
    const stored = copyOf(this.table.columns);
    new Uint8Array(this.table.memory.buffer).fill(0);
    for (const [name, values] of Object.entries(stored)) this.table.columns[name].set(values);
    this.pool = new BurnPool(this.table.memory, this.physics, this.threads);
  }

  async finish(afterStep = () => {}) {
    while (this.steps < STEPS) {
      expect(await this.step()).toBeUndefined();
      afterStep();
    }
    await this.pool.catchUp();
    await this.pool.close();
    return copyOf(this.table.columns);
  }

  /** erg/g: thermal and nuclear, less the work. */
  conservedEnergy(zone) {
    const nuclear = network.restEnergyOf(network.abundancesOf(this.table.massFractionsOf(zone)));
    return this.table.columns.energy[zone] + nuclear - this.work[zone];
  }
}

const unbroken = await new Expansion(1).finish();

test('they conserve energy in every step, and end with the ash that prompt burns give', async () => {
  const expansion = new Expansion(1);
  const before = Array.from({ length: ZONES }, (_, zone) => expansion.conservedEnergy(zone));
  let [drift, deferred] = [0, 0];
  const late = await expansion.finish(() => {
    before.forEach((energy, zone) => {
      drift = Math.max(drift, Math.abs(expansion.conservedEnergy(zone) - energy));
      if (expansion.table.columns.stepsToJoin[zone] === DEFERRED_STEPS) deferred++;
    });
  });
  expect(deferred).toBeGreaterThan(5 * ZONES);
  expect(drift).toBeLessThan(1e-12 * Math.min(...late.energyRelease));

  const prompt = await new Expansion(1, { defersAsh: false }).finish();
  const l1 = late.massFractions.reduce((sum, fraction, i) => sum + Math.abs(fraction - prompt.massFractions[i]), 0);
  expect(l1 / ZONES).toBeLessThan(CLOCKED_PHYSICS.burn.tolerance / 10);
  for (let zone = 0; zone < ZONES; zone++) {
    expect(late.temperature[zone] / prompt.temperature[zone]).toBeCloseTo(1, 3);
    expect(late.energyRelease[zone] / prompt.energyRelease[zone]).toBeCloseTo(1, 3);
  }
  const sum = (column) => column.reduce((a, b) => a + b);
  expect(sum(late.steps) / sum(prompt.steps)).toBeCloseTo(1, 1);
});

test.each([2, 5])('every bit is the same on %i threads', async (threads) => {
  const expansion = new Expansion(threads);
  await expansion.untilDeferred();
  // So a worker has started, and has a part in it.
  const { queue } = expansion.pool.deferred;
  while (queue.taken < queue.offered) await setImmediate();
  expect(await expansion.finish()).toEqual(unbroken);
});

test('and across restarts in each step of a deferred burn', async () => {
  const expansion = new Expansion(1);
  await expansion.untilDeferred();
  for (let step = 0; step <= DEFERRED_STEPS; step++) {
    await expansion.restart();
    await expansion.step();
  }
  expect(await expansion.finish()).toEqual(unbroken);
});

test('and if a worker dies with one in hand', async () => {
  const expansion = new Expansion(2);
  const { pool } = expansion;
  await pool.piscina.threads[0].terminate();
  while (pool.deaths.length === 0) await setImmediate();
  await expansion.untilDeferred();
  expect(pool.deferred.queue.take(new Int32Array(pool.workers[0].flags.length))).toBeGreaterThan(0);
  expect(await expansion.finish()).toEqual(unbroken);
});

test.each([
  ['a shock', ({ inShock }, zone) => inShock.fill(1, zone, zone + 1)],
  ['a compression', ({ density, startDensity }, zone) => density.fill(1.1 * startDensity[zone], zone, zone + 1)],
])('%s calls one off, and the zone burns its whole path at once', async (_, disturb) => {
  const expansion = new Expansion(1);
  const zone = await expansion.untilDeferred();
  const { columns } = expansion.table;
  const stepsBefore = columns.steps[zone];
  disturb(columns, zone);
  const energy = expansion.conservedEnergy(zone);
  await expansion.step();
  expect([columns.waited[zone], columns.steps[zone] > stepsBefore]).toEqual([0, true]);

  // A shocked zone does not burn, so only the burn that was called off could change it now.
  columns.inShock[zone] = 1;
  const ash = expansion.table.massFractionsOf(zone).slice();
  for (let step = 0; step < DEFERRED_STEPS; step++) await expansion.step();
  expect(expansion.table.massFractionsOf(zone)).toEqual(ash);
  expect(expansion.conservedEnergy(zone) / energy).toBeCloseTo(1, 12);
});

test('one that fails is reported for its zone, which keeps its composition', async () => {
  const expansion = new Expansion(1);
  const zone = await expansion.untilDeferred();
  const ash = expansion.table.massFractionsOf(zone).slice();
  expansion.pool.deferred.copy.startEnergy[zone] = 1e40;
  for (let step = 1; step < DEFERRED_STEPS; step++) expect(await expansion.step()).toBeUndefined();
  expect(await expansion.step()).toEqual({ zone, status: 'no temperature' });
  expect(expansion.table.massFractionsOf(zone)).toEqual(ash);
});

test('no burn is deferred on the way to a runaway', async () => {
  const table = fuelTable(ZONES, (x) => ({ density: 1e8, temperature: 1.3e9 + 1e8 * x }));
  const pool = new BurnPool(table.memory, { ...CLOCKED_PHYSICS, defersAsh: true }, 1);
  const { temperature, waited } = table.columns;
  let longestWait = 0;
  while (temperature.every((kelvin) => kelvin < 3e9)) {
    await pool.burn(STEP);
    longestWait = Math.max(longestWait, ...waited);
  }
  expect(longestWait).toBeGreaterThan(20 * STEP);
  expect(pool.deferred.queue.offered).toBe(0);
});
