// Fills in what the results of earlier releases lack. These formats have only ever gained keys and columns.

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { TracerResult } from '../../../zones/replay/protocol.ts';
import { mixtureOf } from '../../../zones/replay/protocol.ts';
import type { EnergyBudget } from '../../results/energy-budget.ts';
import type { GridSummary, RunSummary } from '../../results/types.ts';
import { solarRatiosOf } from '../../results/yields.ts';
import { readAsWritten } from '../folder.ts';
import { migrateSettings } from './settings.ts';

type Stamp = Record<'format' | 'formatVersion' | 'programVersion' | 'fileHashes', unknown>;
type StoredSummary = Partial<Stamp & RunSummary & Pick<GridSummary, 'models'>>;

/** Without its stamp, as the job would give it today. */
export function migrateSummary(
  { format, formatVersion, programVersion, fileHashes, ...stored }: StoredSummary,
  folder: string,
): StoredSummary {
  const { steps, hydroSteps, network, yields, decayTime, decayedYields, models } = stored;
  // Light curves and the paper's figures have nothing that has changed.
  if (steps === undefined) return stored;
  const lacking = {
    repeatedBurns: 0,
    warnings: [],
    ...('failed' in stored && !models && { carriedOnZones: 0, notes: [] }),
    ...(network === undefined && { network: networkOf(folder) }),
    ...(network === undefined && yields && { solarRatios: solarRatiosOf({ yields, decayTime, decayedYields }) }),
    ...(hydroSteps !== undefined && { unresolved: [], operatorEnergy: {}, hydroNetwork: network ?? networkOf(folder) }),
  };
  const ofGrid = models && {
    models: models.map((model) => ({
      ...model,
      hydroNetwork: model.hydroNetwork ?? model.network,
      repeatedBurns: model.repeatedBurns ?? 0,
    })),
  };
  return { ...lacking, ...stored, ...ofGrid };
}

const networkOf = (folder: string): string =>
  existsSync(join(folder, 'settings.json'))
    ? String(migrateSettings(readAsWritten(folder, 'settings')).options?.network)
    : 'unknown';

export const hasJournalChecksums = (version: number): boolean => version > 2;

/** A line of a replay's journal. Those of its first version have every species. */
export function migrateTracerResult(stored: TracerResult & { massFractions?: number[] }): TracerResult {
  if (!stored.massFractions) return stored;
  const { massFractions, ...others } = stored;
  return { ...others, mixture: mixtureOf(massFractions) };
}

/** The energies in a snapshot's metadata. */
export const migrateEnergies = (stored: EnergyBudget): EnergyBudget => ({
  ...stored,
  operators: stored.operators ?? 0,
});

/** The name under which a stored table has a column. Before the limiter, a zone burnt for a whole step or not at all. */
export const storedNameOf = (name: string, columns: readonly string[]): string =>
  name === 'burnShare' && !columns.includes(name) ? 'burning' : name;
