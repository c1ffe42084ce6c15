// A replay's results, one JSON line a zone, in input order. It is appended to as zones finish, so a replay that is
// killed loses only the zones under way. A mixture is its mass fractions and then its species, in base64. Each line
// ends in the CRC-32 of the replay's fingerprint and the rest of the line.

import { appendFileSync, existsSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { ComputationError, InputError } from '../../../src/errors.ts';
import { readChunks, revisionOf } from '../../../src/formats/files.ts';
import type { Mixture, TracerResult } from '../../../zones/replay/protocol.ts';
import { indexInShard, zonesInShard } from '../../input/shard.ts';
import { resumeCommand } from '../../store/advice.ts';
import { parseOrUndefined } from '../../store/folder.ts';
import { checkStamp, stamp } from '../../store/formats.ts';
import { hasJournalChecksums, migrateTracerResult } from '../../store/migrations/results.ts';
import { attempt, flush, writeWhole } from '../../store/whole-file.ts';
import type { ReplayRecord } from './files.ts';

const NEWLINE = 10;
const CHECKSUM = ',"crc32":';

type Entry = Omit<TracerResult, 'mixture'> & { readonly mixture?: string; readonly crc32?: number };

export class Journal {
  private readonly folder: string;
  private readonly path: string;
  private readonly record: Pick<ReplayRecord, 'shard' | 'zones'>;
  private readonly seed: number;

  constructor(folder: string, record: Pick<ReplayRecord, 'shard' | 'zones' | 'fingerprint'>) {
    this.folder = folder;
    this.path = join(folder, 'journal.jsonl');
    this.record = record;
    this.seed = crc32(record.fingerprint);
  }

  get isWhole(): boolean {
    return this.soundPart().zones === zonesInShard(this.record.shard, this.record.zones);
  }

  /** Starts the file, or cuts it off where it is first unfinished or damaged. Returns how many zones it holds. */
  open(): number {
    const { zones, bytes } = this.soundPart();
    if (zones === 0) writeWhole(this.path, `${JSON.stringify(stamp('journal'))}\n`);
    else attempt(this.path, ComputationError, () => truncateSync(this.path, bytes));
    return zones;
  }

  append(results: readonly TracerResult[]): void {
    const lines = results.map(({ course: _, ...result }) => {
      const opening = JSON.stringify({ ...result, mixture: result.mixture && encodeMixture(result.mixture) }).slice(
        0,
        -1,
      );
      return `${opening}${CHECKSUM}${crc32(opening, this.seed)}}\n`;
    });
    attempt(this.path, ComputationError, () => appendFileSync(this.path, lines.join('')));
  }

  /** Call it before the summary is written, which says that the journal is whole. */
  flush(): void {
    attempt(this.path, ComputationError, () => flush(this.path, 'r+'));
  }

  /** Returns a function that throws if the file is no longer the one that is there now. */
  guard(): () => void {
    const revision = revisionOf(this.path);
    return () => {
      if (revisionOf(this.path) !== revision)
        throw new InputError(`${this.path} has been replaced or moved since this replay ended, so its zones are gone`);
    };
  }

  /** Every zone of the shard, or it throws. */
  *results(): Generator<TracerResult> {
    let zones = 0;
    for (const [entry] of this.soundEntries()) {
      zones++;
      // It is changed in place, since a copy is slow. Its checksum goes, or a merge would write it twice.
      const mixture = entry.mixture === undefined ? undefined : decodeMixture(entry.mixture);
      yield migrateTracerResult(Object.assign(entry as Omit<Entry, 'mixture'>, { mixture, crc32: undefined }));
    }
    if (zones < zonesInShard(this.record.shard, this.record.zones))
      throw new InputError(
        `${this.path}:${zones + 2}: it is cut short or damaged here; burn the rest again with: ${resumeCommand(this.folder)}`,
      );
  }

  private soundPart(): { zones: number; bytes: number } {
    let [zones, bytes] = [0, 0];
    for (const [, end] of this.soundEntries()) [zones, bytes] = [zones + 1, end];
    return { zones, bytes };
  }

  /** As long as each is intact, and of the zone that is due. With each comes the byte at which its line ends. */
  private *soundEntries(): Generator<[Entry, end: number]> {
    const { shard, zones } = this.record;
    let [count, end, mustBeChecked] = [-1, 0, true];
    for (const line of existsSync(this.path) ? this.wholeLines() : []) {
      const entry = parseOrUndefined<Entry & ReturnType<typeof stamp>>(line.toString());
      end += line.length + 1;
      if (count < 0) {
        if (!entry?.format) return;
        checkStamp(this.path, 'journal', entry.format, entry.formatVersion);
        mustBeChecked = hasJournalChecksums(entry.formatVersion);
      } else {
        if (entry?.index !== indexInShard(shard, count) || entry.index >= zones) return;
        const isChecked = mustBeChecked || 'crc32' in entry;
        if (isChecked && entry.crc32 !== crc32(line.subarray(0, line.lastIndexOf(CHECKSUM)), this.seed)) return;
        yield [entry, end];
      }
      count++;
    }
  }

  private *wholeLines(): Generator<Buffer> {
    let rest: Buffer = Buffer.alloc(0);
    for (const chunk of readChunks(this.path)) {
      rest = Buffer.concat([rest, chunk]);
      for (let end = rest.indexOf(NEWLINE); end >= 0; end = rest.indexOf(NEWLINE)) {
        yield rest.subarray(0, end);
        rest = rest.subarray(end + 1);
      }
    }
  }
}

const encodeMixture = ({ massFractions, species }: Mixture): string =>
  Buffer.concat(
    [massFractions, species].map((one) => new Uint8Array(one.buffer, one.byteOffset, one.byteLength)),
  ).toString('base64');

function decodeMixture(text: string): Mixture {
  const { buffer } = new Uint8Array(Buffer.from(text, 'base64'));
  const count = Math.floor(buffer.byteLength / (Float64Array.BYTES_PER_ELEMENT + Uint16Array.BYTES_PER_ELEMENT));
  const massFractions = new Float64Array(buffer, 0, count);
  return { massFractions, species: new Uint16Array(buffer, massFractions.byteLength, count) };
}
