import { join } from 'node:path';
import * as z from 'zod';
import { createBurner } from '../../src/integrate/burner.ts';
import { Recorder } from '../../src/integrate/recorder.ts';
import { burnSingleZone } from '../../src/integrate/single-zone.ts';
import { conditionOptions } from '../burn/options.ts';
import { summariseBurn } from '../burn/summary.ts';
import { startingComposition } from '../input/composition.ts';
import {
  burnOptions,
  choosePhysics,
  compositionOption,
  DEFAULT_COMPOSITION,
  openOutput,
  outputOptions,
} from '../input/options.ts';
import { text } from '../input/schema.ts';
import { checkRecordingPath, writeRecording } from '../output/recording.ts';
import { aligned, effortRows, scientific, speciesTable } from '../output/wording.ts';
import { type Command, tell } from './command.ts';

const options = z.object({
  ...conditionOptions,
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
    const { settings, rateFiles } = choosePhysics(given, tell);
    const { composition = DEFAULT_COMPOSITION } = given;
    const initial = startingComposition(composition, settings, tell)(given);
    if (given.record !== undefined) checkRecordingPath(given.record, given.force);
    const folder = openOutput(given);
    folder?.writeJson('settings', { command: 'burn', options: { ...given, composition }, rateFiles });

    const burner = createBurner(settings);
    const recordings = [given.record, folder && join(folder.path, 'recording.arrow')].filter(
      (path) => path !== undefined,
    );
    const recorder = recordings.length > 0 ? new Recorder(burner, settings, initial) : undefined;
    const result = burnSingleZone(burner, initial, given);
    const series = recorder?.series() ?? [];
    const { groups } = burner.zone;
    for (const path of recordings) {
      if (series.length > 0)
        await writeRecording(
          path,
          series,
          Array.from({ length: groups.count }, (_, group) => groups.describe(group)),
        );
      else tell(`the burn took no step, so ${path} was not written`);
    }

    const burnSeconds = result.burnSeconds - (recorder?.seconds ?? 0);
    const assumedFuel = given.composition === undefined ? composition : undefined;
    const json = { ...summariseBurn(settings, { ...result, burnSeconds }, tell), assumedFuel };
    const { massFractions, temperature, energyRelease, neutrinoLoss } = json;
    folder?.writeJson('summary', json);
    const facts = aligned([
      ['Temperature', `${scientific(temperature)} K`],
      ['Energy release', `${scientific(energyRelease)} erg/g`],
      ...(neutrinoLoss > 0 ? [['Lost to neutrinos', `${scientific(neutrinoLoss)} erg/g`] as const] : []),
      ...effortRows(json),
    ]);
    return { json, text: `${speciesTable('Mass fractions', massFractions)}\n\n${facts}` };
  },
};
