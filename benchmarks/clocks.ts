// What burning each zone only as often as it needs gains, and what it costs in accuracy.
import { timeJob } from './command.ts';
import { brief, printTable, ratio } from './table.ts';

const EVERY_STEP = '--set burn.every_step=true';
/** Of the mass: smaller yields are not compared. */
const LEAST_YIELD = 1e-3;
const YIELD_GAP = 0.05;

export function benchZones() {
  const runs = [400, 1600, 6400].map((zones) => timeJob(`run --threads 1 --zones ${zones}`));
  printTable('The default star on more zones, on one thread', [
    [
      'Zones',
      'Hydro steps',
      'Network steps',
      'Seconds',
      'Over 400 zones',
      'Seconds of burning',
      'Over 400 zones',
      'Peak memory, MB',
    ],
    ...runs.map((run) => [
      run.zones,
      run.hydroSteps,
      run.steps,
      ...['seconds', 'burnSeconds'].flatMap((key) => [run[key].toFixed(1), ratio(run[key] / runs[0][key])]),
      run.megabytes.toFixed(0),
    ]),
  ]);
}

const gap = (a, b) => Math.abs(a / b - 1);
const percent = (share) => (Number.isNaN(share) ? '-' : `${(100 * share).toFixed(2)}%`);

/** In brackets after each gap is what the `finer` run changes. The worst yield is that furthest beyond both that and 5%. */
function gapsBetween(found, reference, finer) {
  const total = Object.values(reference.yields).reduce((a, b) => a + b);
  const gapsOf = (value) => [found, finer].map((run) => gap(value(run), value(reference)));
  const cell = ([ours, doubled]) => (Number.isNaN(ours) ? '-' : `${percent(ours)} (${percent(doubled)})`);
  const excess = ([ours, doubled]) => ours / Math.max(doubled, YIELD_GAP);
  const [name, gaps] = Object.keys(reference.yields)
    .filter((species) => reference.yields[species] > LEAST_YIELD * total)
    .map((species) => [species, gapsOf((run) => run.yields[species])])
    .reduce((a, b) => (excess(b[1]) > excess(a[1]) ? b : a));
  return [
    cell(gapsOf((run) => run.yields.ni56)),
    cell(gapsOf((run) => run.kineticEnergy)),
    `${name}: ${cell(gaps)}`,
    cell(gapsOf((run) => run.frontSpeed)),
    brief(found.energyError),
  ];
}

export function benchGaps() {
  const rows = ['white-dwarf', 'delayed-detonation', 'helium-shell', 'detonation'].flatMap((problem) => {
    const run = (flags = '') => timeJob(`run ${problem} --set snapshots=1 ${flags}`.trim());
    const [reference, finer] = [run(EVERY_STEP), run(`${EVERY_STEP} --zones 800`)];
    return [
      [`\`${problem}\``, 'Default', ...gapsBetween(run(), reference, finer)],
      ['', '5e-4', ...gapsBetween(run('--tolerance 5e-4'), reference, finer)],
    ];
  });
  printTable('Gaps to burning every zone in every step, on 400 zones (and what 800 zones change)', [
    ['Problem', 'Tolerance', 'Ni56', 'Kinetic energy', 'Worst yield', 'Front speed', 'Energy error'],
    ...rows,
  ]);
}
