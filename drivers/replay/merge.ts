import { InputError } from '../../src/errors.ts';
import { listSome } from '../../src/formats/rate-records.ts';
import type { TracerResult } from '../../zones/protocol.ts';
import type { Warn } from '../input/composition.ts';
import { Journal } from './journal.ts';
import { isFinished, type ReplayRecord, readReplayRecord } from './record.ts';

/** Checks that the folders are all the shards of one replay, each once and each finished. Returns them in order. */
export function orderShards(folders: readonly string[], warn: Warn): { record: ReplayRecord; ordered: string[] } {
  const record = readReplayRecord(folders[0]);
  const byNumber = new Map<number, string>();
  const nodes = new Set<string>();
  for (const folder of folders) {
    const { fingerprint, shard, nodeVersion } = readReplayRecord(folder);
    if (fingerprint !== record.fingerprint || shard.of !== record.shard.of) {
      throw new InputError(
        `${folder} and ${folders[0]} differ in their input, their settings or their number of shards`,
      );
    }
    const twin = byNumber.get(shard.number);
    if (twin !== undefined) throw new InputError(`${twin} and ${folder} are both shard ${shard.number}`);
    if (!isFinished(folder))
      throw new InputError(`${folder}: shard ${shard.number} is unfinished; go on with: splitburn resume ${folder}`);
    byNumber.set(shard.number, folder);
    if (nodeVersion) nodes.add(nodeVersion);
  }
  const numbers = Array.from({ length: record.shard.of }, (_, i) => i + 1);
  const missing = numbers.filter((number) => !byNumber.has(number));
  if (missing.length > 0)
    throw new InputError(`of ${record.shard.of} shards, these are missing: ${listSome(missing.map(String))}`);
  if (nodes.size > 1)
    warn(`the shards ran on Node ${listSome(nodes)}, so the last digits may differ from those of an unsharded replay`);
  return { record, ordered: numbers.flatMap((number) => byNumber.get(number) ?? []) };
}

/** Takes the zones back in the order in which they were dealt out. */
export function* interleave(ordered: readonly string[], zones: number): Generator<TracerResult> {
  const journals = ordered.map((folder) => new Journal(folder).results());
  for (let index = 0; index < zones; index++) {
    const result: TracerResult | undefined = journals[index % ordered.length].next().value;
    if (result?.index !== index)
      throw new InputError(`${ordered[index % ordered.length]}: its journal lacks zone ${index}`);
    yield result;
  }
}
