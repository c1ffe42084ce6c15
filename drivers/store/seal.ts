// How a stored file shows that it is as it was written.
//
// Scripts, source code, figures and Markdown have no place for metadata, and people edit them. So they end in a comment with their
// format and a hash of all that comes before it.
import { createHash } from 'node:crypto';
import { crc32 } from 'node:zlib';
import { FORMAT_VERSIONS } from './formats.ts';

const COMMENTS = {
  script: (text: string) => `# ${text}`,
  source: (text: string) => `/* ${text} */`,
  figure: (text: string) => `<!-- ${text} -->`,
  comparison: (text: string) => `<!-- ${text} -->`,
};

export type SealedFormat = keyof typeof COMMENTS;

export const sha256 = (content: Uint8Array | string): string => createHash('sha256').update(content).digest('hex');

/** `text` ends in a newline. */
export const sealed = (text: string, format: SealedFormat, comment = COMMENTS[format]): string =>
  `${text}${comment(`splitburn-${format}, format version ${FORMAT_VERSIONS[format]}, sha256 ${sha256(text)}`)}\n`;

export function isSealIntact(text: string, format: SealedFormat): boolean {
  const seal = new RegExp(`^.*splitburn-${format}, format version \\d+, sha256 (\\w+).*\\n?`, 'm').exec(text);
  return seal !== null && seal[1] === sha256(text.replace(seal[0], ''));
}

/** Their values differ between jobs that have the same results, and such jobs should have the same hash. */
const CIRCUMSTANCES = ['wallSeconds', 'burnSeconds', 'out'];

/** Of the content of a settings or summary file, however that is laid out. */
export const hashOfJson = ({ programVersion, sha256: _, ...content }: Readonly<Record<string, unknown>>): string =>
  sha256(JSON.stringify(content, (key, value) => (CIRCUMSTANCES.includes(key) && value !== undefined ? null : value)));

/** An Arrow file has this in both copies of its metadata. The digits become the CRC-32 of the file as it is with these. */
export const BLANK_CHECKSUM = 'splitburn-crc32:00000000';
const [CHECKSUM_MARK, BLANK_DIGITS] = [BLANK_CHECKSUM.slice(0, -8), BLANK_CHECKSUM.slice(-8)];

function checksumIn(file: Uint8Array): { bytes: Buffer; places: number[]; digits: string } {
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length);
  const found = new Set([bytes.indexOf(CHECKSUM_MARK), bytes.lastIndexOf(CHECKSUM_MARK)]);
  const places = [...found].flatMap((at) => (at < 0 ? [] : at + CHECKSUM_MARK.length));
  let [crc, from] = [0, 0];
  for (const at of places)
    [crc, from] = [crc32(BLANK_DIGITS, crc32(bytes.subarray(from, at), crc)), at + BLANK_DIGITS.length];
  return { bytes, places, digits: crc32(bytes.subarray(from), crc).toString(16).padStart(BLANK_DIGITS.length, '0') };
}

export function withChecksum(file: Uint8Array): Uint8Array {
  const { bytes, places, digits } = checksumIn(file);
  for (const at of places) bytes.write(digits, at);
  return file;
}

/** It holds too if the file has none. */
export function checksumHolds(file: Uint8Array): boolean {
  const { bytes, places, digits } = checksumIn(file);
  return places.every((at) => bytes.toString('latin1', at, at + digits.length) === digits);
}
