// The report that draws several runs and grids together.
import { basename, resolve } from 'node:path';
import { InputError } from '../../../src/errors.ts';
import { flattened } from '../../problems/problem-file.ts';
import type { Comparison, Report } from '../../report/model.ts';
import type { GridSummary, GridValue, RunSummary } from '../../results/types.ts';
import { counted, GREY_CAVEAT, scientific } from '../../results/wording.ts';
import { LONG_DECAY, yieldsAfterDecay } from '../../results/yields.ts';
import { readStored, summaryOfFinished } from '../../store/stored.ts';
import { choiceOf, describeKey, type ModelResults, type Quantity, quantitiesOf } from './quantities.ts';

/** The plots open with the first two pairs of columns that the models have, across and then up. */
const FIRST_SHOWN = [
  ['ni56', 'gammaEscapeTime'],
  ['XFe_ni', 'XFe_mn'],
  ['ni56', 'kineticEnergy'],
  ['nuclearEnergy', 'kineticEnergy'],
];

interface Model extends ModelResults {
  readonly exploded: boolean | undefined;
  /** Of the problem's keys, and of the rate factors that a grid varies. */
  readonly values: Readonly<Record<string, GridValue>>;
}

interface Folder {
  readonly path: string;
  readonly problem: string;
  readonly decayTime: number;
  readonly models: readonly Model[];
}

export function comparisonReport(paths: readonly string[]): Report {
  const folders = paths.map(readFolder);
  const models = folders.flatMap((folder) => folder.models);
  const [planar, spherical] = ['planar', 'spherical'].map((shape) =>
    folders.find((folder) => folder.models.some(({ geometry }) => geometry === shape)),
  );
  if (planar && spherical)
    throw new InputError(
      `${planar.path} is planar and ${spherical.path} is spherical, so their results have no unit in common`,
    );
  if (models.length === 0) throw new InputError('no model of these grids has finished');

  const shortNames = paths.map((path) => basename(resolve(path)));
  const names = new Set(shortNames).size === paths.length ? shortNames : paths;
  const quantities = [...keysOfModels(folders), ...quantitiesOf(models)];
  const plots = FIRST_SHOWN.map((pair) => pair.map((name) => quantities.findIndex(({ column }) => column === name)))
    .flatMap(([x, y]) => (x >= 0 && y >= 0 ? { x, y } : []))
    .slice(0, 2);
  const folderOf = folders.flatMap((folder, i) => folder.models.map(() => i));
  const comparison: Comparison = { folders: names, folderOf, quantities: quantities.map(choiceOf), plots };
  const duds = models.filter(({ exploded }) => exploded === false).length;
  const rows = folders.map(({ problem, models: own, decayTime }, i) => [
    names[i],
    problem,
    counted(own.length),
    [...new Set(own.map(({ network }) => basename(network)))].join(', '),
    scientific(decayTime, 2),
  ]);
  return {
    title: 'Runs and grids together',
    facts: [['Models', `${counted(models.length)} in ${folders.length} folders`]],
    warnings: [
      ...(duds > 0 ? [`${counted(duds)} of the stars did not explode, so what they made is not ejected.`] : []),
      ...(new Set(folders.map(({ decayTime }) => decayTime)).size > 1
        ? ['Their yields have decayed for different times.']
        : []),
    ],
    sections: [
      {
        title: 'Any result against any other',
        notes: [
          'A model that lacks either result is left out.',
          ...(models.some(({ lightCurve }) => lightCurve) ? [GREY_CAVEAT] : []),
        ],
        comparison,
        figures: [
          {
            kind: 'table',
            title: 'Folders',
            isWide: true,
            headings: ['Folder', 'Problem', 'Models', 'Network', 'Decay (s)'],
            rows,
          },
        ],
      },
    ],
  };
}

function readFolder(path: string): Folder {
  const { command, parameters = {} } = readStored<{ command: string; parameters?: object }>(path, 'settings');
  if (command === 'grid' || command === 'grid-merge') return { path, ...summaryOfFinished<GridSummary>(path, 'grid') };
  if (command !== 'run')
    throw new InputError(`${path} holds the results of ${command}; only runs and grids are drawn together`);
  const summary = summaryOfFinished<RunSummary>(path, 'run');
  if (summary.status !== 'finished') throw new InputError(`${path}: this run is not finished, but ${summary.status}`);
  const values = Object.fromEntries(flattened(parameters, '')) as Model['values'];
  const models = [{ ...summary, ...yieldsAfterDecay(summary), values }];
  return { path, problem: summary.problem, decayTime: summary.decayTime ?? LONG_DECAY, models };
}

/** The keys that are numbers, and that are not the same wherever they are known. */
function keysOfModels(folders: readonly Folder[]): Quantity[] {
  const models = folders.flatMap(({ problem, models: own }) => own.map(({ values }) => ({ problem, values })));
  const problemOf = new Map(models.flatMap(({ problem, values }) => Object.keys(values).map((key) => [key, problem])));
  return [...problemOf].flatMap(([key, problem]): Quantity | [] => {
    const values = Float64Array.from(models, (model) =>
      typeof model.values[key] === 'number' ? model.values[key] : Number.NaN,
    );
    const varies = new Set(values.filter(Number.isFinite)).size > 1;
    return varies ? { kind: 'observable', column: key, group: 'Keys', ...describeKey(key, problem), values } : [];
  });
}
