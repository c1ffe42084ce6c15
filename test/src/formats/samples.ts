// One small network, helium burning to carbon, written in each format. The numbers are made up.
import { TextFile } from '../../../src/formats/text.ts';

export const fileOf = (content, name = 'sample') =>
  new TextFile(name, typeof content === 'string' ? Buffer.from(content) : content);

export const FORWARD = [-1.5, -2.25, 3, -0.5, 0.125, -0.0625, 1];
export const REVERSE = [20, -84, 3, -0.5, 0.125, -0.0625, 4];

const partition = (last) => ['1.0 '.repeat(8), '1.0 '.repeat(8), `${'1.0 '.repeat(7)}${last}`].join('\n');
const column = (value) =>
  value
    .toExponential(6)
    .replace(/e([-+])(\d)$/, 'e$10$2')
    .padStart(13);
const coefficients = (a) => `${a.slice(0, 4).map(column).join('')}\n${a.slice(4).map(column).join('')}`;

export function record(names, label, flags, a) {
  const nuclei = names.map((name) => name.padStart(5)).join('');
  return `     ${nuclei.padEnd(38)}${label.padStart(4)}${flags.padEnd(5)} 7.27500e+00\n${coefficients(a)}`;
}

const BREAK_UP = record(['c12', 'he4', 'he4', 'he4'], 'test', 'rv', REVERSE);
const TRIPLE_ALPHA = record(['he4', 'he4', 'he4', 'c12'], 'test', 'r', FORWARD);
const heading = (chapter) => `${`${chapter}`.padEnd(52)} 0.00000E+00\n${coefficients([0, 0, 0, 0, 0, 0, 0])}`;

const GRID = '010015020030040050060070080090100150200250300350400450500600700800900100';
const RECORDS = `  he4  4.000 2 2 0.0 2.425\n${partition(1)}\n  c12 12.000 6 6 0.0 0.000\n${partition(1.5)}\n`;

export const NETWINV = `    2\n${GRID}\n  he4\n  c12\n${RECORDS}`;
export const WINVNE = `\n${GRID}\n  he4\n  c12\n  c12\n${RECORDS}`;
export const NETSU = `    0    0\n${heading(3)}\n${BREAK_UP}\n${heading(8)}\n${TRIPLE_ALPHA}\n${heading(11)}\n`;
export const REACLIB_1 = `3\n\n\n${BREAK_UP}\n8\n   \n   \n${TRIPLE_ALPHA}\n`;
export const REACLIB_2 = `3\n${BREAK_UP}\n8\n${TRIPLE_ALPHA}\n`;
export const FERN_SPECIES = `4He 4 2 2 0.25 2.425\n${partition(1)}\n12C 12 6 6 0.0 0.0\n${partition(1.5)}\n`;
export const FERN_LIBRARY = `c12-->he4+he4+he4 3 1 3 1 3 0 1 1.0 -7.275 0\n${REVERSE.join(' ')}\n6\n6\n2 2 2\n2 2 2\n1\n0 0 0
he4+he4+he4-->c12 3 0 8 3 1 0 0 0.16666667 7.275 1\n${FORWARD.join(' ')}\n2 2 2\n2 2 2\n6\n6\n0 0 0\n1\n`;
