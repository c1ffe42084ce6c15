// Flows and sensitivities as results give them.
import type { ByReaction } from '../../src/flows/flow-analyst.ts';
import { sidesOfName } from '../../src/flows/group-names.ts';
import type { Flow, ReplaySummary, Sensitivity } from './types.ts';
import { aligned, scientific } from './wording.ts';

/** A gentler slope is within the error of a burn. */
const LEAST_SLOPE = 1e-4;
const MOST_SHOWN = 10;

const largestFirst = (values: ByReaction) => Object.entries(values).sort(([, a], [, b]) => Math.abs(b) - Math.abs(a));

export const flowsOf = (nets: ByReaction): Flow[] =>
  largestFirst(nets).map(([reaction, net]) => {
    const changes = new Map<string, number>();
    for (const [side, names] of sidesOfName(reaction).entries())
      for (const name of names) changes.set(name, (changes.get(name) ?? 0) + (side === 0 ? -1 : 1));
    return { reaction, net, change: Object.fromEntries([...changes].filter(([, change]) => change !== 0)) };
  });

/** From d yield / d ln rate. A species that was not made has none. */
export const sensitivitiesOf = (influences: ByReaction, amount: number): Sensitivity[] =>
  largestFirst(amount > 0 ? influences : {})
    .map(([reaction, influence]) => ({ reaction, slope: influence / amount }))
    .filter(({ slope }) => Math.abs(slope) >= LEAST_SLOPE);

export const signed = (slope: number): string => `${slope < 0 ? '' : '+'}${slope.toFixed(4)}`;

/** For the terminal: the head of each list that there is. */
export function flowTables({ flows, sensitivities = {} }: Pick<ReplaySummary, 'flows' | 'sensitivities'>): string[] {
  const table = (title: string, rows: (readonly [string, string])[]) =>
    `${title}\n${rows.length > 0 ? aligned(rows.slice(0, MOST_SHOWN), '  ') : '  none'}`;
  return [
    ...(flows
      ? [
          table(
            'The largest net flows',
            flows.map(({ reaction, net }) => [reaction, scientific(net)]),
          ),
        ]
      : []),
    ...Object.entries(sensitivities).map(([species, list]) =>
      table(
        `d ln ${species} / d ln rate`,
        list.map(({ reaction, slope }) => [reaction, signed(slope)]),
      ),
    ),
  ];
}
