// A table of zones with a header, in any of the forms that a spreadsheet or a stellar evolution code writes.
import { InputError } from '../errors.ts';
import { MOST_ZONES } from '../limits.ts';
import { canonicalName, massNumberOf } from '../nuclear/nuclide.ts';
import type { Composition } from './composition.ts';
import { Dialect } from './delimited.ts';
import { listSome } from './rate-records.ts';
import { type Line, quote, type TextFile } from './text.ts';

/** CGS and kelvin. Radius and velocity are those of the zone's outer face. */
export interface ModelRow extends Readonly<Record<Quantity, number>> {
  readonly place: string;
  readonly composition: Composition | undefined;
}

const QUANTITIES = {
  radius: {
    names: /^(r|x|radius|position|outer_?(radius|position))$/,
    units: { cm: 1, m: 1e2, km: 1e5 },
    range: [0, 1e20],
  },
  density: { names: /^(rho|dens|density)$/, units: { gcm3: 1, gcc: 1, kgm3: 1e-3 }, range: [1e-12, 1e12] },
  temperature: { names: /^(t|temp|temperature)$/, units: { k: 1, mk: 1e6, gk: 1e9 }, range: [1e3, 1e11] },
  velocity: { names: /^(u|v|vel|(outer_?)?velocity)$/, units: { cms: 1, ms: 1e2, kms: 1e5 }, range: [-1e10, 1e10] },
} as const;

type Quantity = keyof typeof QUANTITIES;

const ESSENTIAL = ['radius', 'density', 'temperature'] as const;

interface Heading {
  readonly text: string;
  readonly quantity: Quantity | undefined;
  readonly species: string | undefined;
  readonly unit: string;
}

/** From the centre out, whichever way the file runs. Titles above the header are passed over. */
export function readInitialModel(file: TextFile, warn: (note: string) => void): ModelRow[] {
  const isHeader = (line: Line) =>
    ESSENTIAL.every((name) => headingsOf(line).some(({ quantity }) => quantity === name));
  const header = file.lines.find(isHeader) ?? file.comments.find(isHeader);
  if (!header) throw new InputError(`${file.name}: found no header such as radius,density,temperature,c12,o16`);
  const lines = file.lines.slice(file.lines.indexOf(header) + 1);
  if (lines.length < 2 || lines.length > MOST_ZONES)
    throw header.error(`a model needs from 2 to ${MOST_ZONES} zones, and this has ${lines.length}`);

  const headings = headingsOf(header);
  const meanings = headings.map(({ quantity, species }) => quantity ?? species);
  const repeated = meanings.find((meaning, column) => meaning && meanings.indexOf(meaning) < column);
  if (repeated) throw header.error(`two columns give the ${repeated}; write X_t and X_p for tritons and protons`);
  const unknown = headings.filter((_, column) => !meanings[column]).map(({ text }) => quote(text));
  if (unknown.length > 0) warn(`${header.place}: passing over the columns ${listSome(unknown)}`);

  const scales = headings.map((heading) => scaleOf(heading, header));
  const dialect = new Dialect(header.text);
  const rows = lines.map((line) => readRow(line, dialect, headings, scales));
  if (rows[1].radius < rows[0].radius) rows.reverse();
  const outOfOrder = rows.find((row, i) => i > 0 && row.radius <= rows[i - 1].radius);
  if (outOfOrder) throw new InputError(`${outOfOrder.place}: the radii must rise, or fall, from each row to the next`);
  return rows;
}

function headingsOf({ text: line }: Line): Heading[] {
  const bare = line.replace(/^\s*#/, '');
  return new Dialect(bare).cells(bare).map((text) => {
    const [name, unit = ''] = text.normalize('NFKC').toLowerCase().split(/[[(:]/);
    const quantity = (Object.keys(QUANTITIES) as Quantity[]).find((key) => QUANTITIES[key].names.test(name.trim()));
    const species = canonicalName(name.replace(/^x_/, ''));
    // A bare p, n or d is more often a pressure, an index or a density than a mass fraction.
    const isSpecies = !quantity && massNumberOf(species) > 0 && name.trim().length > 1;
    return { text, quantity, species: isSpecies ? species : undefined, unit: unit.replace(/[^a-z\d]|-?1\b/g, '') };
  });
}

function scaleOf({ text, quantity, unit }: Heading, header: Line): number {
  if (!quantity || unit === '') return 1;
  const scale = new Map(Object.entries(QUANTITIES[quantity].units)).get(unit);
  if (scale === undefined) throw header.error(`the unit of ${quote(text)} is not known; convert it to CGS and kelvin`);
  return scale;
}

function readRow(line: Line, dialect: Dialect, headings: readonly Heading[], scales: readonly number[]): ModelRow {
  const cells = dialect.cells(line.text);
  if (cells.length > headings.length) throw line.error(`expected ${headings.length} columns, found ${cells.length}`);
  const state = { radius: 0, density: 0, temperature: 0, velocity: 0 };
  const massFractions = new Map<string, number>();
  headings.forEach(({ text, quantity, species }, column) => {
    if (!quantity && !species) return;
    const value = scales[column] * dialect.number(line, cells[column], `a value of ${quote(text)}`);
    const [least, most] = quantity ? QUANTITIES[quantity].range : [0, 1.05];
    if (value < least || value > most) {
      const range = `${least.toExponential()} to ${most.toExponential()}`;
      throw line.error(`${quote(text)} must be from ${range}${quantity ? ' in CGS and kelvin' : ''}, not ${value}`);
    }
    if (quantity) state[quantity] = value;
    if (species) massFractions.set(species, value);
  });
  const { place } = line;
  return { ...state, place, composition: massFractions.size > 0 ? { source: place, massFractions } : undefined };
}
