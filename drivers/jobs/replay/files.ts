// What a replay's folder holds.

import type * as z from 'zod';
import { InputError } from '../../../src/errors.ts';
import type { BurnSettings } from '../../../src/integrate/settings.ts';
import type { ReplaySetup } from '../../../zones/replay/protocol.ts';
import { filesBehind } from '../../input/options.ts';
import type { Shard } from '../../input/shard.ts';
import type { RateCaveats } from '../../results/caveats.ts';
import type { Decay } from '../../results/yields.ts';
import type { Provenance } from '../../store/formats.ts';
import type { FileFormat } from '../../store/own-files.ts';
import { readStored, settingsIfAny } from '../../store/stored.ts';
import type { planOptions } from './options.ts';

/** The settings.json of a replay: enough to go on with it, and to merge it without its input or its rate files. */
export interface ReplayRecord extends Provenance, RateCaveats {
  readonly command: 'replay' | 'merge';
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
  /** The name of the network, which may be the run's. */
  readonly network: string;
  readonly species: readonly string[];
  /** Whether results list only those that are present. */
  readonly isSparse?: boolean | undefined;
  readonly decay: Decay | undefined;
  readonly wanted?: ReplaySetup['wanted'];
  readonly trace?: number | undefined;
  /** Those that were given as the input was read. */
  readonly warnings: readonly string[];
}

export function readReplayRecord(folder: string): ReplayRecord {
  const record = readStored<ReplayRecord>(folder, 'settings');
  if (record.command === 'replay') return record;
  throw new InputError(`${folder} holds the results of ${record.command}, not of a replay`);
}

/** Undefined unless the folder holds a replay or a merge, whole or not. */
export function replayRecordIn(folder: string): ReplayRecord | undefined {
  const record = settingsIfAny<ReplayRecord>(folder);
  return record?.command === 'replay' || record?.command === 'merge' ? record : undefined;
}

/** The files and folders that a replay reads. */
export function inputsOf(record: ReplayRecord): string[] {
  const { paths, tracers, composition } = record.options as z.output<typeof planOptions>;
  return [...paths, ...(tracers === undefined ? [] : [tracers]), ...filesBehind(record, composition)];
}

/** The formats of the files in a replay's folder. */
export const REPLAY_FILES: readonly FileFormat[] = ['settings', 'journal', 'compositions', 'course', 'summary'];
