// npm run verify -- [flows] [fronts] [convergence] [yields]: the tables of docs/verification.md. By default, all of them.

import { SOLAR_MASS } from '../src/constants.ts';
import { protonsOf } from '../src/nuclear/nuclide.ts';
import { unlitStar } from '../test/support/flow.ts';
import { IDEAL_TUBES, idealTube } from '../test/support/ideal-tubes.ts';
import { hasShared, sharedJson, sharedPath, WHY_SKIPPED } from '../test/support/shared-data.ts';
import { STELLAR_TUBES, stellarTubeError } from '../test/support/stellar-tubes.ts';
import { timeJob } from './command.ts';
import { brief, isWanted, printTable } from './table.ts';

const run = (line) => timeJob(`run ${line} --set snapshots=1`);
const offBy = (found, exact) => `${(100 * (found / exact - 1)).toFixed(2)}%`;
async function eachOf(items, action) {
  const results = [];
  for (const item of items) results.push(await action(item));
  return results;
}

async function flows() {
  const zones = [128, 256, 512, 1024];
  const row = async (name, errorAt) => [name, ...(await eachOf(zones, errorAt)).map(brief)];
  printTable('Shock tubes: relative L1 error', [
    ['Zones', ...zones],
    ...(await eachOf(IDEAL_TUBES, ([name, keys]) => row(name, async (count) => (await idealTube(keys, count)).error))),
    ...(await eachOf(hasShared ? STELLAR_TUBES : [], (tube) =>
      row(`Stellar ${tube.number}`, (count) => stellarTubeError(tube, count)),
    )),
  ]);
  printTable("Sedov's shock", [
    ['Zones', ...zones],
    ['Radius off by', ...zones.map((count) => offBy(run(`sedov --zones ${count}`).shockPosition, 1))],
  ]);
  const stars = await eachOf(
    sharedJson('reference/whitedwarf.json', { stars: [] }).stars,
    async ({ rho_c, mass_Msun }) => {
      const { mach, star } = await unlitStar([`star.central_density=${rho_c}`]);
      return [
        brief(rho_c),
        mass_Msun.toFixed(4),
        offBy(star.mass.reduce((a, b) => a + b) / SOLAR_MASS, mass_Msun),
        brief(mach),
      ];
    },
  );
  printTable('Unlit stars', [['Central density', 'Solar masses', 'Ours off by', 'Highest Mach number'], ...stars]);
}

function fronts() {
  const { cj, overdriven } = sharedJson('reference/detonation.json');
  const flags = ['', '--screening none', '--set burn.limiter=0.2', '--set burn.limiter=0'];
  const row = (name, keys, speed) => [
    name,
    speed.toExponential(3).replace('+', ''),
    ...flags.map((flag) => offBy(run(`detonation ${keys} ${flag}`.trim()).frontSpeed, speed)),
  ];
  printTable('Plane fronts: how far the speed is off', [
    ['Front', 'Exact, cm/s', 'By default', 'Unscreened', 'Limiter 0.2', 'No limiter'],
    ...overdriven.map(({ piston_speed, D }) =>
      row(`Piston at ${brief(piston_speed)} cm/s`, `--set piston.speed=${piston_speed}`, D),
    ),
    ...cj.map(({ rho0, D }) => row(`Free at ${brief(rho0)} g/cm³`, `--set fuel.density=${rho0}`, D)),
  ]);
}

/** By 0.7 s the nickel is made, and the rest of the run is cheap but long. */
function convergence() {
  const zones = [200, 400, 800, 1600];
  const cases = [
    [1.06, 0],
    [1.06, 0.1],
    [1.06, 0.2],
    [0.97, 0.2],
    [1.15, 0.2],
  ];
  const nickel = (mass, limiter, count) =>
    run(`--zones ${count} --set star.mass=${mass} --set burn.limiter=${limiter} --set end_time=0.7`).yields.ni56;
  printTable('Ni56 in solar masses, against the zones', [
    ['Solar masses', 'Limiter', ...zones],
    ...cases.map(([mass, limiter]) => [
      mass,
      limiter || 'none',
      ...zones.map((count) => nickel(mass, limiter, count).toFixed(3)),
    ]),
  ]);
}

function yields() {
  const cells = ({ yields: masses, kineticEnergy }) => {
    const intermediate = Object.entries(masses).reduce(
      (sum, [name, mass]) => (protonsOf(name) >= 11 && protonsOf(name) <= 20 ? sum + mass : sum),
      0,
    );
    return [
      ...[masses.ni56, intermediate, masses.o16].map((mass) => mass.toFixed(3)),
      (kineticEnergy / 1e51).toFixed(2),
    ];
  };
  const headings = ['Ni56', 'Na to Ca', 'O16', 'Kinetic energy, 1e51 erg'];
  const networks = [[16, 'alpha16'], ...(hasShared ? [[47, sharedPath('data/xnet/Data_torch47')]] : [])];
  printTable('Sub-Chandrasekhar stars', [
    ['Solar masses', 'Species', ...headings],
    ...[0.88, 0.97, 1.06, 1.15].flatMap((mass) =>
      networks.map(([species, network]) => [
        mass,
        species,
        ...cells(run(`--set star.mass=${mass} --network ${network}`)),
      ]),
    ),
  ]);
  printTable('Delayed detonations', [
    ['Transition density', 'Transition, s', ...headings],
    ...[6e7, 3.5e7, 2.5e7, 1.5e7, 1e7].map((density) => {
      const result = run(`delayed-detonation --set flame.transition_density=${density}`);
      return [brief(density), result.transitionTime.toFixed(2), ...cells(result)];
    }),
  ]);
}

if (!hasShared) console.log(`Whatever needs reference data is left out: ${WHY_SKIPPED}`);
if (isWanted('flows')) await flows();
if (isWanted('fronts') && hasShared) fronts();
if (isWanted('convergence')) convergence();
if (isWanted('yields')) yields();
