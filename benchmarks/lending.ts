// npm run bench:lending -- [cells] [speed]: the exported C beside the library. CC names the compiler.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { loadNetwork as loadBuilt } from '../dist/drivers/library/index.js';
import { Burner, loadNetwork } from '../drivers/library/index.ts';
import { l1 } from '../test/cases/burning.ts';
import { castroCells } from '../test/cases/castro-cells.ts';
import { buildWith, burnInC, burnInPool, seededCells, writeCells } from '../test/cases/lent-cells.ts';
import { hasShared } from '../test/cases/shared-data.ts';
import { timeCommand } from './command.ts';
import { byPool } from './real-work.ts';
import { scratchFolder } from './scratch.ts';
import { brief, isWanted, median, printTable, spread } from './table.ts';
import { inTurns } from './timing.ts';

const COMPILER = process.env.CC ?? 'cc';
const CELLS = Number(process.env.SPLITBURN_CELLS ?? 10_000);
const QUIETLY = { onWarning() {} };

function exported(name, flags) {
  timeCommand(`export ${flags} --out ${join(scratchFolder, name)}`);
  return join(scratchFolder, name);
}

async function agreementOn(name) {
  const network = loadNetwork(name);
  const cells = seededCells(network, CELLS, 1);
  const { results } = burnInC(
    buildWith(exported(name, `--network ${name}`), COMPILER, ['-O2', '-fopenmp']),
    network.species,
    cells,
  );
  const pooled = await burnInPool(network, cells, { threads: 2 });
  const tight = new Burner(network, { ...QUIETLY, method: 'implicit', tolerance: 2e-4 });
  const gaps = results.map(({ massFractions }, i) => l1(massFractions, pooled[i].massFractions));
  const errors = results.map(({ massFractions }, i) =>
    l1(massFractions, tight.burn({ ...cells[i], selfHeating: true }).massFractions),
  );
  const failed = results.filter(({ status }) => status !== 0).length;
  const worstOf = (values) => brief(Math.max(...values));
  return [name, failed, gaps.filter((gap) => gap > 1e-9).length, worstOf(gaps), brief(median(errors)), worstOf(errors)];
}

if (isWanted('cells'))
  printTable(`${CELLS} seeded cells`, [
    ['Network', 'Failed', 'Over 1e-9 from the pool', 'Worst L1 from it', 'Median L1 from a tight burn', 'Worst'],
    await agreementOn('alpha16'),
    await agreementOn('ia-small'),
  ]);

if (isWanted('speed') && hasShared) {
  const cells = castroCells();
  const network = loadBuilt('ia-large', { ...QUIETLY, species: Object.keys(cells[0].composition) });
  const folder = exported('castro', `--network ia-large --species ${network.species}`);
  const builds = [['-O2'], ['-O3', '-march=native']];
  const drivers = builds.map((flags) => buildWith(folder, COMPILER, flags));
  const rounds = [];
  for (let round = 0; round < 5; round++) {
    const inC = drivers.map((driver) => burnInC(driver, network.species, cells, { passes: 20 }).seconds / cells.length);
    rounds.push([(await byPool(network, cells, QUIETLY)).seconds, ...inC]);
  }
  printTable("Castro's cells: microseconds a cell", [
    ['WebAssembly', ...builds.map((flags) => `\`${flags.join(' ')}\``)],
    rounds[0].map((_, i) =>
      spread(
        rounds.map((round) => 1e6 * round[i]),
        1,
      ),
    ),
  ]);

  const driver = buildWith(folder, COMPILER, ['-O2', '-fopenmp']);
  const input = writeCells(driver, network.species, Array.from({ length: 20 }, () => cells).flat());
  const burn = (threads, passes) => `OMP_NUM_THREADS=${threads} "${driver}" "${input}" /dev/null ${passes} 1`;
  const timed = (line) => () => {
    const began = performance.now();
    if (spawnSync('sh', ['-c', line]).status !== 0) throw new Error(`${line}: it failed`);
    return performance.now() - began;
  };
  const turns = inTurns([burn(1, 20), burn(2, 20), `${burn(1, 10)} & ${burn(1, 10)} && wait $!`].map(timed), 5);
  printTable('Speed-up over one thread', [
    ['Two OpenMP threads', 'Two processes'],
    [1, 2].map((i) =>
      spread(
        turns.map((turn) => turn[0] / turn[i]),
        2,
      ),
    ),
  ]);
}
