import { ComputationError, InputError } from '../../src/errors.ts';
import { movedRateOptions } from '../input/moved-rates.ts';
import { threadsOption } from '../input/options.ts';
import { text } from '../input/schema.ts';
import { runGrid } from '../jobs/grid/job.ts';
import { gridOptions } from '../jobs/grid/options.ts';
import { runReplay } from '../jobs/replay/job.ts';
import { replayOptions, sensitivityOptions } from '../jobs/replay/options.ts';
import { resumeRun, startRun } from '../jobs/run/job.ts';
import { runOptions } from '../jobs/run/options.ts';
import type { Watcher } from '../jobs/watcher.ts';
import { PROBLEMS } from '../problems/catalogue.ts';
import { flattened } from '../problems/problem-file.ts';
import type { GridSummary, ReplayedZone, ReplaySummary, RunSummary } from '../results/types.ts';
import { checked, listOf, warnOf } from './arguments.ts';
import { MODEL_NAME, tableOfModel } from './model.ts';
import { checkedOperators } from './operators.ts';
import type { GridOptions, JobOptions, ReplayOptions, ResumeOptions, RunOptions, SensitivityOptions } from './types.ts';

type Replayed = ReplaySummary & { zones(): Iterable<ReplayedZone> };
type Ranked = Replayed & { readonly sensitivities: NonNullable<ReplaySummary['sensitivities']> };

const out = text('the folder for the results');

/** As `splitburn run`. A run that fails is rejected with a ComputationError, and leaves its results so far. */
export async function run(options: RunOptions): Promise<RunSummary> {
  const [watcher, { set = {}, species, operators, model: columns, ...rest }] = split(options);
  const model = columns === undefined ? undefined : tableOfModel(columns);
  const flags = { ...rest, set: keysAsFlags(set), species: species?.toString() };
  const given = checked({ ...runOptions.shape, out }, model ? onModelInMemory(flags) : flags, ['operators', 'model']);
  return finished(await startRun(given, watcher, { operators: checkedOperators(operators), model }), watcher);
}

function onModelInMemory<Flags extends { problem?: string; set: string[] }>(flags: Flags): Flags {
  const { problem = 'table', set } = flags;
  if (set.some((entry) => entry.startsWith('model.file='))) throw new InputError('give model or model.file, not both');
  if (problem !== 'table' && PROBLEMS.some(({ name }) => name === problem))
    throw new InputError(`model is for the table problem, and ${problem} builds its own`);
  return { ...flags, problem, set: [...set, `model.file=${MODEL_NAME}`] };
}

/** Goes on with the run in a folder. To go on with a replay or a grid, call it again with the same options. */
export async function resume(folder: string, options: ResumeOptions = {}): Promise<RunSummary> {
  const [watcher, { operators, ...rest }] = split(options);
  const { folder: path, ...given } = checked(
    { folder: out, threads: threadsOption, ...movedRateOptions },
    { ...rest, folder },
    ['operators'],
  );
  return finished(await resumeRun(path, given, watcher, { operators: checkedOperators(operators) }), watcher);
}

/** As `splitburn replay`. Zones that fail are listed, and `zones` reads the others from the folder one at a time. */
export const replay = (options: ReplayOptions): Promise<Replayed> => replayWith(replayOptions, options);

/** As `splitburn sensitivity`: a replay whose result also has `sensitivities`. */
export const sensitivity = (options: SensitivityOptions): Promise<Ranked> =>
  replayWith(sensitivityOptions, { ...options, of: options.of?.toString() }) as Promise<Ranked>;

async function replayWith(
  { shape }: typeof replayOptions | typeof sensitivityOptions,
  options: ReplayOptions & { of?: string },
): Promise<Replayed> {
  const [watcher, { composition: mixture, species, ...rest }] = split(options);
  const composition = typeof mixture === 'object' ? listOf(mixture).join() : mixture;
  const given = checked({ ...shape, out }, { ...rest, composition, species: species?.toString() });
  const result = await runReplay(given, watcher);
  if ('summary' in result) return { ...result.summary, zones: result.zones };
  throw watcher.signal?.reason;
}

/** As `splitburn grid`. Models that fail are listed, and the others finish. */
export async function grid(options: GridOptions): Promise<GridSummary> {
  const [watcher, { vary, set = {}, species, ...rest }] = split(options);
  const flags = { ...rest, vary: variedAsFlags(vary), set: keysAsFlags(set), species: species?.toString() };
  const result = await runGrid(checked({ ...gridOptions.shape, out }, flags), watcher);
  if ('interruption' in result) throw watcher.signal?.reason;
  return result;
}

function keysAsFlags(set: RunOptions['set']): string[] {
  if (typeof set !== 'object' || set === null || Array.isArray(set))
    throw new InputError("set must give the value of each key, as in { 'star.mass': 1 }");
  return flattened(set, '').flatMap(([key, value]) => (value === undefined ? [] : `${key}=${value}`));
}

function variedAsFlags(vary: GridOptions['vary']): string[] {
  if (typeof vary !== 'object' || vary === null || Array.isArray(vary))
    throw new InputError("vary must give the values of each key, as in { 'star.mass': [0.9, 1] }");
  const quoted = (value: unknown) => `"${value && typeof value === 'object' ? listOf(value).join() : value}"`;
  return Object.entries(vary).map(([key, values]) => `${key}=${Array.isArray(values) ? values.map(quoted) : values}`);
}

function split<Options extends JobOptions>({ signal, onProgress, ...rest }: Options): [Watcher, typeof rest] {
  signal?.throwIfAborted();
  return [{ signal, onProgress, warn: warnOf(rest) }, rest];
}

function finished(summary: RunSummary, { signal, warn }: Watcher): RunSummary {
  if (summary.status === 'interrupted') throw signal?.reason;
  if (summary.status === 'failed') throw new ComputationError(summary.error);
  for (const warning of summary.warnings) warn(warning);
  return summary;
}
