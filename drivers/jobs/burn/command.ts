import { flowTables } from '../../results/flows.ts';
import type { BurnSummary } from '../../results/types.ts';
import { aligned, effortRows, scientific, speciesTable } from '../../results/wording.ts';
import { interrupted, type Job } from '../command.ts';
import { watched } from '../progress-bar.ts';
import { runBurn } from './job.ts';
import { oneZoneOptions } from './options.ts';

export const command: Job<typeof oneZoneOptions> = {
  options: oneZoneOptions,
  async execute(given) {
    const result = await watched('burn', 'steps', (watcher) => runBurn(given, watcher));
    return 'interruption' in result ? interrupted(result) : { json: result, text: describe(result) };
  },
  report: async (folder) => (await import('./report.ts')).burnReport(folder),
};

function describe(json: BurnSummary): string {
  const { massFractions, temperature, energyRelease, neutrinoLoss } = json;
  const facts = aligned([
    ['Temperature', `${scientific(temperature)} K`],
    ['Energy release', `${scientific(energyRelease)} erg/g`],
    ...(neutrinoLoss > 0 ? [['Lost to neutrinos', `${scientific(neutrinoLoss)} erg/g`] as const] : []),
    ...effortRows(json),
  ]);
  return [speciesTable('Mass fractions', massFractions), ...flowTables(json), facts].join('\n\n');
}
