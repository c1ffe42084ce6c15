// The error of Asy+PE at default settings: on the converged reference burns, and on seeded random states.
import { loadNetwork } from '../drivers/input/network.ts';
import { DEFAULT_TOLERANCE } from '../src/integrate/accuracy.ts';
import { burnReference, referenceCases } from './cases/burning.ts';
import { hasShared, sharedPath, WHY_SKIPPED } from './cases/shared-data.ts';
import { sweeperFor, sweepStates } from './cases/sweep.ts';
import { brief, printTable } from './table.ts';

const STATES = 2000;
const SEED = 2026;

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

function referenceRow(family: string) {
  const cases = referenceCases(new RegExp(`^${family}_`));
  const burnAll = (changes: object) => cases.map((reference) => burnReference(reference, changes));
  const worst = (results: { error: number }[]) => brief(Math.max(...results.map(({ error }) => error)));
  const results = burnAll({});
  const tries = results.map((result) => result.tries);
  const overXnet = Math.max(...cases.map((reference, i) => tries[i] / reference.xnet?.defaultSteps));
  return [
    family,
    cases.length,
    worst(results),
    `${Math.min(...tries)} to ${Math.max(...tries)}`,
    Number.isNaN(overXnet) ? '-' : overXnet.toFixed(2),
    sum(results.map(({ fallbackSteps }) => fallbackSteps)),
    worst(burnAll({ tolerance: DEFAULT_TOLERANCE / 10 })),
    worst(burnAll({ method: 'implicit', tolerance: 1e-6 })),
  ];
}

/** Every other state is burnt without weak rates, where charge must be conserved too. */
function sweepRow(name: string) {
  const [withWeak, withoutWeak] = [true, false].map((weak) => loadNetwork({ network: name, weak }).network);
  const sweepers = [withWeak, withoutWeak].map((network) => sweeperFor({ network, screening: 'chabrier-potekhin' }));
  const results = sweepStates(withWeak, STATES, SEED).map((state, i) => sweepers[i % 2](state));
  const errors = results.map(({ error }) => error).sort((a, b) => a - b);
  const steps = sum(results.map((result) => result.steps));
  return [
    withWeak.nuclides.length,
    results.filter(({ isSound, referenceStatus }) => !isSound || referenceStatus !== 'done').length,
    ...[0.5, 0.9, 0.99, 1].map((share) => brief(errors[Math.ceil(share * STATES) - 1])),
    errors.filter((error) => error > 1e-2).length,
    results.filter(({ fallbackSteps }) => fallbackSteps > 0).length,
    `${((100 * sum(results.map(({ fallbackSteps }) => fallbackSteps))) / steps).toFixed(2)}%`,
    brief(Math.max(...results.map(({ nucleonDrift }) => nucleonDrift))),
    brief(Math.max(...results.filter((_, i) => i % 2 === 1).map(({ chargeDrift }) => chargeDrift))),
  ];
}

const largeNetworks = hasShared ? ['torch47', 'SN160'].map((name) => sharedPath(`data/xnet/Data_${name}`)) : [];
if (!hasShared) console.log(`Only the built-in network is swept: ${WHY_SKIPPED}`);

printTable(`${STATES} random states, L1 against implicit`, [
  [
    'Species',
    'Failed',
    'Median L1',
    '90%',
    '99%',
    'Worst',
    'Above 1e-2',
    'States with fallback',
    'Fallback steps',
    'Nucleon drift',
    'Charge drift',
  ],
  ...['alpha16', ...largeNetworks].map(sweepRow),
]);
if (hasShared) {
  printTable('Converged reference burns', [
    [
      'Network',
      'Cases',
      'Worst L1',
      'Tries',
      "Most tries over XNet's steps",
      'Fallback steps',
      'Worst L1 at 5e-4',
      'Worst L1 of implicit at 1e-6',
    ],
    ...['paper', 'alpha', 'torch47', 'SN160'].map(referenceRow),
  ]);
}
