import { decayed } from '../../src/nuclear/decay.ts';
import { elementOf } from '../../src/nuclear/nuclide.ts';
import type { OutputFolder } from '../output/folder.ts';
import {
  aligned,
  bySpecies,
  counted,
  effortKeys,
  effortRow,
  fitRangeWarnings,
  scientific,
  speciesTable,
} from '../output/wording.ts';
import { Journal } from '../replay/journal.ts';
import type { ReplayRecord } from '../replay/record.ts';
import { tally } from '../replay/tally.ts';
import { EXIT, type Outcome, tell } from './command.ts';

/** The rest are in the summary. */
const MOST_FAILURES_TOLD = 20;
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

/** Sums a complete journal, writes the results beside it and words them. Replay and merge both end here. */
export async function finishReplay({ record, folder, isKept, withCsv, threads }: Finishing): Promise<Outcome> {
  const { species, burn } = record;
  const journal = new Journal(folder.path);
  const sums = tally(journal.results(), species.length);
  const { failures, done } = sums;
  for (const { reason } of failures.slice(0, MOST_FAILURES_TOLD)) tell(reason);
  if (failures.length > MOST_FAILURES_TOLD)
    tell(`${failures.length - MOST_FAILURES_TOLD} more zones failed; the summary lists them all`);
  for (const warning of fitRangeWarnings(sums)) tell(warning);

  const yields = bySpecies(species, sums.yields);
  const decayedYields = decayYields(record, sums.yields);
  const json = {
    ...effortKeys(burn, { ...sums, burnSeconds: sums.threadSeconds / threads }),
    yields,
    elementYields: byElement(yields),
    decayedYields,
    decayedElementYields: decayedYields && byElement(decayedYields),
    failed: failures.map(({ name }) => name),
    failures,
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
    const { writeCompositions } = await import('../replay/compositions.ts');
    await writeCompositions(folder.path, finished, species, withCsv);
    folder.writeJson('summary', json);
  }

  const title = sums.hasMasses ? "Yields, in the unit of the zones' masses" : 'Mean mass fractions';
  const sections = [
    speciesTable(title, yields),
    speciesTable('By element', json.elementYields),
    ...(decayedYields ? [speciesTable(`After ${scientific(record.decay?.time ?? 0)} s of decay`, decayedYields)] : []),
    aligned([
      ['Zones', `${counted(done)} done, ${counted(failures.length)} failed`],
      effortRow(burn, sums),
      ...(isKept ? [['Results', folder.path] as const] : []),
    ]),
  ];
  return {
    json,
    longList: { key: 'zones', items: zones() },
    text: sections.join('\n\n'),
    exitStatus: failures.length > 0 ? EXIT.failed : EXIT.done,
  };
}

function decayYields({ decay, species }: ReplayRecord, yields: readonly number[]): Record<string, number> | undefined {
  if (!decay) return undefined;
  const total = yields.reduce((sum, mass) => sum + mass, 0);
  const after = decayed(decay.network, yields, decay.time);
  const doubtful = decay.network.stellarOnly
    .filter((s) => Math.max(yields[s], after[s]) > NOTABLE_SHARE * total)
    .map((s) => species[s]);
  if (decay.network.decays.length === 0) tell('the network has no decays, so --decay-time changes nothing');
  if (doubtful.length > 0) {
    tell(
      `the network has only stellar rates for the decay of ${doubtful.join(', ')}; they can be far slower than in the laboratory`,
    );
  }
  return bySpecies(species, after);
}

function byElement(yields: Readonly<Record<string, number>>): Record<string, number> {
  const elements: Record<string, number> = {};
  for (const [name, mass] of Object.entries(yields))
    elements[elementOf(name)] = (elements[elementOf(name)] ?? 0) + mass;
  return elements;
}
