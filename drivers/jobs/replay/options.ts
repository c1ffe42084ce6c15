import * as z from 'zod';
import {
  burnOptions,
  DEFAULT_COMPOSITION,
  decayTimeOption,
  flowsOption,
  NETWORK_KINDS,
  outputOptions,
  threadsOption,
} from '../../input/options.ts';
import { numberBetween, text } from '../../input/schema.ts';

const time = () => numberBetween(-1e25, 1e25).optional();

/** Those on which the zones' results depend. */
export const planOptions = z.object({
  paths: z.array(z.string()).describe("History files, folders of them, or a run's output folder"),
  columns: text('names of columns').optional().describe('For tables that do not name theirs: "time temp:GK dens ye"'),
  composition: text('mass fractions or a path')
    .optional()
    .describe(
      `For all zones: mass fractions, a file, or nse[:YE]. By default a run's own, else NSE if hot, else ${DEFAULT_COMPOSITION}`,
    ),
  mass: numberBetween(0, 1e100).optional().describe('Of every zone, in any unit; yields are in the same'),
  tracers: text('a path').optional().describe('A table of each zone: name, then mass, mass fractions or both'),
  nseAbove: numberBetween(1e9, 1e12).optional().describe('Zones that begin at least this hot, in K, begin in NSE'),
  followYe: z.boolean().default(true).describe('Follow a Ye column that varies while in NSE; --no-follow-ye does not'),
  startTime: time().describe("s; by default the file's own"),
  endTime: time().describe("s; by default the file's own, or once an explosion has frozen out"),
  expandTo: time().describe('Let each zone expand freely from its last row to this time, s'),
  decayTime: decayTimeOption,
  csv: z.boolean().default(false).describe('Write the compositions as CSV too'),
  record: z.boolean().optional().describe("Write each zone's course into the folder recordings"),
  flows: flowsOption,
  of: text('a list of species')
    .optional()
    .describe('Also rank the rates by their effect on these species, as in ti44,ni56'),
  ...burnOptions,
  // These get their defaults only once it is known whether a run has others.
  network: burnOptions.network.unwrap().optional().describe(`${NETWORK_KINDS}. By default a run's own, else full`),
  weak: z.boolean().optional().describe('--no-weak leaves weak rates out. By default as in a run, else they are in'),
  screening: burnOptions.screening
    .unwrap()
    .optional()
    .describe("Screening of the rates. By default a run's own, else chabrier-potekhin. One of"),
});

export const replayOptions = planOptions.extend({
  shard: text('I/N').optional().describe("This process's share, as I/N with I from 1"),
  threads: threadsOption,
  ...outputOptions,
  reuse: z.boolean().optional().describe('If --out holds this very replay, finished, give its results again'),
});

/** Slopes are differences, and are often asked of rare species, so they need a closer burn than yields do. */
const SLOPE_TOLERANCE = 1e-3;
const SLOPE_TRACE = 1e-8;

export const sensitivityOptions = replayOptions.extend({
  of: text('a list of species, as in ti44,ni56').describe('The isotopes asked about, before decay, as in ti44,ni56'),
  tolerance: burnOptions.tolerance.unwrap().default(SLOPE_TOLERANCE).describe(`${burnOptions.tolerance.description}`),
  trace: burnOptions.trace.unwrap().default(SLOPE_TRACE).describe(`${burnOptions.trace.description}`),
});
