import { decayed } from '../../src/nuclear/decay.ts';
import { elementOf } from '../../src/nuclear/nuclide.ts';
import type { Warn } from '../input/composition.ts';
import type { OutputFolder } from '../output/folder.ts';
import { bySpecies, effortKeys, fitRangeWarnings } from '../output/wording.ts';
import type { Amounts, ReplayedZone, ReplaySummary } from '../results.ts';
import { Journal } from './journal.ts';
import type { ReplayRecord } from './record.ts';
import { tally } from './tally.ts';

/** A species with less than this share of the yield is not worth a warning. */
const NOTABLE_SHARE = 1e-4;

export interface Finishing {
  readonly record: ReplayRecord;
  readonly folder: OutputFolder;
  /** A scratch folder gets no further files, and is not mentioned. */
  readonly isKept: boolean;
  readonly withCsv: boolean;
  /** How many zones were burnt at once. */
  readonly threads: number;
}

export interface FinishedReplay {
  readonly summary: ReplaySummary;
  /** Read from the journal, since they may not fit in memory. */
  zones(): Iterable<ReplayedZone>;
  /** s */
  readonly decayTime: number | undefined;
}

/** Sums a complete journal, and writes the results beside it. Replay and merge both end here. */
export async function finishReplay(
  { record, folder, isKept, withCsv, threads }: Finishing,
  warn: Warn,
): Promise<FinishedReplay> {
  const { species, burn } = record;
  const journal = new Journal(folder.path);
  const sums = tally(journal.results(), species.length);
  for (const warning of fitRangeWarnings(sums)) warn(warning);

  const yields = bySpecies(species, sums.yields);
  const decayedYields = decayYields(record, sums.yields, warn);
  const summary: ReplaySummary = {
    ...effortKeys(burn, { ...sums, burnSeconds: sums.threadSeconds / threads }),
    yields,
    elementYields: byElement(yields),
    decayedYields,
    decayedElementYields: decayedYields && byElement(decayedYields),
    finishedZones: sums.done,
    hasMasses: sums.hasMasses,
    failed: sums.failures.map(({ name }) => name),
    failures: sums.failures,
    out: isKept ? folder.path : undefined,
  };
  function* finished() {
    for (const result of journal.results()) if (result.massFractions) yield result;
  }
  function* zones() {
    for (const { name, mass, massFractions = [] } of finished())
      yield { name, mass, massFractions: bySpecies(species, massFractions) };
  }
  if (isKept) {
    const { writeCompositions } = await import('./compositions.ts');
    await writeCompositions(folder.path, finished, species, withCsv);
    folder.writeJson('summary', summary);
  }
  return { summary, zones, decayTime: record.decay?.time };
}

function decayYields({ decay, species }: ReplayRecord, yields: readonly number[], warn: Warn): Amounts | undefined {
  if (!decay) return undefined;
  const total = yields.reduce((sum, mass) => sum + mass, 0);
  const after = decayed(decay.network, yields, decay.time);
  const doubtful = decay.network.stellarOnly
    .filter((s) => Math.max(yields[s], after[s]) > NOTABLE_SHARE * total)
    .map((s) => species[s]);
  if (decay.network.decays.length === 0) warn('the network has no decays, so --decay-time changes nothing');
  if (doubtful.length > 0) {
    warn(
      `the network has only stellar rates for the decay of ${doubtful.join(', ')}; they can be far slower than in the laboratory`,
    );
  }
  return bySpecies(species, after);
}

function byElement(yields: Amounts): Amounts {
  const elements: Record<string, number> = {};
  for (const [name, mass] of Object.entries(yields)) {
    const element = elementOf(name);
    elements[element] = (elements[element] ?? 0) + mass;
  }
  return elements;
}
