import { existsSync } from 'node:fs';
import { InputError } from '../../src/errors.ts';
import { type Composition, fitToNetwork, parseComposition, readComposition } from '../../src/formats/composition.ts';
import { readText } from '../../src/formats/files.ts';
import { parseNumber, quote } from '../../src/formats/text.ts';
import type { BurnSettings } from '../../src/integrate/burner.ts';
import type { NetworkData } from '../../src/nuclear/network.ts';
import { nuclearStatisticalEquilibrium } from '../../src/nuclear/nse.ts';
import { solarMassFractions } from '../../src/nuclear/solar.ts';
import { withSpins } from './network.ts';

export type Warn = (note: string) => void;

/** Zones differ in their place and their figures, but one warning of a kind is enough. */
export function oncePerKind(warn: Warn): Warn {
  const told = new Set<string>();
  return (note) => {
    const kind = note.replace(/^.*?: |[\d.e-]+\b/g, '');
    if (!told.has(kind)) warn(note);
    told.add(kind);
  };
}

/** From "c12=0.5,o16=0.5", "solar", "solar:Z" or a file. `source` names the flag or key, for messages. */
export function loadComposition(listOrPath: string, source: string, network: NetworkData, warn: Warn): Float64Array {
  if (isSolar(listOrPath) && !existsSync(listOrPath))
    return fitToNetwork(solarComposition(listOrPath, source), network, warn);
  const isList = !existsSync(listOrPath) && (listOrPath.includes('=') || !/[/\\._]/.test(listOrPath));
  return fitToNetwork(
    isList ? parseComposition(listOrPath, source) : readComposition(readText(listOrPath)),
    network,
    warn,
  );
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

export type StartingComposition = (start: { readonly temperature: number; readonly density: number }) => Float64Array;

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
  const completed = withSpins(network, warn);
  return ({ temperature, density }) =>
    nuclearStatisticalEquilibrium(completed, {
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
