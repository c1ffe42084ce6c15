import { massNumberOf, protonsOf } from '../../src/nuclear/nuclide.ts';
import { counted } from '../output/wording.ts';
import type { Amounts, ReplaySummary } from '../results.ts';
import { amountsTable, effortFacts, pack } from './figures.ts';
import type { ColourMap, Report, Table } from './model.ts';

const MOST_FAILURES_SHOWN = 2000;
/** The colours span this many decades below the largest yield. */
const DECADES = 10;

export function replayReport(summary: ReplaySummary, zones: number): Report {
  const { yields, decayedYields, failures } = summary;
  const unit = summary.hasMasses === false ? 'Mean mass fraction' : "Yield (unit of the zones' masses)";
  const failed: Table = {
    kind: 'table',
    title:
      failures.length > MOST_FAILURES_SHOWN
        ? `The first ${MOST_FAILURES_SHOWN}; summary.json has all`
        : 'Zones and reasons',
    headings: ['Zone', 'Reason'],
    rows: failures.slice(0, MOST_FAILURES_SHOWN).map(({ name, reason }) => [name, reason]),
  };
  return {
    title: 'Replay',
    facts: [
      ['Zones', `${counted(zones - failures.length)} done, ${counted(failures.length)} failed`],
      ...effortFacts(summary),
    ],
    warnings: failures.length > 0 ? ['The zones that failed are not in the yields.'] : [],
    sections: [
      {
        title: 'Yields',
        figures: [
          chartOfNuclides(yields, unit),
          amountsTable('By species', unit, yields),
          amountsTable('By element', unit, summary.elementYields, 'Element'),
          ...(decayedYields ? [amountsTable('After decay', unit, decayedYields)] : []),
        ],
      },
      {
        title: 'Failed zones',
        notes: failures.length > 0 ? [] : ['None.'],
        figures: failures.length > 0 ? [failed] : [],
      },
    ],
  };
}

function chartOfNuclides(yields: Amounts, label: string): ColourMap {
  const nuclides = Object.entries(yields)
    .map(([name, amount]) => ({ protons: protonsOf(name), neutrons: massNumberOf(name) - protonsOf(name), amount }))
    .filter(({ protons, neutrons }) => protons >= 0 && neutrons >= 0);
  const [columns, rows] = (['neutrons', 'protons'] as const).map(
    (count) => 1 + Math.max(1, ...nuclides.map((one) => one[count])),
  );
  const most = Math.max(...nuclides.map(({ amount }) => amount)) || 1;
  const least = most / 10 ** DECADES;
  const cells = new Float64Array(rows * columns).fill(Number.NaN);
  for (const { protons, neutrons, amount } of nuclides) cells[protons * columns + neutrons] = Math.max(amount, least);
  return {
    kind: 'map',
    title: 'Chart of nuclides',
    x: { label: 'Neutrons (N)', range: [-0.5, columns - 0.5] },
    y: { label: 'Protons (Z)', range: [-0.5, rows - 0.5] },
    colour: { label, range: [least, most] },
    columns,
    values: pack(cells),
  };
}
