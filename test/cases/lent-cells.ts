// Cells for an exported burner, and ways to burn them with it and with the library.
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import fc from 'fast-check';
import { Burner, BurnPool, ZoneTable } from '../../drivers/library/index.ts';

const QUIETLY = { onWarning() {} };
const FUELS = [{ c12: 0.5, o16: 0.5 }, { he4: 1 }, { o16: 0.6, ne20: 0.3, mg24: 0.1 }, { si28: 0.6, s32: 0.4 }];
/** s. A pool burns all its zones for one time. */
const DURATIONS = [1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 1e-1];

export const hasProgram = (name) => spawnSync(name, ['--version']).status === 0;

const between = (from, to) => fc.integer({ min: 0, max: 1e6 }).map((n) => from + ((to - from) * n) / 1e6);

/** Seeded. A third are fuel, a third have burnt for a while and been jolted, and a third are those mixed with fuel. */
export function seededCells(network, count, seed) {
  const burner = new Burner(network, { ...QUIETLY, tolerance: 0.05, trace: 1e-3 });
  const drawn = fc.record({
    fuel: fc.constantFrom(...FUELS),
    lnDensity: between(Math.log(1e5), Math.log(2e9)),
    temperature: between(5e8, 7e9),
    time: fc.constantFrom(...DURATIONS),
    lnAge: between(Math.log(1e-9), 0),
    jolt: between(0.98, 1.02),
    mixing: between(0, 0.2),
  });
  return fc.sample(drawn, { seed, numRuns: count, unbiased: true }).map((cell, i) => {
    const { fuel, temperature, time } = cell;
    const density = Math.exp(cell.lnDensity);
    if (i % 3 === 0) return { time, density, temperature, composition: fuel };
    const ash = burner.burn({ composition: fuel, density, temperature, time: Math.exp(cell.lnAge) }).massFractions;
    const share = i % 3 === 1 ? 0 : cell.mixing;
    const mixed = network.species.map((name) => [name, (1 - share) * ash[name] + share * (fuel[name] ?? 0)]);
    return { time, density, temperature: cell.jolt * temperature, composition: Object.fromEntries(mixed) };
  });
}

/** With `burns` above 1, each cell is burnt so many times in a row. */
export async function burnInPool(network, cells, options = {}, burns = 1) {
  const results = [];
  for (const time of new Set(cells.map((cell) => cell.time))) {
    const own = [...cells.keys()].filter((i) => cells[i].time === time);
    const table = new ZoneTable(network, own.length, QUIETLY);
    for (const [zone, i] of own.entries()) {
      const { time: _, ...state } = cells[i];
      table.setZone(zone, state);
    }
    const pool = new BurnPool(table, { ...QUIETLY, minimumTemperature: 0, threads: 1, ...options });
    for (let burn = 0; burn < burns; burn++) await pool.burn(time);
    await pool.close();
    const { temperature, energyRelease, neutrinoLoss } = table.columns;
    for (const [zone, i] of own.entries())
      results[i] = {
        temperature: temperature[zone],
        energyRelease: energyRelease[zone] - neutrinoLoss[zone],
        massFractions: table.composition(zone),
      };
  }
  return results;
}

/** Builds a C file of test/lend with the export in `folder`, and returns the program's path. Any warning fails it. */
export function buildWith(folder, compiler, flags, main = 'driver') {
  const program = join(folder, `${main}${[compiler, ...flags].join('').replaceAll(/\W/g, '')}`);
  const sources = [join(folder, 'splitburn.c'), resolve(import.meta.dirname, `../lend/${main}.c`)];
  const strict = ['-std=c99', '-pedantic', '-Wall', '-Wextra', '-Werror'];
  execFileSync(compiler, [...strict, ...flags, `-I${folder}`, ...sources, '-lm', '-o', program], { encoding: 'utf8' });
  return program;
}

/** Writes the driver's input beside it, and returns its path. */
export function writeCells(driver, species, cells) {
  const rows = cells.map((cell) => [
    cell.time,
    cell.density,
    cell.temperature,
    ...species.map((name) => cell.composition[name] ?? 0),
  ]);
  writeFileSync(`${driver}.in`, Float64Array.from(rows.flat()));
  return `${driver}.in`;
}

export function burnInC(driver, species, cells, { passes = 1, burns = 1 } = {}) {
  const args = [writeCells(driver, species, cells), `${driver}.out`, passes, burns].map(String);
  const [seconds, steps] = execFileSync(driver, args, { encoding: 'utf8' }).split(' ').map(Number);
  const numbers = new Float64Array(new Uint8Array(readFileSync(`${driver}.out`)).buffer);
  const results = cells.map((_, i) => {
    const [status, energyRelease, temperature, ...fractions] = numbers.subarray(
      i * (3 + species.length),
      (i + 1) * (3 + species.length),
    );
    return {
      status,
      energyRelease,
      temperature,
      massFractions: Object.fromEntries(species.map((name, s) => [name, fractions[s]])),
    };
  });
  return { seconds, steps, results };
}
