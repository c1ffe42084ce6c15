import { basename } from 'node:path';
import { effortFacts } from '../../report/figures.ts';
import type { Report, Section } from '../../report/model.ts';
import type { GridSummary, GridValue } from '../../results/types.ts';
import { counted, GREY_CAVEAT, scientific } from '../../results/wording.ts';
import { choiceOf, describeKey, headlineTable, nameOfModel, type Quantity, quantitiesOf } from './quantities.ts';

/** Each section opens with the first of these that it has. */
const FIRST_SHOWN = ['ni56', 'peakLuminosity', 'kineticEnergy', 'XFe_mn', 'XFe_si'];

export function gridReport(summary: GridSummary): Report {
  const { problem, varied, decayTime, models, failures } = summary;
  const quantities = quantitiesOf(models);
  const keys = Object.entries(varied).map(([name, values]) => {
    const { label, unit } = describeKey(name, problem);
    return { name, label: unit === '1' ? label : `${label} (${unit})`, values: inOrder(values) };
  });
  const places = models.map((model) =>
    keys.map(({ name, values }) => values.findIndex((value) => `${value}` === `${model.values[name]}`)),
  );
  const sweepOf = (title: string, kind: Quantity['kind'], notes: string[]): Section[] => {
    const some = quantities.filter((quantity) => quantity.kind === kind);
    const found = FIRST_SHOWN.map((name) => some.findIndex(({ column }) => column === name));
    const sweep = { keys, places, quantities: some.map(choiceOf), first: found.find((index) => index >= 0) ?? 0 };
    return some.length > 0 ? [{ title, notes, sweep, figures: [] }] : [];
  };
  const decay = `${scientific(decayTime, 2)} s`;
  const [headings, ...rows] = headlineTable(summary);
  const remarks = [
    ...failures.map((one) => [basename(one.out), nameOfModel(one), `Failed: ${one.reason}`]),
    ...models.flatMap((one) => one.warnings.map((warning) => [basename(one.out), nameOfModel(one), warning])),
  ];
  const duds = models.filter(({ exploded }) => exploded === false).length;
  return {
    title: `Grid of ${problem}, burnt with ${basename(summary.network)}`,
    facts: [
      ['Models', `${counted(models.length)} done, ${counted(failures.length)} failed`],
      ['Varied', keys.map(({ name, values }) => `${name} (${values.length})`).join(', ')],
      ...effortFacts(summary),
    ],
    warnings: [
      ...(failures.length > 0 ? ['The models that failed are not in the plots. They are listed at the end.'] : []),
      ...(duds > 0 ? [`${counted(duds)} of the stars did not explode, so what they made is not ejected.`] : []),
    ],
    sections: [
      ...sweepOf('Yields', 'yield', [`The decay lasts ${decay}.`]),
      ...sweepOf('Observables', 'observable', models.some(({ lightCurve }) => lightCurve) ? [GREY_CAVEAT] : []),
      ...sweepOf('Relative to the Sun', 'ratio', [`After ${decay} of decay. The Sun is that of Lodders (2020).`]),
      {
        title: 'Models',
        figures: [
          { kind: 'table', title: 'Finished', isWide: true, headings, rows },
          ...(remarks.length > 0
            ? [
                {
                  kind: 'table',
                  title: 'Failures and warnings',
                  isWide: true,
                  headings: ['Folder', 'Model', 'What'],
                  rows: remarks,
                } as const,
              ]
            : []),
        ],
      },
    ],
  };
}

/** Numbers rise along an axis, and anything else stays as it was given. */
const inOrder = (values: readonly GridValue[]): (number | string)[] =>
  values.every((value) => typeof value === 'number') ? values.toSorted((a, b) => a - b) : values.map(String);
