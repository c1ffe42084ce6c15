import { InputError } from '../../src/errors.ts';
import { quote } from '../../src/formats/text.ts';

/** Every `of`-th zone, starting with the `number`-th. Dealing them out so spreads costly neighbours over the shards. */
export interface Shard {
  /** From 1. */
  readonly number: number;
  readonly of: number;
}

export const WHOLE: Shard = { number: 1, of: 1 };

export function parseShard(text: string): Shard {
  const [number, of] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).slice(1).map(Number);
  if (!(number >= 1 && number <= of))
    throw new InputError(`--shard must be I/N with I from 1 to N, not ${quote(text)}`);
  return { number, of };
}

export const isSameShard = (a: Shard, b: Shard): boolean => a.number === b.number && a.of === b.of;

/** The place in the whole input of the shard's k-th zone, both from 0. */
export const indexInShard = ({ number, of }: Shard, k: number): number => number - 1 + k * of;

export const zonesInShard = ({ number, of }: Shard, zones: number): number => Math.floor((zones - number + of) / of);
