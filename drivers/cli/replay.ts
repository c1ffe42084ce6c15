import { basename } from 'node:path';
import { z } from 'zod';
import { InputError } from '../../src/errors.ts';
import { readHistory } from '../../src/formats/history.ts';
import { stateAtStart, type Trajectory, type ZoneResult } from '../../src/integrate/single-zone.ts';
import { describeFailure } from '../failure.ts';
import { startingComposition } from '../input/composition.ts';
import { readText } from '../input/files.ts';
import { numberBetween } from '../input/schema.ts';
import { replayZones } from '../replay.ts';
import { type Command, EXIT, tell } from './command.ts';
import { burnOptions, choosePhysics, compositionOption, openOutput, outputOptions, threadsOption } from './options.ts';
import { aligned, bySpecies, counted, effortKeys, effortRow, fitRangeWarnings, speciesTable } from './wording.ts';

const options = z.object({
  paths: z.array(z.string()).describe('XNet th_* files or FERN profiles, one zone each'),
  composition: compositionOption,
  startTime: numberBetween(-1e25, 1e25).optional().describe("s; by default the file's own"),
  endTime: numberBetween(-1e25, 1e25).optional().describe("s; by default the file's own"),
  ...burnOptions,
  threads: threadsOption,
  ...outputOptions,
});

export const replay: Command<typeof options> = {
  usage: 'replay <paths..>',
  summary: 'Burn along histories of temperature and density',
  options,
  async execute(given) {
    const { settings, species, rateFiles } = choosePhysics(given);
    const compositionAt = startingComposition(given.composition, settings, tell);
    const tasks = given.paths.map((path) => {
      const trajectory = loadTrajectory(path, given);
      return { trajectory, massFractions: compositionAt(stateAtStart(trajectory)) };
    });
    const folder = openOutput(given);
    folder?.writeJson('settings', { command: 'replay', options: given, rateFiles });

    const { results, burnSeconds } = await replayZones(tasks, settings, given.threads);
    const names = namesOf(given.paths);
    const zones = results.map((result, i) => ({ name: names[i], result }));
    const done = zones.filter(({ result }) => result.status === 'done');
    const failed = zones.filter(({ result }) => result.status !== 'done');
    for (const { name, result } of failed) tell(describeFailure(name, species, result));
    const coldest = Math.min(...results.map((result) => result.coldest));
    const hottest = Math.max(...results.map((result) => result.hottest));
    for (const warning of fitRangeWarnings({ coldest, hottest })) tell(warning);

    const total = (count: (result: ZoneResult) => number) => results.reduce((sum, result) => sum + count(result), 0);
    const effort = {
      steps: total(({ steps }) => steps),
      rejectedSteps: total(({ rejectedSteps }) => rejectedSteps),
      fallbackSteps: total(({ fallbackSteps }) => fallbackSteps),
      burnSeconds,
    };
    const mean = Float64Array.from(species, (_, s) =>
      done.reduce((sum, { result }) => sum + result.massFractions[s] / done.length, 0),
    );
    const json = {
      ...effortKeys(settings, effort),
      zones: done.map(({ name, result }) => ({ name, massFractions: bySpecies(species, result.massFractions) })),
      yields: bySpecies(species, mean),
      failed: failed.map(({ name }) => name),
    };
    folder?.writeJson('summary', json);
    const facts = aligned([
      ['Zones', `${counted(done.length)} done, ${failed.length} failed`],
      effortRow(settings, effort),
    ]);
    return {
      json,
      text: `${speciesTable('Mean mass fractions', json.yields)}\n\n${facts}`,
      exitStatus: failed.length > 0 ? EXIT.failed : EXIT.done,
    };
  },
};

function loadTrajectory(path: string, given: z.output<typeof options>): Trajectory {
  const history = readHistory(readText(path));
  const { startTime = history.startTime, endTime = history.endTime } = given;
  if (endTime < startTime)
    throw new InputError(`${path}: the end time ${endTime} s is before the start, ${startTime} s`);
  return { ...history, startTime, endTime };
}

/** File names, or whole paths if two files share a name. */
function namesOf(paths: readonly string[]): readonly string[] {
  const names = paths.map((path) => basename(path));
  return new Set(names).size === names.length ? names : paths;
}
