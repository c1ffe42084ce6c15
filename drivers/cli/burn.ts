import { z } from 'zod';
import { StellarEos } from '../../src/eos/stellar.ts';
import { ComputationError } from '../../src/errors.ts';
import { Burner } from '../../src/integrate/burner.ts';
import { burnSingleZone } from '../../src/integrate/single-zone.ts';
import { describeFailure } from '../failure.ts';
import { loadComposition } from '../input/composition.ts';
import { numberBetween } from '../input/schema.ts';
import type { Command } from './command.ts';
import { burnOptions, choosePhysics, compositionOption, openOutput, outputOptions } from './options.ts';
import { aligned, bySpecies, effortKeys, effortRow, scientific, speciesTable } from './wording.ts';

const options = z.object({
  temperature: numberBetween(1e3, 1e11).describe('K; with --self-heating, at the start'),
  density: numberBetween(1e-12, 1e12).describe('g/cm^3'),
  time: numberBetween(0, 1e25).describe('How long to burn, s'),
  selfHeating: z.boolean().default(false).describe('Let the burning heat the zone, at constant density'),
  composition: compositionOption,
  ...burnOptions,
  ...outputOptions,
});

export const burn: Command<typeof options> = {
  usage: 'burn',
  summary: 'Burn one zone',
  options,
  async execute(given) {
    const { settings, species, rateFiles } = choosePhysics(given);
    const initial = loadComposition(given.composition, '--composition', settings.network);
    const folder = openOutput(given);
    folder?.writeJson('settings', { command: 'burn', options: given, rateFiles });

    const result = burnSingleZone(new Burner(settings, new StellarEos()), initial, given);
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
