import { InputError } from '../errors.ts';
import type { NetworkData } from '../nuclear/network.ts';
import { canonicalName } from '../nuclear/nuclide.ts';
import { listSome } from './rate-records.ts';
import { parseNumber, quote, type TextFile } from './text.ts';

/** Mass fractions by name, as the user gave them, and where they came from. */
export interface Composition {
  readonly source: string;
  readonly massFractions: ReadonlyMap<string, number>;
}

/** Files round their values, so sums this close to 1 are rescaled. Further off, something has been misread or left out. */
const SUM_TOLERANCE = 0.02;

/** Such as "c12=0.5,o16=0.5". */
export function parseComposition(text: string, source: string): Composition {
  const massFractions = new Map<string, number>();
  for (const entry of text
    .replace(/\s*=\s*/g, '=')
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

/** Pairs of name and value, after an optional title. XNet gives molar abundances and WinNet mass fractions; the sum tells which. */
export function readComposition(file: TextFile): Composition {
  const values = new Map<string, number>();
  file.lines.forEach((line, position) => {
    const fields = line.fields.flatMap((field) => field.split('=')).filter(Boolean);
    const isPairs = fields.length % 2 === 0 && massNumberOf(canonicalName(fields[0])) > 0;
    if (position === 0 && !(isPairs && parseNumber(fields[1]) !== undefined)) return;
    for (let i = 0; i < fields.length; i += 2) {
      const name = canonicalName(fields[i]);
      const value = line.toNumber(fields[i + 1], `the abundance of ${quote(fields[i])}`);
      if (name === 'ye') continue;
      if (!(massNumberOf(name) > 0)) throw line.error(`expected the name of a nuclide, found ${quote(fields[i])}`);
      if (value < 0) throw line.error(`the abundance of ${name} is negative`);
      if (values.has(name)) throw line.error(`${name} is given twice`);
      values.set(name, value);
    }
  });
  const ifMolar = new Map([...values].map(([name, value]) => [name, value * massNumberOf(name)]));
  const isMolar = Math.abs(sum(ifMolar.values()) - 1) < Math.abs(sum(values.values()) - 1);
  return { source: file.name, massFractions: isMolar ? ifMolar : values };
}

/** Mass fractions in the network's order, summing to 1. */
export function fitToNetwork({ source, massFractions }: Composition, network: NetworkData): Float64Array {
  const names = network.nuclides.map(({ name }) => name);
  const missing = [...massFractions].filter(([name, fraction]) => fraction > 0 && !names.includes(name));
  if (missing.length > 0) {
    const wanted = listSome(missing.map(([name]) => name));
    throw new InputError(`${source}: the network ${network.name} has no ${wanted}; it has ${listSome(names)}`);
  }
  const total = sum(massFractions.values());
  if (!(Math.abs(total - 1) <= SUM_TOLERANCE)) {
    throw new InputError(`${source}: the mass fractions sum to ${Number(total.toPrecision(4))}, not 1`);
  }
  return Float64Array.from(names, (name) => (massFractions.get(name) ?? 0) / total);
}

const sum = (values: Iterable<number>): number => [...values].reduce((total, value) => total + value, 0);

/** NaN for what is not the name of a nuclide. */
function massNumberOf(name: string): number {
  return { n: 1, p: 1, d: 2, t: 3 }[name] ?? Number(/^[a-z]{1,2}(\d+)$/.exec(name)?.[1]);
}
