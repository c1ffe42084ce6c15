// The species of a MESA .net file. Its lists of reactions are passed over: a network has all those among its species.
import { canonicalName, protonsOf } from '../nuclear/nuclide.ts';
import { type Line, quote, type TextFile } from './text.ts';

interface Word {
  readonly text: string;
  readonly line: Line;
}

const ADDS = /^add_isos?(_and_reactions)?$/;
const REMOVES = /^remove_isos?$/;
const PASSED_OVER = /^(add|remove)_reactions?$/;
/** Includes nest two or three deep in MESA's own files. Deeper than this, a file includes itself. */
const DEEPEST = 20;

export const isMesaNet = (file: TextFile): boolean =>
  wordsOf(file).some(({ text }) => ADDS.test(text) || text === 'include');

/** `include` opens a file that another names. */
export function readMesaNet(file: TextFile, include: (name: string, by: TextFile) => TextFile): Set<string> {
  const species = new Set<string>();
  const obey = (current: TextFile, depth: number): void => {
    const words = wordsOf(current);
    for (let at = 0; at < words.length; at++) {
      const { text: command, line } = words[at];
      if (command === 'include') {
        const name = words[++at]?.text;
        if (!name || depth === DEEPEST) throw line.error(name ? 'this file includes itself' : 'include needs a file');
        obey(include(name, current), depth + 1);
        continue;
      }
      if (![ADDS, REMOVES, PASSED_OVER].some((known) => known.test(command)))
        throw line.error(
          `${quote(command)} cannot be read as a list of species; use add_isos or add_isos_and_reactions`,
        );
      const close = words.findIndex(({ text }, i) => i > at && text === ')');
      if (words[at + 1]?.text !== '(' || close < 0) throw line.error(`expected a list in brackets after ${command}`);
      for (const name of PASSED_OVER.test(command) ? [] : namesIn(words.slice(at + 2, close))) {
        if (ADDS.test(command)) species.add(name);
        else species.delete(name);
      }
      at = close;
    }
  };
  obey(file, 0);
  return species;
}

function wordsOf({ lines }: TextFile): Word[] {
  return lines.flatMap((line) =>
    [...line.text.replace(/!.*/, '').matchAll(/'([^']*)'|"([^"]*)"|[()]|[^\s,;()]+/g)].map(
      ([bare, single, double]) => ({
        text: single ?? double ?? bare.toLowerCase(),
        line,
      }),
    ),
  );
}

/** An entry is a name such as li7, or an element with its lightest and heaviest isotope, such as "o 14 18". */
function namesIn(words: readonly Word[]): string[] {
  const names: string[] = [];
  const isCount = (word: Word | undefined) => /^\d+$/.test(word?.text ?? '');
  for (let at = 0; at < words.length; at++) {
    const { text, line } = words[at];
    let entry = [text.replace(/^al26-[12]$/, 'al26')];
    if (isCount(words[at + 1])) {
      const lightest = Number(words[++at].text);
      const heaviest = isCount(words[at + 1]) ? Number(words[++at].text) : lightest;
      if (heaviest < lightest || heaviest > 400) throw line.error(`${text} cannot run from ${lightest} to ${heaviest}`);
      entry = Array.from({ length: heaviest - lightest + 1 }, (_, i) => `${text}${lightest + i}`);
    }
    for (const name of entry.map(canonicalName)) {
      if (!/^[npdt]$|\d$/.test(name) || protonsOf(name) < 0)
        throw line.error(`expected a nuclide, found ${quote(text)}`);
      names.push(name);
    }
  }
  return names;
}
