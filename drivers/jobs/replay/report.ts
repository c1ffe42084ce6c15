import { zonesInShard } from '../../input/shard.ts';
import { amountsTable, effortFacts } from '../../report/figures.ts';
import { flowSections } from '../../report/flows.ts';
import type { Report, Table } from '../../report/model.ts';
import { chartOfNuclides, RATIOS_NOTE, solarFigures } from '../../report/yields.ts';
import type { ReplaySummary } from '../../results/types.ts';
import { counted } from '../../results/wording.ts';
import { readStored, summaryOfFinished } from '../../store/stored.ts';
import type { ReplayRecord } from './files.ts';
import { zoneSections } from './zone-figures.ts';

const MOST_FAILURES_SHOWN = 2000;

export function replayReport(folder: string): Report {
  const summary = summaryOfFinished<ReplaySummary>(folder, 'replay');
  const record = readStored<ReplayRecord>(folder, 'settings');
  const zones = zonesInShard(record.shard, record.zones);
  const { yields, decayedYields, failures } = summary;
  const unit = summary.hasMasses === false ? 'Mean mass fraction' : "Yield (unit of the zones' masses)";
  const ratios = solarFigures(summary);
  const failed: Table = {
    kind: 'table',
    title:
      failures.length > MOST_FAILURES_SHOWN
        ? `The first ${MOST_FAILURES_SHOWN}; summary.json has all`
        : 'Zones and reasons',
    headings: ['Zone', 'Reason'],
    rows: failures.slice(0, MOST_FAILURES_SHOWN).map(({ name, reason }) => [name, reason]),
  };
  return {
    title: 'Replay',
    facts: [
      ['Zones', `${counted(zones - failures.length)} done, ${counted(failures.length)} failed`],
      ...effortFacts(summary),
    ],
    warnings: [...(failures.length > 0 ? ['The zones that failed are not in the yields.'] : []), ...summary.warnings],
    sections: [
      {
        title: 'Yields',
        notes: [...summary.notes, ...(ratios.length > 0 ? [RATIOS_NOTE] : [])],
        figures: [
          chartOfNuclides(yields, unit),
          ...ratios,
          amountsTable('By species', unit, yields),
          amountsTable('By element', unit, summary.elementYields, 'Element'),
          ...(decayedYields ? [amountsTable('After decay', unit, decayedYields)] : []),
        ],
      },
      ...flowSections(summary, summary.hasMasses ? "mol/g times the zones' masses" : 'mol/g'),
      ...zoneSections(folder, record, zones - failures.length),
      {
        title: 'Failed zones',
        notes: failures.length > 0 ? [] : ['None.'],
        figures: failures.length > 0 ? [failed] : [],
      },
    ],
  };
}
