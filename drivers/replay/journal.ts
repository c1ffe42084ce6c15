// A replay's results, one JSON line a zone, in input order. It is appended to as zones finish, so a replay that is
// killed loses only the zones under way. JSON keeps every bit of a double.
import { appendFileSync, existsSync, statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { ComputationError, InputError } from '../../src/errors.ts';
import { readChunks } from '../../src/formats/files.ts';
import type { TracerResult } from '../../zones/protocol.ts';
import { attempt, checkStamp, stamp, writeWhole } from '../output/folder.ts';

const NEWLINE = 10;

export class Journal {
  private readonly path: string;

  constructor(folder: string) {
    this.path = join(folder, 'journal.jsonl');
  }

  /** Starts the file, or cuts off a last line that was being written. Returns how many zones it holds. */
  open(): number {
    if (!existsSync(this.path)) writeWhole(this.path, `${JSON.stringify(stamp('journal'))}\n`);
    let bytes = 0;
    let zones = -1;
    for (const line of this.wholeLines()) {
      bytes += line.length + 1;
      zones++;
    }
    if (bytes < statSync(this.path).size) truncateSync(this.path, bytes);
    return zones;
  }

  append(results: readonly TracerResult[]): void {
    const lines = results.map((result) => `${JSON.stringify(result)}\n`).join('');
    attempt(this.path, ComputationError, () => appendFileSync(this.path, lines));
  }

  *results(): Generator<TracerResult> {
    let number = 0;
    for (const line of this.wholeLines()) {
      const entry = this.parse(line, ++number);
      if (number > 1) yield entry;
      else checkStamp(this.path, 'journal', entry.format, entry.formatVersion);
    }
  }

  private parse(line: Buffer, number: number): TracerResult & { format?: string; formatVersion?: number } {
    try {
      return JSON.parse(line.toString());
    } catch (error) {
      throw new InputError(`${this.path}:${number}: this line is damaged; replay again with --force`, { cause: error });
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
