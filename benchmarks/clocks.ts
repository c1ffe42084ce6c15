// What burning each zone only as often as it needs gains, and what it costs in accuracy.
import { execSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { sharedPath } from './cases/shared-data.ts';
import { timeJob } from './command.ts';
import { scratchFolder } from './scratch.ts';
import { brief, printTable, ratio } from './table.ts';

const ROOT = resolve(import.meta.dirname, '..');
const RELEASE = { version: '0.2.0', commit: '2f65540' };
const EVERY_STEP = '--set burn.every_step=true';
/** Of the mass: smaller yields are not compared. */
const LEAST_YIELD = 1e-3;

/** From the project's own history. */
function buildRelease() {
  const folder = join(scratchFolder, 'release');
  mkdirSync(folder);
  execSync(`git archive ${RELEASE.commit} | tar -x -C "${folder}"`, { cwd: ROOT });
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  execSync('npm run --silent build', { cwd: folder });
  return join(folder, 'dist/drivers/cli/main.js');
}

export function benchRelease() {
  const release = buildRelease();
  const cases = [
    ['torch47', 400],
    ['SN160', 400],
    ['torch47', 1600],
  ];
  printTable(`Against release ${RELEASE.version}: seconds of burning on one thread, without Coulomb terms`, [
    [
      'Network',
      'Zones',
      RELEASE.version,
      'Now',
      'Times as fast',
      `Ni56 in ${RELEASE.version}`,
      'Now',
      'Fallback steps',
    ],
    ...cases.map(([name, zones]) => {
      const line = `run --threads 1 --zones ${zones} --network ${sharedPath(`data/xnet/Data_${name}`)}`;
      const both = [timeJob(line, 'old', release), timeJob(`${line} --no-coulomb`)];
      return [
        name,
        zones,
        ...both.map(({ burnSeconds }) => burnSeconds.toFixed(1)),
        ratio(both[0].burnSeconds / both[1].burnSeconds),
        ...both.map(({ yields }) => yields.ni56.toFixed(4)),
        both[1].fallbackSteps,
      ];
    }),
  ]);
}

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

function gapsBetween(found, reference) {
  const gap = (a, b) => Math.abs(a / b - 1);
  const percent = (share) => (Number.isNaN(share) ? '-' : `${(100 * share).toFixed(2)}%`);
  const total = Object.values(reference.yields).reduce((a, b) => a + b);
  const [worst, name] = Object.entries(reference.yields)
    .filter(([, mass]) => mass > LEAST_YIELD * total)
    .map(([species, mass]) => [gap(found.yields[species], mass), species])
    .reduce((a, b) => (b[0] > a[0] ? b : a));
  return [
    percent(gap(found.yields.ni56, reference.yields.ni56)),
    percent(gap(found.kineticEnergy, reference.kineticEnergy)),
    `${percent(worst)} (${name})`,
    percent(gap(found.frontSpeed, reference.frontSpeed)),
    brief(found.energyError),
  ];
}

export function benchGaps() {
  const rows = ['white-dwarf', 'delayed-detonation', 'helium-shell', 'detonation'].flatMap((problem) => {
    const run = (flags = '') => timeJob(`run ${problem} --set snapshots=1 ${flags}`.trim());
    const reference = run(EVERY_STEP);
    return [
      [`\`${problem}\``, 'By default', ...gapsBetween(run(), reference)],
      ['', 'Tolerance 5e-4', ...gapsBetween(run('--tolerance 5e-4'), reference)],
      ['', 'Every step, 800 zones', ...gapsBetween(run(`${EVERY_STEP} --zones 800`), reference)],
    ];
  });
  printTable('Gaps to burning every zone in every step, on 400 zones', [
    ['Problem', 'Run', 'Ni56', 'Kinetic energy', 'Worst yield', 'Front speed', 'Energy error'],
    ...rows,
  ]);
}
