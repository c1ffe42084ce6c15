// What burning each zone only as often as it needs gains, and what it costs in accuracy.
import { timeJob } from './command.ts';
import { brief, printTable, ratio } from './table.ts';

const EVERY_STEP = '--set burn.every_step=true';
/** Of the mass: smaller yields are not compared. */
const LEAST_YIELD = 1e-3;
const YIELD_GAP = 0.05;
const MAIN_GAP = 0.005;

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

/** A gap beyond its limit has in brackets what the `finer` run changes. The worst yield is that furthest beyond both. */
function gapsBetween(found, reference, finer) {
  const total = Object.values(reference.yields).reduce((a, b) => a + b);
  const judged = (value, limit) => {
    const ours = gap(value(found), value(reference));
    const doubled = ours > limit ? gap(value(finer()), value(reference)) : 0;
    return {
      excess: ours / Math.max(limit, doubled),
      text: percent(ours) + (doubled > 0 ? ` (${percent(doubled)})` : ''),
    };
  };
  const worst = Object.keys(reference.yields)
    .filter((name) => reference.yields[name] > LEAST_YIELD * total)
    .map((name) => ({ name, ...judged((run) => run.yields[name], YIELD_GAP) }))
    .reduce((a, b) => (b.excess > a.excess ? b : a));
  const [nickel, energy, speed] = [(run) => run.yields.ni56, (run) => run.kineticEnergy, (run) => run.frontSpeed].map(
    (value) => judged(value, MAIN_GAP).text,
  );
  return [nickel, energy, `${worst.name}: ${worst.text}`, speed, brief(found.energyError)];
}

export function benchGaps() {
  const rows = ['white-dwarf', 'delayed-detonation', 'helium-shell', 'detonation'].flatMap((problem) => {
    const run = (flags = '') => timeJob(`run ${problem} --set snapshots=1 ${flags}`.trim());
    const reference = run(EVERY_STEP);
    let fine: object | undefined;
    const finer = () => (fine ??= run(`${EVERY_STEP} --zones 800`));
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
