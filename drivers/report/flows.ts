// The figures of flows and sensitivities, for burns and replays alike.
import { sidesOfName } from '../../src/flows/group-names.ts';
import { massNumberOf, protonsOf } from '../../src/nuclear/nuclide.ts';
import { signed } from '../results/flows.ts';
import type { Flow, ReplaySummary } from '../results/types.ts';
import { capitalised, scientific } from '../results/wording.ts';
import type { FlowChart, Section, Table } from './model.ts';

/** More arrows, or ones that are weaker than the largest by more than this factor, would hide the path. */
const MOST_ARROWS = 150;
const WEAKEST_ARROW = 1e4;
const MOST_ROWS = 200;

/** `unit` is that of the flows. There is none for what was not asked for. */
export function flowSections(
  { flows = [], sensitivities = {} }: Pick<ReplaySummary, 'flows' | 'sensitivities'>,
  unit: string,
): Section[] {
  const table = (title: string, heading: string, rows: string[][]): Table => ({
    kind: 'table',
    title,
    headings: ['Reaction', heading],
    rows: rows.slice(0, MOST_ROWS),
  });
  const label = `Net flow (${unit})`;
  const slopes = Object.entries(sensitivities).map(([species, list]) =>
    table(
      `The rates that matter to ${capitalised(species)}`,
      'd ln yield / d ln rate',
      list.map(({ reaction, slope }) => [reaction, signed(slope)]),
    ),
  );
  const figures =
    flows.length > 0
      ? [
          chartOf(flows, label),
          table(
            'The largest flows',
            label,
            flows.map(({ reaction, net }) => [reaction, scientific(net)]),
          ),
        ]
      : [];
  const notes = [
    `The largest ${MOST_ARROWS} at most are drawn. Each arrow leads from the heaviest nucleus that a reaction takes to the heaviest that it makes.`,
  ];
  return [
    { title: 'Sensitivities', figures: slopes },
    { title: 'Flows', notes, figures },
  ].filter((section) => section.figures.length > 0);
}

function chartOf(flows: readonly Flow[], label: string): FlowChart {
  const most = Math.abs(flows[0].net);
  const placeOf = (side: readonly string[]) => {
    const heaviest = side[side.length - 1];
    return [massNumberOf(heaviest) - protonsOf(heaviest), protonsOf(heaviest)];
  };
  const arrows = flows
    .slice(0, MOST_ARROWS)
    .filter(({ net }) => WEAKEST_ARROW * Math.abs(net) > most)
    .map(({ reaction, net }) => {
      const sides = sidesOfName(reaction).map(placeOf);
      const [from, to] = net > 0 ? sides : sides.reverse();
      return { from, to, net: Math.abs(net) };
    });
  const least = Math.min(arrows[arrows.length - 1].net, most / 10);
  return {
    kind: 'flows',
    title: 'Net flows on the chart of nuclides',
    colour: { label, range: [least, most] },
    arrows,
  };
}
