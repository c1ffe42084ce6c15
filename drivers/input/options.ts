// The flags that several commands share, and what they turn into.

import * as z from 'zod';
import { InputError } from '../../src/errors.ts';
import { COARSE_TRACE, DEFAULT_TOLERANCE, FINE_TRACE } from '../../src/integrate/accuracy.ts';
import { METHODS, type MethodName } from '../../src/integrate/methods.ts';
import { RESTORATIONS, type RestorationName } from '../../src/integrate/one-pass/restorations.ts';
import type { BurnSettings } from '../../src/integrate/settings.ts';
import { MOST_THREADS } from '../../src/limits.ts';
import { FULL } from '../../src/nuclear/builtin/full.ts';
import type { PackedNetwork } from '../../src/nuclear/packed/packed-network.ts';
import { SCREENING_MODELS, type ScreeningName } from '../../src/nuclear/screening/models.ts';
import { availableCores } from '../../zones/threads/cores.ts';
import { parseNse, type Warn } from './composition.ts';
import { loadNetwork, type NetworkChoice } from './network.ts';
import { countBetween, numberBetween, oneOf, text } from './schema.ts';

const TIGHTEST_EXPLICIT = 1e-8;
export const LOOSEST_TOLERANCE = 0.1;

export const NETWORK_KINDS =
  'A built-in network (full, ia-small, ia-large, alpha16, cno), an XNet data folder, a FERN rate library, a REACLIB file or an installed pynucastro';

/** The library may give one value as it is. */
const repeatable = (wanted: string) =>
  z.preprocess((value) => (typeof value === 'string' ? [value] : value), z.array(text(wanted))).optional();

export const networkOptions = {
  network: text('a name or a path').default(FULL).describe(NETWORK_KINDS),
  nuclides: text('a path').optional().describe('Masses and partition functions for a REACLIB file (winvne or netwinv)'),
  species: text('a list or a path')
    .optional()
    .describe('Keep only these species: he4,c12,o16, a file of names, or a MESA .net file'),
  weak: z.boolean().default(true).describe('Include weak rates; --no-weak leaves them out'),
  weakTables: repeatable('a folder').describe("A folder of pynucastro's weak tables; may repeat, and a later one wins"),
  reverseRates: oneOf(['file', 'balance']).optional().describe("Take a file's reverse rates, or derive them"),
  rateTable: repeatable('REACTION=FILE').describe(
    'Replace or add a rate, from a table of temperature and rate, as in "ti44(a,p)v47=rate.dat"; may repeat',
  ),
  rateFactor: repeatable('REACTION=FACTOR').describe('Scale a rate and its reverse, as in "c12(a,g)o16=2"; may repeat'),
  rateFloor: numberBetween(1e5, 1e9)
    .optional()
    .describe('K: below this, reactions of charged particles fade out; by default 1e7, where the fits end'),
};

const traceOption = (fallback: number) =>
  numberBetween(1e-20, 0.1).default(fallback).describe('Species above this mass fraction are held to a relative error');

export const methodOptions = {
  method: oneOf(Object.keys(METHODS) as MethodName[])
    .default('asy-pe')
    .describe('How to integrate the network'),
  onePass: oneOf(Object.keys(RESTORATIONS) as RestorationName[])
    .optional()
    .describe("Use the paper's own one-pass Asy+PE, with this restoration"),
  tolerance: numberBetween(1e-12, LOOSEST_TOLERANCE)
    .default(DEFAULT_TOLERANCE)
    .describe('About the L1 error to expect of a whole burn'),
  trace: traceOption(FINE_TRACE),
  screening: oneOf(Object.keys(SCREENING_MODELS) as ScreeningName[])
    .default('chabrier-potekhin')
    .describe('Screening of the rates'),
  coulomb: z
    .boolean()
    .default(true)
    .describe('Coulomb terms in the equation of state; --no-coulomb or --screening none leaves them out'),
  neutrinoCooling: z
    .boolean()
    .default(true)
    .describe('Thermal neutrinos cool a zone that heats itself; --no-neutrino-cooling or --no-weak leaves them out'),
  maxSteps: countBetween(1, 1e12).optional().describe('The tries that the method may spend on one burn of one zone'),
  wasm: z
    .boolean()
    .default(true)
    .describe('Burn in WebAssembly SIMD; --no-wasm gives the same bits in plain TypeScript'),
};

/** For the many short burns of hydro. */
export const hydroMethodOptions = { ...methodOptions, trace: traceOption(COARSE_TRACE) };

export const burnOptions = { ...networkOptions, ...methodOptions };

export const DEFAULT_COMPOSITION = 'c12=0.5,o16=0.5';

export const compositionOption = text('mass fractions or a path')
  .optional()
  .describe(
    `Initial mass fractions, a file of them, solar or solar:Z, or nse or nse:YE for equilibrium; by default ${DEFAULT_COMPOSITION}`,
  );

export const flowsOption = z.boolean().optional().describe('Also give the net flow through each reaction');

export const decayTimeOption = numberBetween(0, 1e25)
  .optional()
  .describe('Also give the yields after this long a decay at laboratory rates, s');

export const threadsOption = countBetween(1, MOST_THREADS)
  .default(Math.min(availableCores(), MOST_THREADS))
  .describe('Threads that burn; by default, every available core');

export const outputOptions = {
  out: text('a path').optional().describe('The folder for the results'),
  force: z.boolean().default(false).describe('Replace earlier results in that folder'),
};

export type PhysicsChoice = z.output<z.ZodObject<typeof burnOptions>> & NetworkChoice;

export interface Physics {
  readonly settings: BurnSettings;
  readonly species: readonly string[];
  /** SHA-256 of each file that the network came from. */
  readonly rateFiles: Readonly<Record<string, string>>;
}

/** Loads the network, and tells the user what its files held that it does not. */
export function choosePhysics(options: PhysicsChoice, warn: Warn): Physics {
  const { network, notes, hashes } = loadNetwork(options);
  const settings = settingsFor(network, options);
  for (const note of notes) warn(note);
  return { settings, species: network.names, rateFiles: hashes };
}

export function settingsFor(
  network: PackedNetwork,
  options: z.output<z.ZodObject<typeof methodOptions>>,
): BurnSettings {
  const { method, onePass, tolerance, trace, screening, maxSteps, wasm } = options;
  if (onePass && method !== 'asy-pe') throw new InputError(`--one-pass is a form of asy-pe, not of ${method}`);
  if (method !== 'implicit' && tolerance < TIGHTEST_EXPLICIT)
    throw new InputError(
      `rounding keeps ${method} from a --tolerance below ${TIGHTEST_EXPLICIT}; use --method implicit`,
    );
  // Unscreened rates have the equilibria of an ideal plasma.
  const coulomb = options.coulomb && screening !== 'none';
  const neutrinoCooling = options.neutrinoCooling && !network.omitsNeutrinos;
  return { network, method, onePass, tolerance, trace, screening, maxSteps, wasm, coulomb, neutrinoCooling };
}

/** The files that a job's flags have it read, apart from its histories or its model. Some may be lists instead. */
export function filesBehind({ rateFiles }: Pick<Physics, 'rateFiles'>, composition?: string): string[] {
  return [...Object.keys(rateFiles), ...(composition === undefined || parseNse(composition) ? [] : [composition])];
}
