import { InputError } from '../errors.ts';
import { canonicalName, massNumberOf } from '../nuclear/nuclide.ts';
import type { Composition } from './composition.ts';
import { Dialect } from './delimited.ts';
import { type Line, quote, type TextFile } from './text.ts';

export interface TracerDetails {
  readonly mass: number | undefined;
  readonly composition: Composition | undefined;
}

const NAME_HEADING = /^(name|id|zone|tracer|particle)([ _]?(id|name))?$/i;

/**
 * A table with a header: each zone's `name`, and its `mass`, its initial mass fractions by species, or both.
 * Titles above the header and other columns are passed over.
 */
export function readTracerList(file: TextFile): Map<string, TracerDetails> {
  const headingsOf = ({ text }: Line) => new Dialect(text).cells(text);
  const meaningOf = (heading: string) => canonicalName(heading.replace(/\s*[[(].*/, '').replace(/^x_/i, ''));
  const isKnown = (heading: string) => meaningOf(heading) === 'mass' || massNumberOf(meaningOf(heading)) > 0;
  const isName = (heading: string) => NAME_HEADING.test(heading);
  const headerAt = file.lines.findIndex((line) => headingsOf(line).some(isName) && headingsOf(line).some(isKnown));
  if (headerAt < 0) throw new InputError(`${file.name}: found no header such as name,mass,c12,o16`);
  const headings = headingsOf(file.lines[headerAt]);
  const dialect = new Dialect(file.lines[headerAt].text);
  const known = [...headings.keys()].filter((column) => isKnown(headings[column]));

  const details = new Map<string, TracerDetails>();
  for (const line of file.lines.slice(headerAt + 1)) {
    const cells = dialect.cells(line.text);
    const name = cells[headings.findIndex(isName)];
    if (details.has(name)) throw line.error(`${quote(name)} is listed twice`);
    if (cells.length > headings.length) throw line.error(`expected ${headings.length} columns, found ${cells.length}`);
    const values = new Map(
      known.map((i) => [meaningOf(headings[i]), dialect.number(line, cells[i], `a value of ${headings[i]}`)]),
    );
    if ([...values.values()].some((value) => value < 0))
      throw line.error('masses and mass fractions cannot be negative');
    const mass = values.get('mass');
    values.delete('mass');
    details.set(name, {
      mass,
      composition: values.size > 0 ? { source: line.place, massFractions: values } : undefined,
    });
  }
  return details;
}
