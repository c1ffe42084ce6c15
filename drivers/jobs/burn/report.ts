import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { amountsTable, effortFacts, leadingSpecies, pack } from '../../report/figures.ts';
import { flowSections } from '../../report/flows.ts';
import type { Axis, LinePlot, Report } from '../../report/model.ts';
import type { BurnSummary } from '../../results/types.ts';
import { scientific } from '../../results/wording.ts';
import { numbersIn, readArrow } from '../../store/read-arrow.ts';
import { summaryIfAny } from '../../store/stored.ts';
import { RECORDING } from './files.ts';

/** A large network has hundreds of time scales, of which an even selection is drawn. */
const MOST_TIME_SCALES = 60;

export function burnReport(folder: string): Report {
  const summary = summaryIfAny<BurnSummary>(folder);
  const path = join(folder, RECORDING);
  const plots = existsSync(path) ? plotsOf(path) : [];
  const ending = summary ? [amountsTable('At the end', 'Mass fraction', summary.massFractions)] : [];
  const facts: Report['facts'] = summary
    ? [
        ['Final temperature', `${scientific(summary.temperature)} K`],
        ['Energy release', `${scientific(summary.energyRelease)} erg/g`],
        ...effortFacts(summary),
      ]
    : [];
  return {
    title: 'Burn of one zone',
    facts,
    warnings: [
      ...(summary ? [] : ['This burn did not finish.']),
      ...(plots.length > 0 ? [] : ['This folder holds no recording of the steps, so there are no plots against time.']),
    ],
    sections: [
      { title: 'The course of the burn', figures: [...plots, ...ending] },
      ...flowSections(summary ?? {}, 'mol/g'),
    ],
  };
}

/** Those of Guidry, Billings and Hix. */
function plotsOf(path: string): LinePlot[] {
  const table = readArrow(path, 'recording');
  const names = table.schema.fields.map(({ name }) => name);
  const column = (name: string) => Float64Array.from(numbersIn(table, name, path));
  const time = column('time');
  const plot = (title: string, y: Axis, curves: readonly (readonly [label: string, column: string])[]): LinePlot => ({
    kind: 'lines',
    title,
    x: { label: 'Time (s)', isLog: true, frames: [pack(time)] },
    y,
    curves: curves.map(([label, name]) => ({
      label,
      frames: [pack(column(name).map((value) => (value < 1e3 * (y.range?.[1] ?? Infinity) ? value : Number.NaN)))],
    })),
  });
  const species = names.filter((name) => name.startsWith('X_'));
  const leading = leadingSpecies(
    species.map((name) => column(name).reduce((most, fraction) => Math.max(most, fraction))),
  );
  const taus = names.filter((name) => name.startsWith('tau_'));
  const someTaus = taus.filter((_, i) => i % Math.ceil(taus.length / MOST_TIME_SCALES) === 0);
  const timeScale = { label: 'Time (s)', isLog: true, range: [time[0] / 100, time[time.length - 1]] } as const;
  return [
    plot(
      'Mass fractions',
      { label: 'Mass fraction', isLog: true, range: [1e-12, 2] },
      leading.map((s) => [species[s].slice(2), species[s]]),
    ),
    plot("The step, and in grey each group's time scale", timeScale, [
      ...someTaus.map((name) => ['', name] as const),
      ['step', 'dt'],
      ['longest explicit step, 1/Rmax', 'inverseMaxRate'],
    ]),
    plot('Equilibrium and stiffness', { label: 'Fraction', range: [0, 1] }, [
      ['groups in equilibrium', 'equilibriumFraction'],
      ['asymptotic species', 'asymptoticFraction'],
    ]),
    plot('Temperature', { label: 'Temperature (K)' }, [['temperature', 'temperature']]),
    plot('Energy release', { label: 'Energy release (erg/g)' }, [['released', 'energyRelease']]),
  ];
}
