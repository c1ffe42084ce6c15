// The files that lend the burner to C, Fortran and Python.
import { cpSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { crc32 } from 'node:zlib';
import { printC } from '../../src/compiler/c/print.ts';
import { completeGrid } from '../../src/eos/electron-grid.ts';
import { recordLength } from '../../src/equilibrium/partition.ts';
import { CellBurner } from '../../src/integrate/cell-burner.ts';
import type { BurnSettings } from '../../src/integrate/settings.ts';
import { square } from '../../src/math/power.ts';
import { programVersion } from '../store/formats.ts';
import { sealed } from '../store/seal.ts';

const TEMPLATES = fileURLToPath(new URL('templates', import.meta.url));

const SOURCE_FILES = [
  ...['h', 'c', 'f90', 'py'].map((ending) => `splitburn.${ending}`),
  ...['c', 'f90', 'py'].map((ending) => `examples/piston.${ending}`),
];

/** For each reaction group, in each array that could grow. The constraints of one group nest far less deeply. */
const ROOM_PER_GROUP = 64;
/** A memo has a step, a check, and two bytes for each number of a record of equilibria. */
const MEMO_HEAD_BYTES = 12;
const ITEMS_PER_LINE = 10;

const COMMENTS: Readonly<Record<string, (text: string) => string>> = {
  '.f90': (text) => `! ${text}`,
  '.py': (text) => `# ${text}`,
};

/** For the build. `root` holds the source. */
export const copyTemplates = (root: string): void =>
  cpSync(join(root, 'drivers/lend/templates'), TEMPLATES, { recursive: true });

/** Each of SOURCE_FILES, with its text. */
export function sourcesOf(settings: BurnSettings): [name: string, text: string][] {
  const { network, method, tolerance, trace, screening } = settings;
  const { names, species, groupCount } = network;
  completeGrid();
  const room = Math.max(ROOM_PER_GROUP * groupCount, square(names.length + 2));
  const { code, tables } = printC(new CellBurner(settings), ['burn', 'fromTemperature', 'fromEnergy'], {
    name: 'cell',
    room,
  });
  // A path may hold anything, such as the end of a comment.
  const shownName = network.name.replaceAll(/[^\w.-]+/g, '_').slice(-40);
  return SOURCE_FILES.map((file) => {
    const isFortran = extname(file) === '.f90';
    const listOf = (items: readonly (string | number)[]) =>
      items
        .map((item, i) =>
          i === 0 ? item : `,${i % ITEMS_PER_LINE > 0 ? ' ' : isFortran ? ' &\n    ' : '\n  '}${item}`,
        )
        .join('');
    const values: Record<string, string | number> = {
      TITLE: `splitburn ${programVersion()} on ${shownName}: ${method}, tolerance ${tolerance}, trace ${trace}, screening ${screening}.`,
      SPECIES: names.length,
      MEMO_BYTES: 8 * Math.ceil((MEMO_HEAD_BYTES + 2 * recordLength(names.length)) / 8),
      FINGERPRINT: crc32(tables, crc32(code)),
      NAMES: listOf(names.map((name) => `"${name.replaceAll(/[^\w*-]/g, '_')}"`)),
      PROTONS: listOf([...species.charge]),
      NUCLEONS: listOf([...species.massNumber]),
      BURNER: code,
      TABLES: tables,
    };
    const text = readFileSync(join(TEMPLATES, file), 'utf8').replaceAll(/@([A-Z_]+)@/g, (_, key) => `${values[key]}`);
    return [file, sealed(text, 'source', COMMENTS[extname(file)])];
  });
}
