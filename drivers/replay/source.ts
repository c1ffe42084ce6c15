import { InputError } from '../../src/errors.ts';
import type { Composition } from '../../src/formats/composition.ts';
import type { TracerHistory } from '../../src/formats/history-rows.ts';
import type { Tracer } from '../../zones/protocol.ts';

/** A zone of the input. Nothing of its history is read until `load` is called, so other shards' zones cost little. */
export interface Entry {
  readonly name: string;
  readonly composition?: Composition;
  load(): Tracer['source'];
}

/** One path that the user gave. */
export interface Source {
  readonly count: number;
  /** The files that it is read from, within `folder` if there is one. */
  readonly files: readonly string[];
  readonly folder?: string;
  entries(): Iterable<Entry>;
}

/** A zone whose rows are bad fails by itself. */
export function loading(read: () => TracerHistory): Entry['load'] {
  return () => {
    try {
      return { history: read() };
    } catch (error) {
      if (error instanceof InputError) return { problem: error.message };
      throw error;
    }
  };
}

/** Keeps the groups in order of first appearance. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}
