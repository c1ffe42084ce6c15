import { canonicalName } from '../nuclear/nuclide.ts';
import { type Composition, massNumberOf } from './composition.ts';
import { Dialect } from './delimited.ts';
import { quote, type TextFile } from './text.ts';

export interface TracerDetails {
  readonly mass: number | undefined;
  readonly composition: Composition | undefined;
}

/** A table with a header: each zone's name, and then its `mass`, its initial mass fractions by species, or both. */
export function readTracerList(file: TextFile): Map<string, TracerDetails> {
  const header = file.next('the header');
  const dialect = new Dialect(header.text);
  const columns = dialect
    .cells(header.text)
    .slice(1)
    .map((heading) => {
      const name = canonicalName(heading.replace(/\s*[[(].*/, '').replace(/^x_/i, ''));
      if (name === 'mass' || massNumberOf(name) > 0) return name;
      throw header.error(`expected a header such as name,mass,c12,o16, but found ${quote(heading)}`);
    });

  const details = new Map<string, TracerDetails>();
  for (const line of file.lines.slice(1)) {
    const [name, ...cells] = dialect.cells(line.text);
    if (details.has(name)) throw line.error(`${quote(name)} is listed twice`);
    if (cells.length !== columns.length)
      throw line.error(`expected ${columns.length + 1} columns, found ${cells.length + 1}`);
    const values = new Map(
      columns.map((column, i) => [column, dialect.number(line, cells[i], `a value of ${column}`)]),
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
