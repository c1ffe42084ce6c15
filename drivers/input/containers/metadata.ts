// The units in a binary table's metadata.
import { withAstropyUnits } from '../../../src/formats/table/ecsv.ts';
import type { Header, Heading, Note } from '../../../src/formats/table/table.ts';

/** The keys that give a column's unit. */
export const UNIT_KEY = /^(units?|bunit)$/i;

/** `metadata` is the whole table's. It may hold astropy's account, pandas' attrs, or keys such as `units` and `time_unit`. */
export function headerWith(
  headings: readonly Heading[],
  metadata: ReadonlyMap<string, unknown>,
  place: string,
): Header {
  const yaml = metadata.get('table_meta_yaml');
  const notes = [...metadata].flatMap(([key, value]) => notesIn(key, parsed(value), place));
  // A note that names its column exactly needs no interpreting, whatever the column holds.
  const withNoted = (heading: Heading): Heading => {
    const label = `${heading.text} unit: `;
    return {
      ...heading,
      unit: heading.unit ?? notes.find(({ text }) => text.startsWith(label))?.text.slice(label.length),
    };
  };
  return {
    headings: (yaml === undefined ? headings : withAstropyUnits(headings, String(yaml), place)).map(withNoted),
    place,
    notes,
  };
}

/** JSON, or what Python prints for a dict. */
function parsed(value: unknown): unknown {
  try {
    return typeof value === 'string' && /^\s*[[{]/.test(value)
      ? JSON.parse(value.includes('"') ? value : value.replaceAll("'", '"'))
      : value;
  } catch {
    return value;
  }
}

/** In the words that a comment would use. */
function notesIn(key: string, value: unknown, place: string): Note[] {
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) {
    return Object.entries(value).flatMap(([inner, entry]) => {
      // Either {units: {time: "ms"}} or {time: {unit: "ms"}}.
      if (UNIT_KEY.test(key)) return notesIn(`${inner} unit`, entry, place);
      const isOfColumn = UNIT_KEY.test(inner) && typeof entry === 'string' && !/attr/i.test(key);
      return notesIn(isOfColumn ? `${key} unit` : inner, entry, place);
    });
  }
  if (!/unit/i.test(key)) return [];
  return [{ text: `${key.replace(/^units?_(.+)/i, '$1 unit')}: ${[value].flat().join(', ')}`, place }];
}
