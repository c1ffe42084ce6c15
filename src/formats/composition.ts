import { InputError } from '../errors.ts';
import type { NetworkData } from '../nuclear/network.ts';
import { canonicalName, massNumber, massNumberOf, nuclideName } from '../nuclear/nuclide.ts';
import { readFernSpecies } from './fern.ts';
import { listSome } from './rate-records.ts';
import { type Line, parseNumber, quote, type TextFile } from './text.ts';

/** Mass fractions by name, as the user gave them, and where they came from. */
export interface Composition {
  readonly source: string;
  readonly massFractions: ReadonlyMap<string, number>;
}

/**
 * Files round their values and list traces that a network lacks, so this much mass is made up by rescaling.
 * Further off, something has been misread or left out.
 */
const MOST_RESCALED = 0.05;
/** Rescaling by less than this is not worth a word. */
const ROUNDING = 1e-3;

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

/**
 * An XNet ab_* file, a WinNet seed or a FERN species file. XNet and FERN give molar abundances, and WinNet either those
 * or mass fractions without saying which; the sum tells.
 */
export function readComposition(file: TextFile): Composition {
  if (file.lines[1]?.fields.length === 8 && file.lines[1].fields.every(isNumber)) {
    const species = readFernSpecies(file).map(
      ({ nuclide, abundance }) => [nuclide.name, abundance * massNumber(nuclide)] as const,
    );
    return { source: file.name, massFractions: new Map(species) };
  }
  const firstEntry = file.lines.findIndex(startsAnEntry);
  if (firstEntry < 0) throw new InputError(`${file.name}: found no nuclide with an abundance`);
  const values = new Map<string, number>();
  for (const line of file.lines.slice(firstEntry)) {
    for (const [name, field] of entriesOf(line)) {
      const value = line.toNumber(field, `the abundance of ${quote(name)}`);
      if (name === 'ye') continue;
      if (!(massNumberOf(name) > 0)) throw line.error(`expected the name of a nuclide, found ${quote(name)}`);
      if (value < 0) throw line.error(`the abundance of ${name} is negative`);
      if (values.has(name)) throw line.error(`${name} is given twice`);
      values.set(name, value);
    }
  }
  const ifMolar = new Map([...values].map(([name, value]) => [name, value * massNumberOf(name)]));
  const isMolar = Math.abs(sum(ifMolar.values()) - 1) < Math.abs(sum(values.values()) - 1);
  return { source: file.name, massFractions: isMolar ? ifMolar : values };
}

/** Mass fractions in the network's order, summing to 1. */
export function fitToNetwork(
  { source, massFractions }: Composition,
  network: NetworkData,
  warn: (note: string) => void,
): Float64Array {
  const total = sum(massFractions.values());
  const shown = Number(total.toPrecision(4));
  if (!(Math.abs(total - 1) <= MOST_RESCALED))
    throw new InputError(`${source}: the mass fractions sum to ${shown}, not 1`);
  if (Math.abs(total - 1) > ROUNDING) warn(`${source}: the mass fractions sum to ${shown}; rescaled to 1`);

  const names = network.nuclides.map(({ name }) => name);
  const kept = Float64Array.from(names, (name) => massFractions.get(name) ?? 0);
  const missing = new Map([...massFractions].filter(([name, fraction]) => fraction > 0 && !names.includes(name)));
  if (missing.size > 0) {
    const lost = sum(missing.values());
    const lacks = `${source}: the network ${network.name} has no ${listSome(missing.keys())}`;
    if (lost > MOST_RESCALED) throw new InputError(`${lacks}; it has ${listSome(names)}`);
    warn(`${lacks}; their mass fraction of ${lost.toPrecision(2)} is shared among the rest`);
  }
  const keptTotal = sum(kept);
  return kept.map((fraction) => fraction / keptTotal);
}

const fieldsOf = (line: Line): string[] => line.fields.flatMap((field) => field.split('=')).filter(Boolean);

const isNumber = (field: string | undefined): boolean => parseNumber(field ?? '') !== undefined;

/** Whatever comes before the first such line is a title. One that opens with a nuclide and a digit is not let off as that. */
function startsAnEntry(line: Line): boolean {
  const fields = fieldsOf(line);
  if (isNumber(fields[0])) return fields.length >= 3 && fields.slice(-2).every(isNumber);
  return massNumberOf(canonicalName(fields[0] ?? '')) > 0 && /^[-+.\d]/.test(fields[1] ?? '');
}

/** Pairs of name and value, or one of WinNet's rows "Z A value" and "Z symbol A value". */
function entriesOf(line: Line): [name: string, value: string | undefined][] {
  const fields = fieldsOf(line);
  if (!isNumber(fields[0]))
    return fields.flatMap((field, i) => (i % 2 === 0 ? [[canonicalName(field), fields[i + 1]]] : []));
  if (fields.length !== (isNumber(fields[1]) ? 3 : 4)) throw line.error('expected Z, A and an abundance');
  const protons = line.toCount(fields[0], 'Z');
  const nucleons = line.toCount(fields.at(-2), 'A');
  // A column of N, or A before Z, would give nuclei that cannot exist.
  if (nucleons < Math.max(protons > 1 ? 1.4 * protons : 0, 1))
    throw line.error(`expected Z and then A, found ${protons} and ${nucleons}`);
  return [[nuclideName(protons, nucleons - protons), fields.at(-1)]];
}

const sum = (values: Iterable<number>): number => [...values].reduce((total, value) => total + value, 0);
