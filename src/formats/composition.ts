import { InputError } from '../errors.ts';
import { canonicalName } from '../nuclear/nuclide.ts';
import { type PackedNetwork, speciesIndexOf } from '../nuclear/packed/packed-network.ts';
import { listSome } from './rate-records.ts';
import { parseNumber, quote } from './text.ts';

/** Mass fractions by name, as the user gave them, and where they came from. */
export interface Composition {
  readonly source: string;
  readonly massFractions: ReadonlyMap<string, number>;
}

/**
 * Files round their values and list traces that a network lacks, so this much mass is made up by rescaling.
 * Further off, something has been misread or left out.
 */
export const MOST_RESCALED = 0.05;
/** Rescaling by less than this is not worth a word. */
export const ROUNDING = 1e-3;

/** Whether text is meant for `parseComposition`, and not as a path. */
export const hasFractions = (text: string): boolean => /=|:\s*[\d.]/.test(text);

/** Such as "c12=0.5,o16=0.5" or "c12:0.5 o16:0.5". */
export function parseComposition(text: string, source: string): Composition {
  const massFractions = new Map<string, number>();
  for (const entry of text
    .replace(/\s*[=:]\s*/g, '=')
    .split(/[\s,;]+/)
    .filter(Boolean)) {
    const [spelling, value, ...rest] = entry.split('=');
    const fraction = parseNumber(value ?? '');
    if (fraction === undefined || fraction < 0 || rest.length > 0) {
      throw new InputError(`${source}: expected mass fractions such as c12=0.5,o16=0.5, found ${quote(entry)}`);
    }
    const name = canonicalName(spelling);
    if (massFractions.has(name)) throw new InputError(`${source}: ${name} is given twice`);
    massFractions.set(name, fraction);
  }
  return { source, massFractions };
}

/** Returns the sum of its mass fractions. */
export function requireWhole({ source, massFractions }: Composition): number {
  const total = sum(massFractions.values());
  if (Math.abs(total - 1) <= MOST_RESCALED) return total;
  throw new InputError(`${source}: the mass fractions sum to ${Number(total.toPrecision(4))}, not 1`);
}

/** Mass fractions in the network's order, summing to 1. */
export function fitToNetwork(
  { source, massFractions }: Composition,
  network: Pick<PackedNetwork, 'name' | 'names'>,
  warn: (note: string) => void,
): Float64Array {
  const total = requireWhole({ source, massFractions });
  if (Math.abs(total - 1) > ROUNDING)
    warn(`${source}: the mass fractions sum to ${Number(total.toPrecision(4))}; rescaled to 1`);

  const index = speciesIndexOf(network);
  const fitted = new Float64Array(index.size);
  const missing = new Map<string, number>();
  for (const [name, fraction] of massFractions) {
    const s = index.get(name);
    if (s !== undefined) fitted[s] = fraction;
    else if (fraction > 0) missing.set(name, fraction);
  }
  if (missing.size > 0) {
    const lost = sum(missing.values());
    const lacks = `${source}: the network ${network.name} has no ${listSome(missing.keys())}`;
    if (lost > MOST_RESCALED) throw new InputError(`${lacks}; it has ${listSome(network.names)}`);
    warn(`${lacks}; their mass fraction of ${lost.toPrecision(2)} is shared among the rest`);
  }
  const kept = sum(fitted);
  for (let s = 0; s < fitted.length; s++) fitted[s] /= kept;
  return fitted;
}

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}
