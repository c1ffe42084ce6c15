// Everything that passes between a replay's pool and its workers.

import type { Placement } from '../../src/compiler/install.ts';
import type { Analysis } from '../../src/flows/flow-analyst.ts';
import type { TracerHistory } from '../../src/formats/history-rows.ts';
import type { Extremes, Work } from '../../src/integrate/burn-tally.ts';
import type { Series } from '../../src/integrate/recorder.ts';
import type { BurnSettings } from '../../src/integrate/settings.ts';
import type { ZoneResult } from '../../src/integrate/single-zone.ts';

/** Given to each worker of a replay once. Times are in seconds, and by default are each history's own. */
export interface ReplaySetup {
  readonly burn: BurnSettings;
  /** Where the network lies, if the threads share one WebAssembly memory. */
  readonly placement?: Placement | undefined;
  readonly startTime?: number | undefined;
  readonly endTime?: number | undefined;
  readonly expandTo?: number | undefined;
  readonly followsYe: boolean;
  /** For tracers that bring none of their own. Without it they start in NSE. */
  readonly massFractions?: Float64Array | undefined;
  /** Nobody gave those, so they are carbon and oxygen, and yield to what a history says of its start. */
  readonly isFuelAssumed: boolean;
  /** Tracers that begin at least this hot, in K, start in NSE whatever they were given. */
  readonly nse?: { readonly above: number; readonly electronFraction: number | undefined } | undefined;
  /** What else to give of each tracer: its course, its flows, and the influence of the rates on these species. */
  readonly wanted?:
    | { readonly course: boolean; readonly flows: boolean; readonly species: readonly string[] }
    | undefined;
  /** Shared memory, in which a long burn leaves the share of its history that it has covered. */
  readonly progress?: Float64Array | undefined;
}

/** One zone of a replay. Zones never meet, so a task is just a batch of them. */
export interface Tracer {
  /** Its place in the whole input, from 0. */
  readonly index: number;
  readonly name: string;
  /** Its history, or the reason why it has none. */
  readonly source: { readonly history: TracerHistory } | { readonly problem: string };
  readonly mass?: number | undefined;
  readonly massFractions?: Float64Array | undefined;
}

/** The species that a zone has, in rising order, and their mass fractions. */
export interface Mixture {
  readonly species: Uint16Array;
  readonly massFractions: Float64Array;
}

/** K and g/cm^3. The peaks are those of its history, and Ye is the final one. */
export interface TracerConditions {
  readonly peakTemperature: number;
  readonly peakDensity: number;
  readonly finalTemperature: number;
  readonly ye: number;
}

/** It has either a mixture or a failure. The journal stores it, but for its course. */
export interface TracerResult extends Partial<Analysis> {
  readonly index: number;
  readonly name: string;
  readonly mass?: number | undefined;
  readonly mixture?: Mixture | undefined;
  readonly failure?: string;
  readonly conditions?: TracerConditions | undefined;
  readonly course?: readonly Series[] | undefined;
  /** What is zero is left out. */
  readonly work?: Partial<Pick<ZoneResult, keyof Work | keyof Extremes | 'burnSeconds'>>;
  /** s of its history that were carried in NSE, and for which it was carried on past its last row. */
  readonly timeInNse?: number | undefined;
  readonly timeCarriedOn?: number | undefined;
  readonly followedYe?: true | undefined;
  /** It began with the composition for tracers that bring none, or for want of one in NSE or with neon added to that. */
  readonly isOfCommonFuel?: true | undefined;
  readonly assumedStart?: 'nse' | 'neon' | undefined;
  /** At the start, if they disagree: the Ye that its history gives, and that of the composition that was burnt. */
  readonly yeMismatch?: readonly [history: number, burnt: number] | undefined;
}

export function mixtureOf(all: ArrayLike<number>): Mixture {
  const species: number[] = [];
  for (let s = 0; s < all.length; s++) if (all[s] !== 0) species.push(s);
  return { species: new Uint16Array(species), massFractions: new Float64Array(species.map((s) => all[s])) };
}

/** With an entry for each of so many species. */
export function spreadOut({ species, massFractions }: Mixture, count: number): Float64Array {
  const all = new Float64Array(count);
  for (let i = 0; i < species.length; i++) all[species[i]] = massFractions[i];
  return all;
}
