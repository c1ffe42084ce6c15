// A run from its options to its summary, and the folder that holds it in between.

import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type * as z from 'zod';
import { ComputationError, InputError } from '../../src/errors.ts';
import { fromDirectory } from '../../src/formats/files.ts';
import { Network } from '../../src/nuclear/network.ts';
import { checkTableSize } from '../../zones/columns.ts';
import { choosePhysics, openOutput } from '../input/options.ts';
import { validate } from '../input/schema.ts';
import { latestCheckpoint, removeCheckpoints } from '../output/checkpoint.ts';
import { OutputFolder, programVersion, readStored } from '../output/folder.ts';
import { tardisModel } from '../output/tardis.ts';
import { chooseProblem, problemNamed } from '../problems/catalogue.ts';
import type { RunSummary } from '../results.ts';
import type { Watcher } from '../watcher.ts';
import { BackgroundWriter } from '../writer/background-writer.ts';
import type { runOptions } from './options.ts';
import { shareOfWork } from './progress.ts';
import { fingerprintOf, inSettingsOf, optionsOf, parametersOf, type RunRecord, readRunRecord } from './record.ts';
import { type Checkpoint, Run, type RunPlan } from './run.ts';
import { summarise } from './summary.ts';

const STEPS_PER_ESTIMATE = 8;

export async function startRun(given: z.output<typeof runOptions>, watcher: Watcher): Promise<RunSummary> {
  const began = performance.now();
  const overrides = given.zones === undefined ? given.set : [...given.set, `zones=${given.zones}`];
  const { problem, parameters: chosen } = chooseProblem(given.problem, overrides);
  const options = { ...given, network: given.network ?? chosen.network };
  const parameters = { ...chosen, network: options.network };
  const { settings: burn, rateFiles } = choosePhysics(options, watcher.warn);
  if ('zones' in parameters) checkTableSize(Number(parameters.zones), burn.network.nuclides.length);
  const start = problem.build(parameters, new Network(burn.network), watcher.warn, burn.coulomb);
  checkTableSize(start.zones.length, burn.network.nuclides.length);
  const folder = openOutput(options) ?? OutputFolder.named(problem.name);
  const directory = process.cwd();
  const record: RunRecord = { command: 'run', options, directory, problem: problem.name, parameters, rateFiles };
  folder.writeJson('settings', record);
  const { threads, checkpointSeconds, decayTime } = options;
  const plan = { start, parameters, burn, threads, checkpointSeconds, decayTime, folder: folder.path };
  return carryOut(problem.name, { ...plan, fingerprint: fingerprintOf(record) }, watcher, began);
}

/** From the latest checkpoint, or from the start if there is none. A finished run just gives its summary. */
export async function resumeRun(folder: string, threads: number, watcher: Watcher): Promise<RunSummary> {
  const began = performance.now();
  const record = readRunRecord(folder);
  const options = optionsOf(record, folder);
  const earlier = existsSync(join(folder, 'summary.json')) ? readStored<RunSummary>(folder, 'summary') : undefined;
  if (earlier?.status === 'finished') {
    watcher.warn(`${folder}: this run has already finished`);
    // The summaries of early releases name no network.
    return { ...earlier, network: earlier.network ?? options.network };
  }

  const problem = problemNamed(record.problem);
  const parameters = validate(problem.schema, parametersOf(record), inSettingsOf(folder));
  const fingerprint = fingerprintOf(record);
  const checkpoint = latestCheckpoint<Checkpoint>(folder);
  if (checkpoint && checkpoint.fingerprint !== fingerprint)
    throw new InputError(`${folder}: settings.json is not the one that its checkpoint was made with`);

  const { burn, start } = fromDirectory(record.directory, () => {
    const { settings, rateFiles } = choosePhysics(options, watcher.warn);
    const changed = Object.keys(record.rateFiles).find((path) => rateFiles[path] !== record.rateFiles[path]);
    if (changed) throw new InputError(`${changed} has changed since the run in ${folder} began; put it back as it was`);
    return {
      burn: settings,
      start: checkpoint ?? problem.build(parameters, new Network(settings.network), watcher.warn, settings.coulomb),
    };
  });
  if (!checkpoint) watcher.warn(`${folder} has no checkpoint, so the run begins again`);
  if (record.programVersion !== programVersion())
    watcher.warn(
      `splitburn ${record.programVersion} began this run, so its last digits may differ from an unbroken one`,
    );
  for (const stale of ['summary.json', 'report.html', 'snapshots/stopped.arrow'])
    rmSync(join(folder, stale), { force: true });
  const { checkpointSeconds, decayTime } = options;
  const plan = { start, parameters, burn, threads, checkpointSeconds, decayTime, folder, fingerprint };
  return carryOut(problem.name, plan, watcher, began);
}

async function carryOut(problem: string, plan: RunPlan, watcher: Watcher, began: number): Promise<RunSummary> {
  const writer = new BackgroundWriter();
  try {
    const run = new Run(plan, writer);
    const { state } = run.simulation;
    let share = 0;
    const tellProgress = () => {
      if (!watcher.onProgress) return;
      // Working the share out takes a pass over the zones.
      if (state.hydroSteps % STEPS_PER_ESTIMATE === 0 || run.simulation.isFinished)
        share = Math.max(share, shareOfWork(run, plan.parameters.burn.every_step));
      watcher.onProgress({ share, done: state.hydroSteps });
    };
    const ending = await run.complete(watcher.signal, tellProgress);
    const summary = summarise(problem, plan, run, ending, (performance.now() - began) / 1000);
    const folder = new OutputFolder(plan.folder, 'keep');
    if (summary.exploded && ending.status === 'finished' && state.time > 0)
      folder.write('ejecta.csvy', tardisModel(problem, run.table, run.network.nuclides, state.time));
    folder.writeJson('summary', summary);
    if (ending.status === 'finished') removeCheckpoints(plan.folder);
    writer.writeReport(plan.folder);
    await writer.drain().catch((error) => watcher.warn(`the results are whole, but have no report: ${error.message}`));
    return summary;
  } catch (error) {
    if (!(error instanceof ComputationError)) throw error;
    const advice = `What was written is whole; once that is mended, go on with: splitburn resume ${plan.folder}`;
    throw new ComputationError(`${error.message}. ${advice}`, { cause: error });
  } finally {
    await writer.close();
  }
}
