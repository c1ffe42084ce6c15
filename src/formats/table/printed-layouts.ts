// The layouts of journals' machine-readable tables, and of a frame that pandas prints with a named index.
import { Dialect } from './dialect.ts';
import type { LayoutReader } from './layout.ts';
import type { Heading } from './table.ts';

/** Lines of title, authors and caption. */
const MOST_TITLES = 30;
const RULE = /^-{20,}\s*$/;
/** Bytes, format, unit and label. */
const DESCRIPTION = /^\s*\d+(?:\s*-\s*\d+)?\s+[AIFE][\d.]+\s+(\S+)\s+(\S+)/;

/** The format of the CDS and the AAS journals: a byte-by-byte description between rules, then any notes, then the rows. */
export const journalLayout: LayoutReader = (lines) => {
  let at = 0;
  while (at < MOST_TITLES && !/^Byte-by-byte Description/i.test(lines.at(at)?.text ?? '')) at++;
  const title = at < MOST_TITLES ? lines.at(at) : undefined;
  if (!title) return undefined;
  const headings: Heading[] = [];
  let rules = 0;
  let isInNotes = false;
  for (let line = lines.at(++at); line; line = lines.at(++at)) {
    const [, unit, text] = (rules === 2 && DESCRIPTION.exec(line.text)) || [];
    // There [K] is the logarithm of K, and 10+9K is 1e9 K.
    if (text) headings.push({ text, unit: unit.replace(/^\[(.*)\]$/, 'log($1)').replace(/10([-+]\d+)/, '1e$1 ') });
    isInNotes = !RULE.test(line.text) && (isInNotes || /^Note/.test(line.text));
    if (RULE.test(line.text)) rules++;
    else if (rules > 2 && !isInNotes) return { headings, place: title.place, firstRow: at, dialect: new Dialect('') };
  }
  return undefined;
};

/** The index has its name on a line of its own, which is filled out with blanks. */
export const namedIndexLayout: LayoutReader = (lines) => {
  const [header, index, row] = [0, 1, 2].map((at) => lines.at(at));
  if (!header || !index || !row || !/^ /.test(header.text) || !/^\p{L}\S* +$/u.test(index.text)) return undefined;
  const dialect = new Dialect('');
  const headings = [index.text.trim(), ...dialect.cells(header.text)].map((text) => ({ text }));
  const fits = index.text.length === header.text.length && dialect.cells(row.text).length === headings.length;
  return fits ? { headings, place: header.place, firstRow: 2, dialect } : undefined;
};
