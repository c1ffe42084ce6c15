// The work that other codes bring: cells with no carried state, and tracers with noise in every row.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Burner, BurnPool, loadNetwork as loadForUser, ZoneTable } from '../dist/drivers/library/index.js';
import { loadNetwork } from '../drivers/input/network.ts';
import { createBurner } from '../src/integrate/burner.ts';
import { burnSingleZone } from '../src/integrate/single-zone.ts';
import { DEFAULTS, distance, l1, trajectoryOf } from '../test/cases/burning.ts';
import { castroCells } from '../test/cases/castro-cells.ts';
import { raggedRows, raggedTable } from '../test/cases/ragged-tracers.ts';
import { timeJob } from './command.ts';
import { tunePeer } from './cvode/peer.ts';
import { cell, race } from './histories.ts';
import { scratchFolder } from './scratch.ts';
import { brief, printTable, ratio } from './table.ts';
import { sideBySide } from './timing.ts';

const NOISE = 0.01;
const PASSES = 20;
const QUIETLY = { onWarning: () => undefined };

const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

/** The best of many passes over the cells, in seconds a cell, and the mass fractions of the last. */
async function timed(cells, prepare, burn) {
  let [seconds, results] = [Infinity, []];
  for (let pass = 0; pass < PASSES; pass++) {
    prepare();
    const began = performance.now();
    const read = await burn();
    seconds = Math.min(seconds, (performance.now() - began) / 1000 / cells.length);
    results = read();
  }
  return { seconds, results };
}

export async function byPool(network, cells, options) {
  const table = new ZoneTable(network, cells.length, { ...QUIETLY, coulomb: options.coulomb });
  const pool = new BurnPool(table, { ...options, threads: 1 });
  const fill = () => {
    for (const [zone, { time: _, ...state }] of cells.entries()) table.setZone(zone, state);
  };
  const read = () => cells.map((_, zone) => table.composition(zone));
  return timed(cells, fill, () => pool.burn(cells[0].time).then(() => read)).finally(() => pool.close());
}

function byBurner(network, cells, options) {
  const burner = new Burner(network, options);
  const burn = () => {
    const results = cells.map((one) => burner.burn({ ...one, selfHeating: true }).massFractions);
    return () => results;
  };
  return timed(cells, () => undefined, burn);
}

async function coldCells(hasAllPhysics, hasPeer) {
  const cells = castroCells();
  const choice = { species: Object.keys(cells[0].composition), weak: hasAllPhysics };
  const network = loadForUser('ia-large', { ...choice, ...QUIETLY });
  const options = { ...QUIETLY, coulomb: hasAllPhysics };
  const tight = new Burner(network, { ...options, method: 'implicit', tolerance: 1e-5 });
  const exact = cells.map((one) => tight.burn({ ...one, selfHeating: true }).massFractions);
  const judged = ({ seconds, results }) =>
    `${(1e6 * seconds).toPrecision(3)} (${brief(mean(results.map((result, i) => l1(result, exact[i]))))})`;
  const ours = await byPool(network, cells, options);
  const row = [
    judged(ours),
    judged(await byBurner(network, cells, options)),
    judged(await byPool(network, cells, { ...options, method: 'implicit' })),
  ];
  if (!hasPeer) return [...row, '-', '-'];

  const inOrder = (byName) => Float64Array.from(network.species, (name) => byName[name]);
  const packed = loadNetwork({ network: 'ia-large', ...choice, species: choice.species.join() }).network;
  const peer = tunePeer(
    { ...DEFAULTS, network: packed, screening: 'chabrier-potekhin' },
    cells.map(({ composition, ...state }) => ({
      massFractions: inOrder(composition),
      conditions: { ...state, selfHeating: true },
    })),
    ours.results.map(inOrder),
    (results, stride) => mean(results.map((result, i) => distance(result, inOrder(exact[i * stride])))),
  );
  const [cvode] = sideBySide([peer]);
  const seconds = cvode?.seconds / cells.length;
  return [
    ...row,
    cvode ? `${(1e6 * seconds).toPrecision(3)} (${brief(cvode.error)})` : '-',
    ratio(seconds / ours.seconds),
  ];
}

export async function benchColdCells(hasPeer) {
  printTable('Cold cells: microseconds a cell (mean L1)', [
    ['Physics', 'Pool', '`Burner.burn`', 'Pool, `implicit`', 'CVODE', 'Pool over CVODE'],
    ['Default', ...(await coldCells(true, false))],
    ['No weak rates or Coulomb terms', ...(await coldCells(false, hasPeer))],
  ]);
}

export function benchRaggedTracers(hasPeer) {
  const settings = { ...DEFAULTS, network: loadNetwork({ network: 'ia-small', weak: false }).network };
  const fuel = Float64Array.from(settings.network.names, (name) => ({ c12: 0.49, o16: 0.49, ne22: 0.02 })[name] ?? 0);
  const tight = createBurner({ ...settings, method: 'implicit', tolerance: 1e-5 });
  printTable('Ragged tracers: milliseconds (L1, worst relative error above 1e-5)', [
    ['Peak, K', 'asy-pe', 'implicit', 'CVODE', 'asy-pe over CVODE'],
    ...[3e9, 4.5e9, 6e9].map((peak) => {
      const history = trajectoryOf(raggedRows(peak, NOISE, 1));
      const exact = burnSingleZone(tight, fuel, history).massFractions;
      const { asyPe, implicit, cvode } = race(settings, fuel, history, exact, hasPeer);
      return [brief(peak), cell(asyPe), cell(implicit), cell(cvode), ratio(cvode?.seconds / asyPe.seconds)];
    }),
  ]);

  const table = join(scratchFolder, 'ragged.csv');
  writeFileSync(table, raggedTable(100, NOISE));
  timeJob('run --network ia-small --zones 100', 'star');
  printTable('Replays on ia-small and one thread: CPU seconds of the whole command (tries)', [
    ['Input', 'asy-pe', 'implicit'],
    ...Object.entries({ '100 ragged tracers': table, 'A run of 100 zones': join(scratchFolder, 'star') }).map(
      ([name, input]) => [
        name,
        ...sideBySide(
          ['asy-pe', 'implicit'].map(
            (method) => () => timeJob(`replay ${input} --network ia-small --threads 1 --method ${method}`),
          ),
        ).map(({ cpuSeconds, steps, rejectedSteps }) => `${cpuSeconds.toFixed(1)} (${steps + rejectedSteps})`),
      ],
    ),
  ]);
}
