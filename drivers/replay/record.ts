import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../src/errors.ts';
import type { BurnSettings } from '../../src/integrate/burner.ts';
import type { DecayNetwork } from '../../src/nuclear/decay.ts';
import { readStored } from '../output/folder.ts';
import type { Shard } from './shard.ts';

/** The settings.json of a replay: enough to go on with it, and to merge it without its input or its rate files. */
export interface ReplayRecord {
  readonly command: 'replay' | 'merge';
  readonly programVersion?: string;
  /** The flags, and the folder in which their paths hold. */
  readonly options: Readonly<Record<string, unknown>>;
  readonly directory: string;
  readonly rateFiles: Readonly<Record<string, string>>;
  /** Of everything that a zone's result depends on. It is the same for all shards. */
  readonly fingerprint: string;
  readonly shard: Shard;
  /** In the whole input. */
  readonly zones: number;
  readonly burn: Pick<BurnSettings, 'method' | 'onePass' | 'tolerance'>;
  readonly species: readonly string[];
  readonly decay: { readonly time: number; readonly network: DecayNetwork } | undefined;
}

export function readReplayRecord(folder: string): ReplayRecord {
  const record = readStored<ReplayRecord>(folder, 'settings');
  if (record.command === 'replay') return record;
  throw new InputError(`${folder} holds the results of ${record.command}, not of a replay`);
}

/** The summary is written last. */
export const isFinished = (folder: string): boolean => existsSync(join(folder, 'summary.json'));
