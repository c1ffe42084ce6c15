// What a file is, by its first bytes. Names and extensions are not trusted.
import { InputError } from '../../../src/errors.ts';

export type Container = 'text' | 'gzip' | 'Arrow' | 'Parquet' | 'HDF5';

export const SIGNATURE_BYTES = 16;

/** Over the bytes as Latin-1. An Arrow file opens with its name, and a stream with a continuation mark. */
const READ: readonly (readonly [Container, ...starts: string[]])[] = [
  ['gzip', '\x1f\x8b'],
  ['Arrow', 'ARROW1', '\xff\xff\xff\xff'],
  ['Parquet', 'PAR1'],
  ['HDF5', '\x89HDF\r\n\x1a\n'],
];

const AS_CSV = 'save it as CSV, Parquet or HDF5';

const REFUSED: readonly (readonly [what: string, advice: string, ...starts: string[]])[] = [
  ['a NumPy .npy file', 'write it with numpy.savetxt(path, array, header="...")', '\x93NUMPY'],
  ['a zip archive, such as an .npz, .xlsx or .ods file', `unpack it, or ${AS_CSV}`, 'PK\x03\x04'],
  ['an Excel workbook', 'save it as CSV', '\xd0\xcf\x11\xe0'],
  ['a FITS file', 'write it as ECSV with astropy.table', 'SIMPLE  ='],
  ['a Python pickle', AS_CSV, '\x80\x02', '\x80\x03', '\x80\x04', '\x80\x05'],
  ['a classic NetCDF file', 'convert it with nccopy -k netCDF-4', 'CDF\x01', 'CDF\x02', 'CDF\x05'],
  ['an HDF4 file', 'convert it with h4toh5', '\x0e\x03\x13\x01'],
  ['a MATLAB file', AS_CSV, 'MATLAB 5.0 MAT', 'MATLAB 7.3 MAT'],
  ['an SQLite database', AS_CSV, 'SQLite format 3\0'],
  ['a Feather file of version 1', 'write it again with a recent pyarrow', 'FEA1'],
  ['an ORC file', AS_CSV, 'ORC\n', 'ORC\x11'],
  [
    'compressed with bzip2',
    'unpack it with bunzip2, or pipe it through bzcat',
    ...[...'123456789'].map((level) => `BZh${level}1AY`),
  ],
  ['compressed with xz', 'unpack it with unxz, or pipe it through xzcat', '\xfd7zXZ'],
  ['compressed with zstd', 'unpack it with unzstd, or pipe it through zstdcat', '\x28\xb5\x2f\xfd'],
  ['compressed with lz4', 'unpack it with unlz4, or pipe it through lz4cat', '\x04\x22\x4d\x18'],
];

/** Throws for a format that is known but not read. */
export function containerOf(name: string, firstBytes: Buffer): Container {
  const start = firstBytes.toString('latin1', 0, SIGNATURE_BYTES);
  const isStart = (signature: string) => start.startsWith(signature);
  const [what, advice] = REFUSED.find(([, , ...starts]) => starts.some(isStart)) ?? [];
  if (what) throw new InputError(`${name}: this is ${what}, which splitburn does not read; ${advice}`);
  return READ.find(([, ...starts]) => starts.some(isStart))?.[0] ?? 'text';
}
