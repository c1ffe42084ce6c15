import { existsSync } from 'node:fs';
import { InputError } from '../../src/errors.ts';
import { type Composition, fitToNetwork, hasFractions, parseComposition } from '../../src/formats/composition.ts';
import {
  COMPOSITION,
  type CompositionFile,
  readCompositionTable,
  readCompositionText,
} from '../../src/formats/composition-file.ts';
import { isPipe, readBytes } from '../../src/formats/files.ts';
import { linesOf, parseNumber, quote } from '../../src/formats/text.ts';
import type { Conditions } from '../../src/integrate/history.ts';
import type { BurnSettings } from '../../src/integrate/settings.ts';
import { nuclearStatisticalEquilibrium } from '../../src/nuclear/nse.ts';
import type { PackedNetwork } from '../../src/nuclear/packed/packed-network.ts';
import { solarMassFractions } from '../../src/nuclear/solar.ts';
import { figure } from '../results/wording.ts';
import { containerOf } from './containers/signature.ts';
import { TableFile } from './containers/table-file.ts';
import { spinWarnings } from './network.ts';

const MOST_SHOWN = 4;

/** A notice says what was read. The command prints it, but it is no warning to a program. */
export type Warn = (note: string, level?: 'notice') => void;

/** Zones differ in their place and their figures, but one warning of a kind is enough. */
export function oncePerKind(warn: Warn): Warn {
  const told = new Set<string>();
  return (note) => {
    const kind = note.replace(/^.*?: |[\d.e-]+\b/g, '');
    if (!told.has(kind)) warn(note);
    told.add(kind);
  };
}

/** A `warn` that also keeps the warnings, for a summary. */
export function keepingWarnings(tell: Warn): { warn: Warn; warnings: string[] } {
  const warnings: string[] = [];
  const warn: Warn = (note, level) => {
    if (level !== 'notice') warnings.push(note);
    tell(note, level);
  };
  return { warn, warnings };
}

/** Otherwise it is a list of mass fractions, or "solar". */
export const isCompositionFile = (given: string): boolean =>
  existsSync(given) || isPipe(given) || !(isSolar(given) || hasFractions(given) || !/[/\\._]/.test(given));

type Target = Pick<PackedNetwork, 'name' | 'names'>;

/** From "c12=0.5,o16=0.5", "solar", "solar:Z" or a file of plain text. `source` names the flag or key, for messages. */
export function loadComposition(given: string, source: string, network: Target, warn: Warn): Float64Array {
  if (!isCompositionFile(given))
    return fitToNetwork((isSolar(given) ? solarComposition : parseComposition)(given, source), network, warn);
  const bytes = readBytes(given);
  if (containerOf(bytes) !== 'text')
    throw new InputError(
      `${given}: this call reads only plain text; give it the result of await readComposition(path)`,
    );
  return fitToNetwork(described(readCompositionText(given, linesOf(given, [bytes])), warn), network, warn);
}

/** The same, but the file may be of any kind. */
export async function loadAnyComposition(
  given: string,
  source: string,
  network: Target,
  warn: Warn,
): Promise<Float64Array> {
  if (!isCompositionFile(given)) return loadComposition(given, source, network, warn);
  return fitToNetwork(await compositionIn(await TableFile.open(given), warn), network, warn);
}

export async function compositionIn(file: TableFile, warn: Warn): Promise<Composition> {
  const isText = file.container === 'text';
  return described(
    isText ? readCompositionText(file.name, await file.lines()) : readCompositionTable(await file.read(COMPOSITION)),
    warn,
  );
}

function described({ reading, notes, ...composition }: CompositionFile, warn: Warn): Composition {
  const chief = [...composition.massFractions].sort(([, a], [, b]) => b - a).slice(0, MOST_SHOWN);
  const shown = chief.flatMap(([name, fraction]) => (fraction > 0 ? `${name} ${figure(fraction)}` : []));
  warn(`${composition.source}: read ${reading}. The largest mass fractions are ${shown.join(', ')}`, 'notice');
  for (const note of notes) warn(note);
  return composition;
}

export const isSolar = (given: string): boolean => /^solar(:|$)/i.test(given);

function solarComposition(given: string, source: string): Composition {
  const [, value] = /:(.*)/.exec(given) ?? [];
  const metallicity = parseNumber(value ?? '');
  if (value !== undefined && !(metallicity !== undefined && metallicity >= 0 && metallicity <= 1))
    throw new InputError(
      `${source}: expected solar:Z, with the metals' mass fraction from 0 to 1 as in solar:0.001, not ${quote(given)}`,
    );
  return { source, massFractions: solarMassFractions(metallicity) };
}

export type StartingComposition = (start: Conditions) => Float64Array;

/** What --composition may be: a list, a file, or "nse" or "nse:YE" for equilibrium at the zone's own starting state. */
export function startingComposition(
  given: string,
  { network, screening }: BurnSettings,
  warn: Warn,
): StartingComposition {
  const nse = parseNse(given);
  if (!nse) {
    const massFractions = loadComposition(given, '--composition', network, warn);
    return () => massFractions;
  }
  const { electronFraction = 0.5 } = nse;
  for (const warning of spinWarnings(network)) warn(warning);
  return ({ temperature, density }) =>
    nuclearStatisticalEquilibrium(network, {
      temperature,
      density,
      electronFraction,
      screened: screening !== 'none',
    });
}

/** Undefined unless --composition asks for NSE. */
export function parseNse(given: string): { electronFraction: number | undefined } | undefined {
  const [isNse, value] = /^nse(?::(.*))?$/i.exec(given) ?? [];
  const electronFraction = parseNumber(value ?? '');
  if (value !== undefined && electronFraction === undefined) {
    throw new InputError(`--composition: expected nse:YE, such as nse:0.49, not ${quote(given)}`);
  }
  return isNse ? { electronFraction } : undefined;
}
