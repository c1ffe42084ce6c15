// What a file is, by its first bytes. Names and extensions are not trusted.
import { InputError } from '../../../src/errors.ts';

export type Container = 'text' | 'gzip' | 'Arrow' | 'Parquet' | 'HDF5';

/** HDF5's signature may follow a block of the user's own. */
const HDF5_PLACES = [0, 512, 1024, 2048];
const HDF5 = '\x89HDF\r\n\x1a\n';
const TAR_PLACE = 257;

export const SIGNATURE_BYTES = Math.max(...HDF5_PLACES) + HDF5.length;

/** Over the bytes as Latin-1. An Arrow file opens with its name, and a stream with a continuation mark. */
const READ: readonly (readonly [Container, ...starts: string[]])[] = [
  ['gzip', '\x1f\x8b'],
  ['Arrow', 'ARROW1', '\xff\xff\xff\xff'],
  ['Parquet', 'PAR1'],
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
  ['a Stata file', AS_CSV, '<stata_dta>', 'r\x02\x01\0', 's\x02\x01\0'],
  ["R's own data", 'write it with write.csv', 'RDX2\n', 'RDX3\n', 'X\n\0\0\0'],
  ['a ROOT file', AS_CSV, 'root\0'],
  ['an ASDF file', 'write it as ECSV with astropy.table', '#ASDF '],
  ['an Avro file', AS_CSV, 'Obj\x01'],
  ['a PDF document', 'give the table that it was made from', '%PDF-'],
  ['XML or HTML, such as a VOTable', 'write it as ECSV with astropy.table', '<?xml', '<table', '<html', '<!DOCTYPE'],
  ['a LaTeX table', 'write it as ECSV with astropy.table', '\\begin{'],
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
  if (start.startsWith('ustar', TAR_PLACE) && start.includes('\0'))
    throw new InputError(
      `${name}: this is a tar archive, which splitburn does not read; unpack it, and give its folder`,
    );
  if (HDF5_PLACES.some((place) => start.startsWith(HDF5, place))) return 'HDF5';
  return READ.find(([, ...starts]) => starts.some(isStart))?.[0] ?? 'text';
}
