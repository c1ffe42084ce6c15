import { resolve } from 'node:path';
import { InputError } from '../../../src/errors.ts';
import { newPlacesOfRates } from '../../input/moved-rates.ts';
import { validate } from '../../input/schema.ts';
import { flowTables } from '../../results/flows.ts';
import { aligned, counted, decayTables, effortRows, speciesTable } from '../../results/wording.ts';
import { clearDeadLock } from '../../store/lock.ts';
import { isFinished } from '../../store/stored.ts';
import { EXIT, flagOf, interrupted, type Job, type Outcome, tell } from '../command.ts';
import { watched } from '../progress-bar.ts';
import { returnTo } from '../return-to.ts';
import { readReplayRecord } from './files.ts';
import { Journal } from './journal.ts';
import { replayOptions } from './options.ts';
import type { FinishedReplay } from './summary.ts';

/** The rest are in the summary. */
const MOST_FAILURES_TOLD = 20;

export const command: Job<typeof replayOptions> = {
  options: replayOptions,
  async execute(given) {
    const { runReplay } = await import('./job.ts');
    // yargs requires a path, but then drops a lone dash.
    const paths = given.paths.length > 0 ? given.paths : ['/dev/stdin'];
    const result = await watched('replay', 'zones', (watcher) => runReplay({ ...given, paths }, watcher));
    return 'interruption' in result ? interrupted(result) : outcomeOfReplay(result);
  },
  report: async (folder) => (await import('./report.ts')).replayReport(folder),
  resume(folder, { threads, ...moved }) {
    const record = readReplayRecord(folder);
    if (isFinished(folder) && !clearDeadLock(folder) && new Journal(folder, record).isWhole)
      throw new InputError(`${folder}: this replay has finished; its results are in summary.json there`);
    const options = validate(replayOptions, record.options, flagOf);
    const places = newPlacesOfRates({ ...record, options }, folder, moved);
    const out = resolve(folder);
    returnTo(record.directory);
    return command.execute({ ...options, ...places, out, threads, force: false, reuse: true });
  },
};

export function outcomeOfReplay({ summary, zones }: FinishedReplay): Outcome {
  const { failures, out } = summary;
  for (const { reason } of failures.slice(0, MOST_FAILURES_TOLD)) tell(reason);
  if (failures.length > MOST_FAILURES_TOLD)
    tell(`${failures.length - MOST_FAILURES_TOLD} more zones failed; the summary lists them all`);
  const sections = [
    speciesTable(
      summary.hasMasses ? "Yields, in the unit of the zones' masses" : 'Mean mass fractions',
      summary.yields,
    ),
    speciesTable('By element', summary.elementYields, 24),
    ...decayTables(summary),
    ...flowTables(summary),
    aligned([
      ['Zones', `${counted(summary.finishedZones)} done, ${counted(failures.length)} failed`],
      ...effortRows(summary),
      ...(out === undefined ? [] : [['Results', out] as const]),
    ]),
    ...(summary.notes.length > 0 ? [summary.notes.join('\n')] : []),
  ];
  return {
    json: summary,
    longList: { key: 'zones', items: zones() },
    text: sections.join('\n\n'),
    exitStatus: failures.length > 0 ? EXIT.failed : EXIT.done,
  };
}
