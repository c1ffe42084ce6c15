import { join } from 'node:path';
import * as z from 'zod';
import { InputError } from '../../src/errors.ts';
import { MOST_EXPORTED_SPECIES } from '../../src/limits.ts';
import { keepingWarnings } from '../input/composition.ts';
import {
  choosePhysics,
  filesBehind,
  hydroMethodOptions,
  NETWORK_KINDS,
  networkOptions,
  outputOptions,
} from '../input/options.ts';
import { text } from '../input/schema.ts';
import { type Command, tell } from '../jobs/command.ts';
import { sourcesOf } from '../lend/sources.ts';
import { caveatsOf } from '../results/caveats.ts';
import { OutputFolder } from '../store/output-folder.ts';

const options = z
  .object({
    ...networkOptions,
    network: networkOptions.network.unwrap().default('ia-small').describe(NETWORK_KINDS),
    ...hydroMethodOptions,
    out: text('a path').describe('The folder for the C, Fortran and Python files'),
    force: outputOptions.force,
  })
  .omit({ onePass: true, wasm: true });

export const command: Command<typeof options> = {
  options,
  async execute(given) {
    const { warn, warnings } = keepingWarnings(tell);
    const { settings, species, rateFiles } = choosePhysics({ ...given, wasm: false }, warn);
    const { network, method } = settings;
    if (species.length > MOST_EXPORTED_SPECIES)
      throw new InputError(
        `${network.name} has ${species.length} species, and an export may have ${MOST_EXPORTED_SPECIES}; choose some with --species`,
      );
    // The C prints nothing, so what a burn might be warned of is said now.
    const { hasOnlyLaboratoryWeakRates, rateTables = [] } = caveatsOf(network);
    if (hasOnlyLaboratoryWeakRates)
      warn(
        `${network.name} has only laboratory weak rates, which do not hold in dense or very hot matter; add --weak-tables`,
      );
    for (const { reaction, from, to } of rateTables)
      warn(`the rate of ${reaction} is extrapolated below ${from.toExponential()} and above ${to.toExponential()} K`);

    const sources = sourcesOf(settings);
    const { out, force } = given;
    const folder = OutputFolder.claim(out, {
      force,
      inputs: filesBehind({ rateFiles }),
      writes: ['settings', 'source'],
    });
    await folder.during(() => {
      folder.writeJson('settings', { command: 'export', options: given, rateFiles });
      for (const [name, source] of sources) folder.write(name, source);
    });
    const files = sources.map(([name]) => join(out, name));
    return {
      json: { network: network.name, method, species, files, out, warnings },
      text: `Wrote the burner for ${species.length} species:\n  ${files.join('\n  ')}\nEach example says at its top how to build it.`,
    };
  },
};
