// LZ4: Arrow has frames, and Parquet bare blocks. lz4js is not used, since it gives wrong bytes for frames with block
// checksums, as polars writes them.

const MAGIC = 0x184d2204;
const FLAG = { blockChecksums: 0x10, contentSize: 0x08, dictionary: 0x01 } as const;
const STORED = 2 ** 31;
/** A length of this in a token goes on in the bytes that follow. */
const LONG = 15;
const SHORTEST_MATCH = 4;

interface Block {
  readonly start: number;
  readonly end: number;
  readonly isStored: boolean;
}

export const decodeLz4Block = (bytes: Uint8Array): Uint8Array =>
  decodeBlocks(bytes, [{ start: 0, end: bytes.length, isStored: false }]);

/** Its checksums are passed over. */
export const decodeLz4Frame = (bytes: Uint8Array): Uint8Array => decodeBlocks(bytes, blocksOf(bytes));

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

function* blocksOf(frame: Uint8Array): Generator<Block> {
  const view = viewOf(frame);
  const flags = view.getUint8(4);
  if (view.getUint32(0, true) !== MAGIC || flags & FLAG.dictionary) throw new Error('this is no plain LZ4 frame');
  let at = flags & FLAG.contentSize ? 15 : 7;
  for (let size = view.getUint32(at, true); size !== 0; size = view.getUint32(at, true)) {
    const end = at + 4 + (size % STORED);
    yield { start: at + 4, end, isStored: size >= STORED };
    at = flags & FLAG.blockChecksums ? end + 4 : end;
  }
}

/** A block may repeat what earlier ones gave. Throws if one is damaged. */
function decodeBlocks(bytes: Uint8Array, blocks: Iterable<Block>): Uint8Array {
  const view = viewOf(bytes);
  let at = 0;
  let output = new Uint8Array(2 * bytes.length);
  let length = 0;

  const makeRoom = (count: number): void => {
    if (length + count <= output.length) return;
    const larger = new Uint8Array(2 * (length + count));
    larger.set(output);
    output = larger;
  };
  const copyLiterals = (count: number, end: number): void => {
    if (at + count > Math.min(end, bytes.length)) throw new Error('an LZ4 block is cut short');
    makeRoom(count);
    for (let left = count; left > 0; left--) output[length++] = bytes[at++];
  };
  const lengthFrom = (start: number): number => {
    let total = start;
    for (let byte = start === LONG ? 255 : 0; byte === 255; total += byte) byte = view.getUint8(at++);
    return total;
  };

  for (const { start, end, isStored } of blocks) {
    at = start;
    if (isStored) copyLiterals(end - at, end);
    while (at < end) {
      const token = view.getUint8(at++);
      copyLiterals(lengthFrom(token >> 4), end);
      if (at === end) break;
      const distance = view.getUint16(at, true);
      at += 2;
      const count = SHORTEST_MATCH + lengthFrom(token & LONG);
      if (distance === 0 || distance > length || at > end) throw new Error('an LZ4 block refers outside itself');
      makeRoom(count);
      // One byte at a time, since a match may overlap what it writes.
      for (const stop = length + count; length < stop; length++) output[length] = output[length - distance];
    }
  }
  return output.slice(0, length);
}
