import { setTimeout as sleep } from 'node:timers/promises';
import { tableFromIPC, tableToIPC } from 'apache-arrow';
import { expect, test } from 'vitest';
import { loadNetwork } from '../../drivers/input/network.ts';
import { fillTable } from '../../drivers/jobs/run/initial-table.ts';
import { alpha16 } from '../../src/nuclear/builtin/alpha16.ts';
import { pack } from '../../src/nuclear/packed/pack.ts';
import { BUSY, ON_STEP, STAGED_ROW } from '../../zones/pool/protocol.ts';
import { ZonePool } from '../../zones/pool/zone-pool.ts';
import { tableOver } from '../../zones/table/arrow-columns.ts';
import { ZoneRows } from '../../zones/table/zone-rows.ts';
import { burnerFor, CARBON_OXYGEN } from '../cases/burning.ts';
import { network, slab } from '../cases/flow.ts';

const ZONES = 37;
const BURN = { network: pack(alpha16), method: 'asy-pe', tolerance: 5e-3, screening: 'none' };

function warmingTable(zones = ZONES) {
  const table = new ZoneRows(zones, network.names);
  const zoneAt = (x) => ({ density: 1e8, temperature: 1e8 + 4e9 * x });
  fillTable(table, slab({ zones, length: 1, eos: { kind: 'stellar' }, zoneAt }), network);
  return table;
}

async function withPool(table, threads, action, burn = BURN) {
  const pool = new ZonePool(table.memory, { burn, eos: { kind: 'stellar' }, minimumTemperature: 5e8 }, threads);
  try {
    return await action(pool);
  } finally {
    await pool.close();
  }
}

test("the Arrow table's buffers are the shared memory itself", () => {
  const table = warmingTable();
  const [arrow, { memory }] = [tableOver(table.arrowColumns()), table];
  expect(memory.buffer).toBeInstanceOf(SharedArrayBuffer);
  for (const data of arrow.data[0].children) expect((data.children[0] ?? data).values.buffer).toBe(memory.buffer);
});

test('the table survives Arrow IPC, although its faces overlap', () => {
  const table = warmingTable();
  const [arrow, { columns }] = [tableOver(table.arrowColumns()), table];
  const copy = tableFromIPC(tableToIPC(arrow, 'file'));
  expect([...copy.getChild('innerPosition')]).toEqual([...columns.position.subarray(0, ZONES)]);
  expect([...copy.getChild('outerPosition')]).toEqual([...columns.position.subarray(1)]);
  expect([...copy.getChild('temperature')]).toEqual([...columns.temperature]);
});

test('the pool burns in place as one zone would, and leaves cold and shocked zones alone', async () => {
  const table = warmingTable();
  const { temperature, inShock, burning } = table.columns;
  // The two have different slack, so they meet only where both have converged.
  const tolerance = 1e-5;
  const alone = burnerFor({ tolerance, trace: undefined })(CARBON_OXYGEN, {
    temperature: temperature[30],
    density: 1e8,
    time: 1e-3,
    selfHeating: true,
  });
  inShock[31] = 1;
  expect(await withPool(table, 2, (pool) => pool.burn(1e-3), { ...BURN, tolerance })).toBeUndefined();

  const nickelOf = (zone) => tableOver(table.arrowColumns()).get(zone).massFractions.get(network.speciesOf('ni56'));
  expect(alone.X.ni56).toBeGreaterThan(0.1);
  expect(nickelOf(30)).toBeCloseTo(alone.X.ni56, 6);
  expect([nickelOf(0), nickelOf(31), burning[0], burning[31], burning[30]]).toEqual([0, 0, 0, 0, 1]);
});

test('every byte of the table is the same on 1, 2 and 5 threads, and when they have no room in its memory', async () => {
  const results = [];
  for (const [threads, pagesTaken] of [
    [1, 0],
    [2, 0],
    [5, 0],
    [2, 65_000],
  ]) {
    const table = warmingTable();
    table.memory.wasm.grow(pagesTaken);
    await withPool(table, threads, async (pool) => {
      for (let step = 0; step < 20; step++) {
        await pool.burn(1e-4);
        table.columns.density.set(table.columns.density.map((density) => 0.99 * density));
      }
    });
    expect(table.columns.equilibria.some((entry) => entry > 0)).toBe(true);
    results.push(Buffer.from(new Uint8Array(table.memory.buffer)).toString('base64'));
  }
  expect(new Set(results).size).toBe(1);
});

test('a worker that dies in the middle of a burn leaves every byte as it would have been', async () => {
  const results = [];
  for (const threads of [1, 2]) {
    const table = warmingTable(3000);
    const fresh = new Uint8Array(table.memory.buffer).slice();
    await withPool(table, threads, async (pool) => {
      // Empty burns, until the worker has taken part in one.
      while (pool.workers.some(({ staging }) => staging.every((value) => value === 0))) await pool.burn(0);
      new Uint8Array(table.memory.buffer).set(fresh);
      // The pool's own thread is inside the burn when it is told to end the worker, so the worker is too.
      const burnOwnShare = pool.own.burnClaims.bind(pool.own);
      pool.own.burnClaims = () => {
        while (threads > 1 && !table.columns.steps.some((steps) => steps > 0));
        pool.piscina?.threads[0].terminate();
        return burnOwnShare();
      };
      expect(await pool.burn(1e-9)).toBeUndefined();
      expect(pool.deaths).toHaveLength(threads - 1);
    });
    results.push(Buffer.from(new Uint8Array(table.memory.buffer)));
  }
  expect(results[1].equals(results[0])).toBe(true);
});

test('the row that a dead worker was storing is stored whole', async () => {
  const table = warmingTable();
  await withPool(table, 1, async (pool) => {
    const { flags, staged } = pool.own;
    pool.own.rows.duration = 1e-3;
    pool.own.rows.update(30);
    table.massFractionsOf(30)[network.speciesOf('c12')] = 0;
    flags[STAGED_ROW] = 31;
    pool.recoverFromDeath(
      { flags, staging: new Float64Array(staged.isBurnt.buffer, staged.isBurnt.byteOffset) },
      new Error('gone'),
    );
  });
  expect(table.massFractionsOf(30).reduce((a, b) => a + b)).toBeCloseTo(1, 13);
  expect(table.columns.temperature[30]).toBeGreaterThan(6e9);
});

test('a limit stops a burn on the path that it would have taken', async () => {
  const table = warmingTable();
  const { burnLimit, energy, limitedBurns } = table.columns;
  const before = energy[30];
  burnLimit.fill(50);
  await withPool(table, 1, (pool) => pool.burn(1e-3));
  const carbon = table.massFractionsOf(30)[network.speciesOf('c12')];
  expect([limitedBurns[30], limitedBurns[5]]).toEqual([1, 0]);
  expect(energy[30] / before).toBeCloseTo(1.05, 6);
  expect(carbon).toBeGreaterThan(0.3);
  expect(table.massFractionsOf(30).reduce((a, b) => a + b)).toBeCloseTo(1, 13);
});

test('the first zone that fails is reported and left as it was, and the others still burn', async () => {
  const table = warmingTable();
  const { energy, temperature, burning } = table.columns;
  const before = temperature[12];
  energy[12] = energy[25] = 1e40;
  expect(await withPool(table, 2, (pool) => pool.burn(1e-6))).toEqual({ zone: 12, status: 'no temperature' });
  expect([temperature[12], burning[11], burning[13]]).toEqual([before, 1, 1]);
});

// A worker that refused the code would only leave its share to the others, and no result would show it.
test.each([
  ['asy-pe', 'ia-large', 'chabrier-potekhin', { kind: 'stellar', coulomb: true }],
  ['implicit', 'ia-small', 'xnet', { kind: 'stellar' }],
  ['qss-pe', 'cno', 'none', { kind: 'stellar' }],
])("a worker takes the pool's compiled %s on %s", async (method, name, screening, eos) => {
  const { network } = loadNetwork({ network: name, weak: true });
  const table = new ZoneRows(200, network.names);
  const pool = new ZonePool(
    table.memory,
    { burn: { ...BURN, network, method, screening }, eos, minimumTemperature: 0 },
    2,
  );
  const [{ flags }] = pool.workers;
  // A worker lowers this flag once it has looked for work, and so does its death. It is woken in case it has looked already.
  Atomics.store(flags, BUSY, ON_STEP);
  pool.wakeWorkers();
  while (Atomics.load(flags, BUSY) === ON_STEP) await sleep(5);
  await pool.close();
  expect(pool.deaths).toEqual([]);
});
