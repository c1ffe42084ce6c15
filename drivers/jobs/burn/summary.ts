import { ComputationError } from '../../../src/errors.ts';
import { describeFailure } from '../../../src/integrate/failure.ts';
import type { BurnSettings } from '../../../src/integrate/settings.ts';
import type { ZoneResult } from '../../../src/integrate/single-zone.ts';
import type { Warn } from '../../input/composition.ts';
import { caveatsOf, rateWarnings } from '../../results/caveats.ts';
import type { BurnSummary } from '../../results/types.ts';
import { bySpecies, effortKeys } from '../../results/wording.ts';

/** Throws a ComputationError if the burn did not finish. `earlier` are the warnings that have been given already. */
export function summariseBurn(
  settings: BurnSettings,
  result: ZoneResult,
  warn: Warn,
  earlier: readonly string[] = [],
): BurnSummary {
  const { network } = settings;
  const warnings = rateWarnings(result, caveatsOf(network));
  for (const warning of warnings) warn(warning);
  if (result.status !== 'done')
    throw new ComputationError(describeFailure('the zone', network.names, result, settings.method));
  const { temperature, energyRelease, neutrinoLoss } = result;
  const massFractions = bySpecies(network, result.massFractions);
  // Spreading the keys takes a fifth as long as a short burn.
  return Object.assign(effortKeys(settings, result), {
    massFractions,
    temperature,
    energyRelease,
    neutrinoLoss,
    warnings: [...earlier, ...warnings],
  });
}
