// A run from its options to its summary, and the folder that holds it in between.

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type * as z from 'zod';
import { ComputationError, InputError } from '../../../src/errors.ts';
import { fromDirectory } from '../../../src/formats/files.ts';
import type { Table } from '../../../src/formats/table/table.ts';
import type { Operator } from '../../../zones/coupling/operator.ts';
import { checkTableSize } from '../../../zones/table/memory.ts';
import { newPlacesOfRates, type RatePlaces, requireSameRates, seekingRates } from '../../input/moved-rates.ts';
import { choosePhysics, filesBehind } from '../../input/options.ts';
import { validate } from '../../input/schema.ts';
import { type ChosenProblem, chooseProblem, problemNamed } from '../../problems/catalogue.ts';
import { keysOf } from '../../problems/keys.ts';
import type { Problem } from '../../problems/problem.ts';
import { type Hashes, requireAsPlanned, withInputs } from '../../problems/problem-inputs.ts';
import type { RunSummary } from '../../results/types.ts';
import { bySpecies } from '../../results/wording.ts';
import { resumeCommand } from '../../store/advice.ts';
import { latestCheckpoint, removeCheckpoints } from '../../store/checkpoint.ts';
import { releaseWarnings } from '../../store/formats.ts';
import { renew } from '../../store/lock.ts';
import { OutputFolder } from '../../store/output-folder.ts';
import { summaryIfAny } from '../../store/stored.ts';
import { ASH_FILE, FUEL_FILE, writeZoneCompositions } from '../../store/zone-compositions.ts';
import type { Watcher } from '../watcher.ts';
import {
  fingerprintOfRun,
  inSettingsOf,
  LAST_FILES,
  optionsOf,
  RUN_FILES,
  type RunRecord,
  readRunRecord,
} from './files.ts';
import { speciesMasses } from './ledger.ts';
import { requireOwnNames } from './operators.ts';
import type { runOptions } from './options.ts';
import { SHARE_OF_TRACERS, shareOfWork } from './progress.ts';
import { type Checkpoint, type Ending, Run, type RunPlan } from './run.ts';
import { ashOf, type RunOutcome, summarise } from './summary.ts';
import { finishSupernova } from './supernova.ts';
import { buildModel, networksOf, tiersOf } from './tiers.ts';
import { burnTracers } from './tracers.ts';
import { BackgroundWriter, startWriterThread, type WriterThread } from './writer/background-writer.ts';

const STEPS_PER_ESTIMATE = 8;

type Options = z.output<typeof runOptions>;

/** What flags cannot say. */
interface Extras {
  /** The user's own. */
  readonly operators?: readonly Operator[] | undefined;
  /** It stands in for the file of the `table` problem. */
  readonly model?: Table | undefined;
  /** A grid has a model on every core, so each writes on its own thread. The grid sees to the report. */
  readonly isOfGrid?: boolean;
  /** What a grid's files held when it was planned. */
  readonly planned?: Hashes;
}

interface Session extends Extras {
  readonly watcher: Watcher;
  /** By `performance.now`. */
  readonly began: number;
  readonly writerThread: WriterThread | undefined;
}

export const overridesOf = ({ set, zones }: Pick<Options, 'set' | 'zones'>): string[] =>
  zones === undefined ? set : [...set, `zones=${zones}`];

export async function startRun(given: Options, watcher: Watcher, extras: Extras = {}): Promise<RunSummary> {
  return startChosen(given, chooseProblem(given.problem, overridesOf(given)), watcher, extras);
}

export function startChosen(
  given: Options,
  chosen: ChosenProblem,
  watcher: Watcher,
  extras: Extras = {},
): Promise<RunSummary> {
  return inSession(watcher, extras, (session) => setOut(given, chosen, session));
}

/** The writer's thread comes first, so that it starts on an idle core while the model is being built. */
async function inSession(
  watcher: Watcher,
  extras: Extras,
  work: (session: Session) => Promise<RunSummary>,
): Promise<RunSummary> {
  const began = performance.now();
  const writerThread = extras.isOfGrid ? undefined : startWriterThread();
  try {
    return await work({ ...extras, watcher, began, writerThread });
  } finally {
    await writerThread?.close();
  }
}

async function setOut(
  given: Options,
  { problem: named, parameters: chosen }: ChosenProblem,
  session: Session,
): Promise<RunSummary> {
  const { watcher, operators = [], model } = session;
  const options = { ...given, ...networksOf(given, chosen) };
  const parameters = { ...chosen, network: options.network };
  const { settings, rateFiles } = choosePhysics(options, watcher.warn);
  const tiers = tiersOf(settings, options);
  const { burn } = tiers;
  if ('zones' in parameters) checkTableSize(Number(parameters.zones), burn.network.names.length);
  const { problem, inputFiles } = await withInputs(named, parameters, { warn: watcher.warn, model });
  requireAsPlanned({ ...inputFiles, ...rateFiles }, session.planned);
  const { model: start, fuel } = buildModel(problem, parameters, tiers, watcher.warn);
  requireOwnNames(operators, parameters);
  checkTableSize(start.zones.length, burn.network.names.length);
  const directory = process.cwd();
  const record: RunRecord = {
    command: 'run',
    options,
    directory,
    problem: problem.name,
    parameters,
    operators: operators.map(({ name }) => name),
    isFromMemory: model !== undefined,
    rateFiles,
    inputFiles,
    hasFuelFile: fuel !== undefined,
  };
  const inputs = [...filesOfProblem(problem, record), ...filesBehind(record)];
  const { out, force, threads, checkpointSeconds, decayTime } = options;
  const folder = OutputFolder.claimOrName(out, problem.name, { force, inputs, writes: RUN_FILES });
  return folder.during(() => {
    if (fuel) writeZoneCompositions(folder, FUEL_FILE, fuel);
    folder.writeJson('settings', record);
    const plan = { start, parameters, operators, ...tiers, threads, checkpointSeconds, decayTime, folder: folder.path };
    return carryOut(problem.name, { ...plan, fingerprint: fingerprintOfRun(folder.path) }, folder, session);
  });
}

/** The problem file, and what its keys name. The network is left out, since a built-in one's name is no path. */
export function filesOfProblem(
  problem: Problem,
  { options, parameters }: { readonly options: Pick<Options, 'problem'>; readonly parameters: object },
): string[] {
  const values = keysOf(problem)
    .filter(({ name, mayBePath }) => mayBePath && name !== 'network')
    .map(({ name }) => name.split('.').reduce<unknown>((section, key) => Object(section)[key], parameters));
  return [
    ...(options.problem === problem.name ? [] : [options.problem]),
    ...values.filter((value) => typeof value === 'string'),
  ];
}

/** From the latest checkpoint, or from the start if there is none. A finished run just gives its summary. */
export async function resumeRun(
  path: string,
  { threads, ...moved }: RatePlaces & { readonly threads: number },
  watcher: Watcher,
  extras: Extras = {},
): Promise<RunSummary> {
  // A finished run is not locked, so it may be on a disk that is read-only.
  const summary = summaryIfFinished(path, watcher);
  if (summary) {
    (await import('./writer/last-steps.ts')).takeLastSteps(path);
    return summary;
  }
  const folder = OutputFolder.reopen(path, LAST_FILES);
  const goOn = async (session: Session) => {
    const finishedMeanwhile = summaryIfFinished(path, watcher);
    if (finishedMeanwhile) return finishedMeanwhile;
    const record = readRunRecord(path);
    const { operators = [] } = session;
    requireSameOperators(record, operators, path);
    const plan = { ...(await planToGoOn(record, path, moved, watcher)), operators, threads };
    folder.remove(
      ['summary.json', 'report.html', 'snapshots/stopped.arrow'].map((name) => join(path, name)).filter(existsSync),
    );
    return carryOut(record.problem, plan, folder, session);
  };
  return folder.during(() => inSession(watcher, extras, goOn));
}

function summaryIfFinished(folder: string, { warn }: Watcher): RunSummary | undefined {
  readRunRecord(folder);
  const summary = summaryIfAny<RunSummary>(folder);
  if (summary?.status !== 'finished') return undefined;
  warn(`${folder}: this run has already finished`);
  return summary;
}

function requireSameOperators({ operators: before }: RunRecord, operators: readonly Operator[], folder: string): void {
  const now = operators.map(({ name }) => name);
  if (JSON.stringify(now) === JSON.stringify(before)) return;
  const listed = (names: readonly string[]) =>
    names.length > 0 ? `the operators ${names.join(', ')}` : 'no operators';
  throw new InputError(
    `${folder}: this run began with ${listed(before)}, and now has ${listed(now)}; give the same ones, in the same order, to the library's resume`,
  );
}

async function planToGoOn(
  record: RunRecord,
  folder: string,
  moved: RatePlaces,
  { warn }: Watcher,
): Promise<Omit<RunPlan, 'threads' | 'operators'>> {
  const problem = problemNamed(record.problem);
  const parameters = validate(problem.schema, record.parameters, inSettingsOf(folder));
  const fingerprint = fingerprintOfRun(folder);
  const checkpoint = latestCheckpoint<Checkpoint>(folder);
  if (checkpoint && checkpoint.fingerprint !== fingerprint)
    throw new InputError(`${folder}: settings.json is not the one that its checkpoint was made with`);
  if (!checkpoint && record.isFromMemory)
    throw new InputError(`${folder} has no checkpoint, and its model came from memory; call run again, with force`);

  const options = Object.assign(optionsOf(record, folder), newPlacesOfRates(record, folder, moved));
  const inputs = checkpoint ? undefined : await withInputs(problem, parameters, { warn, directory: record.directory });
  requireAsPlanned(inputs?.inputFiles ?? {}, record.inputFiles);
  const { tiers, start } = fromDirectory(record.directory, () => {
    const { settings, rateFiles } = seekingRates(() => choosePhysics(options, warn));
    requireSameRates(record.rateFiles, rateFiles, folder);
    const tiers = tiersOf(settings, options);
    return { tiers, start: checkpoint ?? buildModel(inputs?.problem ?? problem, parameters, tiers, warn).model };
  });
  if (!checkpoint) warn(`${folder} has no checkpoint, so the run begins again`);
  for (const warning of releaseWarnings(record)) warn(warning);
  const { checkpointSeconds, decayTime } = options;
  return {
    start,
    parameters,
    ...tiers,
    checkpointSeconds,
    decayTime,
    folder,
    fingerprint,
  };
}

async function carryOut(
  problem: string,
  plan: RunPlan,
  folder: OutputFolder,
  { watcher, began, writerThread, isOfGrid }: Session,
): Promise<RunSummary> {
  const writer = new BackgroundWriter(folder.ticket, writerThread);
  try {
    const run = new Run(plan, writer);
    if (run.pool.shortage) watcher.warn(run.pool.shortage);
    const { state } = run.simulation;
    const hydroShare = plan.tracerBurn ? 1 - SHARE_OF_TRACERS : 1;
    let share = 0;
    const tellProgress = () => {
      if (!watcher.onProgress) return;
      // Working the share out takes a pass over the zones.
      if (state.hydroSteps % STEPS_PER_ESTIMATE === 0 || run.simulation.isFinished)
        share = Math.max(share, shareOfWork(run, plan.parameters.burn.every_step));
      watcher.onProgress({ share: hydroShare * share, done: state.hydroSteps });
    };
    const ofHydro = await run.complete(watcher.signal, tellProgress);
    // These are drawn on the writer's thread while the tracers burn.
    const plots = isOfGrid
      ? undefined
      : writer.plotRun(plan.folder, bySpecies(plan.burn.network, speciesMasses(run.table.columns)));
    const outcome = await withTracers(ofHydro, plan, run, folder, {
      ...watcher,
      onProgress: ({ share }) =>
        watcher.onProgress?.({ share: hydroShare + (1 - hydroShare) * share, done: state.hydroSteps }),
    });
    const { ending, traced } = outcome;
    let summary: RunSummary = {
      ...summarise(problem, plan, run, outcome),
      wallSeconds: (performance.now() - began) / 1000,
    };
    if (summary.exploded && ending.status === 'finished' && state.time > 0)
      summary = await finishSupernova(summary, ashOf(run, traced), run.table.columns, folder, writer);
    folder.writeJson('summary', summary);
    if (ending.status === 'finished') removeCheckpoints(plan.folder);
    if (!isOfGrid) writer.writeReport(plan.folder, await plots);
    await writer.drain().catch((error) => watcher.warn(`the results are whole, but have no report: ${error.message}`));
    return summary;
  } catch (error) {
    if (!(error instanceof ComputationError)) throw error;
    // There is nothing to resume in a folder that has been lost.
    renew(folder.ticket);
    const advice = `What was written is whole; once that is mended, go on with: ${resumeCommand(plan.folder)}`;
    throw new ComputationError(`${error.message}. ${advice}`, { cause: error });
  } finally {
    await writer.settled();
  }
}

async function withTracers(
  ending: Ending,
  plan: RunPlan,
  { table }: Run,
  folder: OutputFolder,
  watcher: Watcher,
): Promise<RunOutcome> {
  if (!plan.tracerBurn || ending.status !== 'finished') return { ending, traced: undefined };
  const traced = await burnTracers(plan.tracerBurn, plan, table.columns, folder, watcher);
  if ('status' in traced) return { ending: traced, traced: undefined };
  const isTracer = new Uint8Array(table.zones);
  for (const zone of traced.tracers) isTracer[zone] = 1;
  writeZoneCompositions(folder, ASH_FILE, traced.ash, [
    ...table.arrowColumns(table.columns).filter(({ name }) => name === 'mass' || name === 'outerVelocity'),
    { name: 'isTracer', unit: '1', values: isTracer },
  ]);
  return { ending, traced };
}
