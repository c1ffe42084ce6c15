import { listSome } from '../../../src/formats/rate-records.ts';
import { HOTTEST_FIT } from '../../../src/nuclear/fits.ts';
import { NSE_TEMPERATURE } from '../../../src/tuning.ts';
import type { Warn } from '../../input/composition.ts';
import { keepingWarnings } from '../../input/composition.ts';
import { DEFAULT_COMPOSITION } from '../../input/options.ts';
import { rateWarnings } from '../../results/caveats.ts';
import { flowsOf, sensitivitiesOf } from '../../results/flows.ts';
import type { ReplayedZone, ReplaySummary } from '../../results/types.ts';
import { bySpecies, counted, effortKeys, listedSpecies, scientific } from '../../results/wording.ts';
import { describeYields } from '../../results/yields.ts';
import type { OutputFolder } from '../../store/output-folder.ts';
import { isFinished, readStored } from '../../store/stored.ts';
import type { ReplayRecord } from './files.ts';
import { FinishedZones } from './finished-zones.ts';
import { Journal } from './journal.ts';
import { type Tally, type Treatment, tally } from './tally.ts';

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
}

/** Sums a complete journal, and writes the results beside it. Replay and merge both end here. */
export async function finishReplay(
  { record, folder, isKept, withCsv, threads }: Finishing,
  tell: Warn,
): Promise<FinishedReplay> {
  const { species, burn, wanted } = record;
  const listing = { names: species, isSparse: record.isSparse };
  const journal = new Journal(folder.path, record);
  const sums = tally(journal.results(), species.length);
  const { warn, warnings } = keepingWarnings(tell);
  for (const warning of [
    ...nseWarnings(sums, record),
    ...rateWarnings(sums, record),
    ...yeWarnings(sums),
    ...rarityWarnings(sums, record),
  ])
    warn(warning);
  const yields = describeYields(bySpecies(listing, sums.yields), record.decay, warn);

  const summary: ReplaySummary = {
    ...effortKeys(
      { ...burn, network: { name: record.network } },
      { ...sums, burnSeconds: sums.threadSeconds / threads },
    ),
    assumedFuel:
      sums.treated.ofCommonFuel > 0 && record.options.composition === undefined ? DEFAULT_COMPOSITION : undefined,
    ...yields,
    flows: wanted?.flows ? flowsOf(sums.flows) : undefined,
    sensitivities: wanted?.species.length
      ? Object.fromEntries(
          wanted.species.map((name) => [name, sensitivitiesOf(sums.influences[name] ?? {}, yields.yields[name])]),
        )
      : undefined,
    finishedZones: sums.done,
    hasMasses: sums.hasMasses,
    failed: sums.failures.map(({ name }) => name),
    failures: sums.failures,
    carriedOnZones: sums.treated.carriedOn,
    notes: notesOf(sums),
    warnings: [...record.warnings, ...warnings],
    out: isKept ? folder.path : undefined,
  };
  if (isKept) {
    const { writeZoneTables } = await import('./compositions.ts');
    await writeZoneTables(
      folder.path,
      new FinishedZones(journal, record, listedSpecies(listing, sums.largest)),
      withCsv,
    );
    folder.writeJson('summary', summary);
  }
  return { summary, zones: zonesOf(journal, record) };
}

/** Undefined unless the replay in a folder has finished, and its journal is whole. It writes nothing. */
export function storedReplay(folder: string, record: ReplayRecord): FinishedReplay | undefined {
  const journal = new Journal(folder, record);
  if (!isFinished(folder) || !journal.isWhole) return undefined;
  return { summary: { ...readStored<ReplaySummary>(folder, 'summary'), out: folder }, zones: zonesOf(journal, record) };
}

function zonesOf(journal: Journal, record: ReplayRecord): FinishedReplay['zones'] {
  const requireUnchanged = journal.guard();
  return function* () {
    requireUnchanged();
    yield* new FinishedZones(journal, record).described();
  };
}

const NOTES: Partial<Record<Treatment, string>> = {
  begunInNse: `had no composition, and began in NSE, being above ${scientific(NSE_TEMPERATURE, 1)} K`,
  givenNeon: "had no composition, and Ne22 was added to the assumed fuel to give the history's Ye",
  followedYe: "followed the history's Ye while in NSE; --no-follow-ye leaves that to the weak rates",
  carriedInNse: `went above ${scientific(HOTTEST_FIT, 1)} K, and stayed in NSE there without network steps`,
  carriedOn: 'ended still burning, and went on in free expansion until frozen out; --end-time stops earlier',
};

function notesOf({ treated }: Tally): string[] {
  return (Object.entries(NOTES) as [Treatment, string][])
    .filter(([treatment]) => treated[treatment] > 0)
    .map(
      ([treatment, note]) =>
        `${treated[treatment] === 1 ? 'One zone' : `${counted(treated[treatment])} zones`} ${note}.`,
    );
}

function nseWarnings({ treated }: Tally, { hasOnlyLaboratoryWeakRates }: ReplayRecord): string[] {
  if (treated.carriedInNse === 0 || !hasOnlyLaboratoryWeakRates) return [];
  return [`laboratory weak rates do not hold in NSE above ${scientific(HOTTEST_FIT, 1)} K, so add --weak-tables`];
}

function yeWarnings({ treated: { yeMismatches }, firstMismatch }: Tally): string[] {
  if (!firstMismatch?.yeMismatch) return [];
  const [stated, burnt] = firstMismatch.yeMismatch.map((ye) => Number(ye.toFixed(4)));
  const others = yeMismatches > 1 ? `, and ${counted(yeMismatches - 1)} more zones differ likewise` : '';
  return [
    `${firstMismatch.name}: its history has Ye = ${stated}, but it was burnt from a composition with Ye = ${burnt}${others}. To start at the history's Ye, give --composition nse or --nse-above`,
  ];
}

function rarityWarnings({ largest }: Tally, { wanted, species, trace = 0 }: ReplayRecord): string[] {
  const rare = wanted?.species.filter((name) => largest[species.indexOf(name)] < trace) ?? [];
  if (rare.length === 0) return [];
  return [
    `no zone has as much ${listSome(rare)} as the trace, ${scientific(trace, 2)}, so those slopes may be far off; lower --trace`,
  ];
}
