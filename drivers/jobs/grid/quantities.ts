// What a grid's table lists and its report plots.

import { DAY } from '../../../src/constants.ts';
import { FULL } from '../../../src/nuclear/builtin/full.ts';
import { massNumberOf, protonsOf } from '../../../src/nuclear/nuclide.ts';
import { problemNamed } from '../../problems/catalogue.ts';
import { keysOf } from '../../problems/keys.ts';
import { pack } from '../../report/figures.ts';
import type { Choice } from '../../report/model.ts';
import type { Amounts, GridModel, GridSummary } from '../../results/types.ts';
import { capitalised, scientific } from '../../results/wording.ts';

export interface Quantity {
  readonly kind: 'observable' | 'yield' | 'ratio';
  /** Its name in the table. */
  readonly column: string;
  readonly label: string;
  readonly group: string;
  readonly unit: string;
  /** One for each model, and NaN where a model has none. */
  readonly values: Float64Array;
}

/** A run has all this too. */
export type ModelResults = Pick<
  GridModel,
  'network' | 'geometry' | 'yields' | 'lightCurve' | 'solarRatios' | 'decayedYields' | 'decayedElementYields'
>;

/** For a report, whose times are in days. */
export function choiceOf({ label, group, unit, values }: Quantity): Choice {
  const isInDays = group === 'Light curve' && unit === 's';
  return { label, group, unit: isInDays ? 'days' : unit, values: pack(isInDays ? values.map((s) => s / DAY) : values) };
}

/** In words, with the unit that its description gives. What is no key of the problem is a reaction. */
export function describeKey(name: string, problem: string): Pick<Quantity, 'label' | 'unit'> {
  const key = keysOf(problemNamed(problem)).find((one) => one.name === name);
  if (!key) return { label: `Factor on the rate of ${name}`, unit: '1' };
  const [, unit = '1'] = /(?:^|, )(solar masses|g\/cm\^3|cm\/s|erg|cm|K|s)(?=[;,:]|$)/i.exec(key.description) ?? [];
  return { label: capitalised(name.replaceAll(/[._]/g, ' ')), unit: unit.replace(/^S/, 's') };
}

/** As in "star.mass=1 star.metallicity=0.02". */
export const nameOfModel = ({ values }: Pick<GridModel, 'values'>): string =>
  Object.entries(values)
    .map((entry) => entry.join('='))
    .join(' ');

/** On the whole library, a species that is not listed is absent. Any other network may simply not have it. */
const lackingIn = ({ network }: ModelResults, kind: Quantity['kind']): number =>
  kind === 'yield' && network === FULL ? 0 : Number.NaN;

/** All that at least one model has. */
export function quantitiesOf(models: readonly ModelResults[]): Quantity[] {
  const isPlanar = models.some(({ geometry }) => geometry === 'planar');
  const [mass, energy] = isPlanar ? ['g/cm^2', 'erg/cm^2'] : ['solar masses', 'erg'];
  const observables = (group: string, of: (model: ModelResults) => object | undefined, rows: string[][]): Quantity[] =>
    rows.map(([column, label, unit]) => {
      const values = Float64Array.from(models, (model) => Number(Object(of(model))[column] ?? Number.NaN));
      return { kind: 'observable', column, label, group, unit, values };
    });
  const amounts = (
    [kind, group, prefix, unit]: [Quantity['kind'], string, string, string],
    labelOf: (name: string) => string,
    of: (model: ModelResults) => Amounts | undefined,
  ): Quantity[] => {
    const names = [...new Set(models.flatMap((model) => Object.keys(of(model) ?? {})))];
    // Among elements, n and p are nitrogen and phosphorus.
    const isOfElements = group.startsWith('Elements');
    const rankOf = (name: string) =>
      isOfElements ? protonsOf(`${name}1`) : 1000 * protonsOf(name) + (massNumberOf(name) || 0);
    return names
      .sort((a, b) => rankOf(a) - rankOf(b))
      .map((name) => {
        const values = Float64Array.from(models, (model) => of(model)?.[name] ?? lackingIn(model, kind));
        const label = labelOf(isOfElements || name.length > 1 ? capitalised(name) : name);
        return { kind, column: prefix + name, label, group, unit, values };
      });
  };
  return [
    ...observables('Light curve', ({ lightCurve }) => lightCurve, [
      ['peakLuminosity', 'Peak luminosity', 'erg/s'],
      ['peakTime', 'Time of the peak', 's'],
      ['riseTime', 'Rise time', 's'],
      ['decline15', 'Decline in 15 days', 'mag'],
      ['gammaEscapeTime', 'Gamma-ray escape time', 's'],
      ['ejectaMass', 'Ejecta mass', 'solar masses'],
    ]),
    ...observables('Hydrodynamics', (model) => model, [
      ['kineticEnergy', 'Kinetic energy', energy],
      ['nuclearEnergy', 'Nuclear energy', energy],
      ['frontSpeed', 'Front speed', 'cm/s'],
      ['shockPosition', 'Position of the shock', 'cm'],
      ['transitionTime', 'Time of the transition', 's'],
      ['energyError', 'Energy error', '1'],
      ['energyGap', 'Gap in energy between the tiers', '1'],
      ['exploded', 'Exploded', '1'],
    ]),
    ...amounts(['yield', 'Before decay', '', mass], String, ({ yields }) => yields),
    ...amounts(
      ['yield', 'After decay', 'decayed_', mass],
      (name) => `${name} after decay`,
      ({ decayedYields }) => decayedYields,
    ),
    ...amounts(
      ['yield', 'Elements after decay', 'element_', mass],
      (name) => `All ${name} after decay`,
      ({ decayedElementYields }) => decayedElementYields,
    ),
    ...amounts(
      ['ratio', 'Elements', 'XFe_', 'dex'],
      (name) => `[${name}/Fe]`,
      ({ solarRatios }) => solarRatios?.elements,
    ),
    ...amounts(
      ['ratio', 'Isotopes', 'XFe56_', 'dex'],
      (name) => `[${name}/Fe56]`,
      ({ solarRatios }) => solarRatios?.isotopes,
    ),
  ].filter(({ values }) => !values.every(Number.isNaN));
}

const HEADLINES = ['ni56', 'kineticEnergy', 'peakLuminosity', 'gammaEscapeTime'];

/** Headings, and then a row for each model with its values and a few results. */
export function headlineTable({ varied, models }: Pick<GridSummary, 'varied' | 'models'>): string[][] {
  const all = quantitiesOf(models);
  const shown = HEADLINES.flatMap((name) => all.filter(({ column }) => column === name));
  return [
    [
      'Model',
      ...Object.keys(varied),
      ...shown.map(({ kind, label, unit }) => `${label}${kind === 'yield' ? ' before decay' : ''} (${unit})`),
    ],
    ...models.map(({ number, values, exploded }, row) => [
      `${number}${exploded === false ? ' (no explosion)' : ''}`,
      ...Object.values(values).map(String),
      ...shown.map((one) => (Number.isNaN(one.values[row]) ? '-' : scientific(one.values[row]))),
    ]),
  ];
}
