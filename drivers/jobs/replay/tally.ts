import { InputError } from '../../../src/errors.ts';
import type { Analysis, ByReaction } from '../../../src/flows/flow-analyst.ts';
import { BurnTally, type Extremes, type Work } from '../../../src/integrate/burn-tally.ts';
import type { TracerResult } from '../../../zones/replay/protocol.ts';

/** What may have been done with a zone, besides burning it along its history. */
const TREATMENTS = {
  carriedInNse: ({ timeInNse, followedYe }) => timeInNse && !followedYe,
  followedYe: ({ followedYe }) => followedYe,
  carriedOn: ({ timeCarriedOn }) => timeCarriedOn,
  ofCommonFuel: ({ isOfCommonFuel }) => isOfCommonFuel,
  begunInNse: ({ assumedStart }) => assumedStart === 'nse',
  givenNeon: ({ assumedStart }) => assumedStart === 'neon',
  yeMismatches: ({ yeMismatch }) => yeMismatch,
} satisfies Record<string, (result: TracerResult) => unknown>;

export type Treatment = keyof typeof TREATMENTS;

/** The sums over a replay's zones. They are taken in input order, so they do not depend on threads or shards. */
export interface Tally extends Extremes, Work {
  readonly done: number;
  readonly failures: readonly { readonly name: string; readonly reason: string }[];
  /** In the unit of the zones' masses. If they have none, these are mean mass fractions. */
  readonly yields: Float64Array;
  /** Each species' largest mass fraction in any zone. */
  readonly largest: Float64Array;
  /** Weighted as the yields are. */
  readonly flows: ByReaction;
  readonly influences: Analysis['influences'];
  readonly hasMasses: boolean;
  /** Summed over the threads. */
  readonly threadSeconds: number;
  /** How many zones had each. */
  readonly treated: Readonly<Record<Treatment, number>>;
  /** The first zone whose history gives another Ye than it was burnt with. */
  readonly firstMismatch: Pick<TracerResult, 'name' | 'yeMismatch'> | undefined;
}

export function tally(results: Iterable<TracerResult>, speciesCount: number): Tally {
  const burns = new BurnTally();
  const treatments = Object.keys(TREATMENTS) as Treatment[];
  const treated = Object.fromEntries(treatments.map((name) => [name, 0])) as Record<Treatment, number>;
  const failures: { name: string; reason: string }[] = [];
  const [yields, largest] = [new Float64Array(speciesCount), new Float64Array(speciesCount)];
  const flows: Record<string, number> = {};
  const influences: Record<string, Record<string, number>> = {};
  let [done, threadSeconds] = [0, 0];
  let firstMismatch: Tally['firstMismatch'];
  let hasMasses: boolean | undefined;

  for (const result of results) {
    const { name, mass, mixture, failure = '', work = {}, yeMismatch } = result;
    burns.add(work);
    threadSeconds += work.burnSeconds ?? 0;
    if (!mixture) {
      failures.push({ name, reason: failure });
      continue;
    }
    hasMasses ??= mass !== undefined;
    if (hasMasses !== (mass !== undefined))
      throw new InputError(`${name}: some zones have a mass and some have none; give --mass or --tracers`);
    done++;
    for (const treatment of treatments) if (TREATMENTS[treatment](result)) treated[treatment]++;
    if (yeMismatch) firstMismatch ??= { name, yeMismatch };
    addTo(flows, result.flows ?? {}, mass ?? 1);
    for (const [species, own] of Object.entries(result.influences ?? {}))
      influences[species] = addTo(influences[species] ?? {}, own, mass ?? 1);
    const { species, massFractions } = mixture;
    for (let i = 0; i < species.length; i++) {
      yields[species[i]] += (mass ?? 1) * massFractions[i];
      largest[species[i]] = Math.max(largest[species[i]], massFractions[i]);
    }
  }
  const weighted = (sums: ByReaction) => addTo({}, sums, hasMasses ? 1 : 1 / done);
  return {
    flows: weighted(flows),
    influences: Object.fromEntries(Object.entries(influences).map(([species, sums]) => [species, weighted(sums)])),
    ...{ ...burns.values(), done, threadSeconds, treated, failures, firstMismatch, largest },
    hasMasses: hasMasses ?? false,
    yields: hasMasses ? yields : yields.map((sum) => sum / Math.max(done, 1)),
  };
}

function addTo(sums: Record<string, number>, values: ByReaction, weight: number): Record<string, number> {
  for (const [reaction, value] of Object.entries(values)) sums[reaction] = (sums[reaction] ?? 0) + weight * value;
  return sums;
}
