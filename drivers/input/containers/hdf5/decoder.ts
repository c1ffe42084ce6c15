import h5wasm from 'h5wasm/node';
import { InputError } from '../../../../src/errors.ts';
import type { Batch } from '../../../../src/formats/table/column-table.ts';
import type { Header } from '../../../../src/formats/table/table.ts';
import { BATCH_ROWS } from '../protocol.ts';
import { flashParticles } from './flash.ts';
import { partsOf } from './groups.ts';
import type { Part } from './part.ts';

// Otherwise HDF5 prints its errors, and goes on with empty data.
(await h5wasm.ready).activate_throwing_error_handler();

export function header(path: string, name: string): Header {
  const file = new h5wasm.File(path, 'r');
  try {
    return tableIn(file, name).header;
  } finally {
    file.close();
  }
}

export function* batches(path: string, name: string, wanted: readonly number[]): Generator<Batch> {
  const file = new h5wasm.File(path, 'r');
  try {
    const { parts } = tableIn(file, name);
    for (const part of parts) {
      const step = Math.ceil(BATCH_ROWS / part.rowsAtOnce) * part.rowsAtOnce;
      for (let start = 0; start < part.rows; start += step) {
        const length = Math.min(step, part.rows - start);
        const columnAt = part.read(start, start + length);
        const columns = part.header.headings.map((_, column) =>
          wanted.includes(column) ? columnAt(column) : undefined,
        );
        const groups = parts.length > 1 ? [new Array<string>(length).fill(part.path.replace(/^.*\//, ''))] : [];
        yield { length, columns: [...columns, ...groups] };
      }
    }
  } finally {
    file.close();
  }
}

/** The file's largest table. Groups that have the same columns are one table, with their names as a last column. */
function tableIn(file: InstanceType<typeof h5wasm.File>, name: string): { header: Header; parts: Part[] } {
  const flash = flashParticles(file, name);
  const all = flash ? [flash] : partsOf(file, name);
  const namesOf = ({ header }: Part) => header.headings.map(({ text }) => text).join('\n');
  const cells = new Map<string, number>();
  for (const part of all)
    cells.set(namesOf(part), (cells.get(namesOf(part)) ?? 0) + part.rows * part.header.headings.length);
  const [largest] = [...cells].reduce((best, other) => (other[1] > best[1] ? other : best), ['', -1]);
  const { compare } = new Intl.Collator('en', { numeric: true });
  const parts = all.filter((part) => namesOf(part) === largest).sort((a, b) => compare(a.path, b.path));
  if (parts.length === 0)
    throw new InputError(
      `${name}: found no table in this HDF5 file; store each column as a dataset of its own, named for it`,
    );

  const unitsOf = ({ header }: Part) => JSON.stringify([header.headings, header.notes]);
  const odd = parts.find((part) => unitsOf(part) !== unitsOf(parts[0]));
  if (odd)
    throw new InputError(`${name}: ${parts[0].path} and ${odd.path} are in different units; store them in the same`);
  const { headings, otherContents = [], ...rest } = parts[0].header;
  return {
    parts,
    header: {
      ...rest,
      headings: parts.length > 1 ? [...headings, { text: 'HDF5 group' }] : headings,
      otherContents: [...otherContents, ...all.flatMap((part) => (namesOf(part) === largest ? [] : part.path))],
    },
  };
}
