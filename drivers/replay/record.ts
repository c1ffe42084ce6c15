import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../src/errors.ts';
import type { BurnSettings } from '../../src/integrate/burner.ts';
import type { Shard } from '../input/shard.ts';
import { hasFormerPhysics, readStored } from '../output/folder.ts';
import type { Decay } from '../output/yields.ts';

/** The settings.json of a replay: enough to go on with it, and to merge it without its input or its rate files. */
export interface ReplayRecord {
  readonly command: 'replay' | 'merge';
  readonly formatVersion?: number;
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
  /** The name of the network, which may be the run's. */
  readonly network: string;
  readonly hasOnlyLaboratoryWeakRates: boolean;
  readonly species: readonly string[];
  readonly decay: Decay | undefined;
}

export function readReplayRecord(folder: string): ReplayRecord {
  const record = readStored<ReplayRecord>(folder, 'settings');
  if (record.command === 'replay') return hasFormerPhysics(record) ? migrated(record) : record;
  throw new InputError(`${folder} holds the results of ${record.command}, not of a replay`);
}

/** Version 1 named its network only among its flags, and its decays never left that network. */
function migrated(record: ReplayRecord): ReplayRecord {
  const { options, species, decay } = record;
  return {
    ...record,
    network: String(options.network),
    hasOnlyLaboratoryWeakRates: false,
    decay: decay && { ...decay, network: { ...decay.network, names: species, unknown: [] } },
  };
}

/** The summary is written last. */
export const isFinished = (folder: string): boolean => existsSync(join(folder, 'summary.json'));
