import * as z from 'zod';
import { ComputationError } from '../../src/errors.ts';
import { type Burner, createBurner } from '../../src/integrate/burner.ts';
import { describeFailure } from '../../src/integrate/failure.ts';
import { Recorder } from '../../src/integrate/recorder.ts';
import { burnSingleZone } from '../../src/integrate/single-zone.ts';
import { startingComposition } from '../input/composition.ts';
import { burnOptions, choosePhysics, compositionOption, openOutput, outputOptions } from '../input/options.ts';
import { numberBetween, text } from '../input/schema.ts';
import { checkRecordingPath, writeRecording } from '../output/recording.ts';
import {
  aligned,
  bySpecies,
  effortKeys,
  effortRow,
  fitRangeWarnings,
  scientific,
  speciesTable,
} from '../output/wording.ts';
import { type Command, tell } from './command.ts';

const options = z.object({
  temperature: numberBetween(1e3, 1e11).describe('K; with --self-heating, at the start'),
  density: numberBetween(1e-12, 1e12).describe('g/cm^3'),
  time: numberBetween(0, 1e25).describe('How long to burn, s'),
  selfHeating: z.boolean().default(false).describe('Let the burning heat the zone, at constant density'),
  composition: compositionOption,
  record: text('a path').optional().describe('Write the course of the burn to this .arrow or .csv file'),
  ...burnOptions,
  ...outputOptions,
});

export const burn: Command<typeof options> = {
  usage: 'burn',
  summary: 'Burn one zone',
  options,
  async execute(given) {
    const { settings, species, rateFiles } = choosePhysics(given, tell);
    const initial = startingComposition(given.composition, settings, tell)(given);
    if (given.record !== undefined) checkRecordingPath(given.record, given.force);
    const folder = openOutput(given);
    folder?.writeJson('settings', { command: 'burn', options: given, rateFiles });

    const burner = createBurner(settings);
    const recorder = given.record === undefined ? undefined : new Recorder(burner, settings, initial);
    const result = burnSingleZone(burner, initial, given);
    if (given.record !== undefined && recorder) await saveRecording(given.record, recorder, burner);
    for (const warning of fitRangeWarnings(result)) tell(warning);
    if (result.status !== 'done') throw new ComputationError(describeFailure('the zone', species, result));

    const { temperature, energyRelease, neutrinoLoss } = result;
    const massFractions = bySpecies(species, result.massFractions);
    const json = { ...effortKeys(settings, result), massFractions, temperature, energyRelease, neutrinoLoss };
    folder?.writeJson('summary', json);
    const facts = aligned([
      ['Temperature', `${scientific(temperature)} K`],
      ['Energy release', `${scientific(energyRelease)} erg/g`],
      ...(neutrinoLoss > 0 ? [['Lost to neutrinos', `${scientific(neutrinoLoss)} erg/g`] as const] : []),
      effortRow(settings, result),
    ]);
    return { json, text: `${speciesTable('Mass fractions', massFractions)}\n\n${facts}` };
  },
};

async function saveRecording(path: string, recorder: Recorder, { zone: { groups } }: Burner): Promise<void> {
  const series = recorder.series();
  const equations = Array.from({ length: groups.count }, (_, group) => groups.describe(group));
  if (series.length > 0) await writeRecording(path, series, equations);
  else tell(`the burn took no step, so ${path} was not written`);
}
