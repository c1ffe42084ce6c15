import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../../../src/errors.ts';
import { sum } from '../../../../src/formats/composition.ts';
import { peakOf } from '../../../../src/integrate/history.ts';
import type { RunSummary } from '../../../results/types.ts';
import { figure } from '../../../results/wording.ts';
import { resumeCommand } from '../../../store/advice.ts';
import { readStored } from '../../../store/stored.ts';
import { RunPast } from '../../run/past.ts';
import { loaded, type Opening, type Source } from './source.ts';

/** The zones of a run, with their masses and the compositions that they began with. */
export function runSource(folder: string, { prefix, survey }: Opening): Source {
  if (!existsSync(join(folder, 'summary.json')))
    throw new InputError(`${folder}: this run did not end in good order, so its histories are not whole`);
  const { status, time } = readStored<RunSummary>(folder, 'summary');
  if (status !== 'finished') {
    const advice = status === 'interrupted' ? `; finish it with: ${resumeCommand(folder)}` : '';
    survey.doubt(
      folder,
      `this run is unfinished (${status} at t = ${figure(time)} s), so its histories stop there${advice}`,
    );
  }
  const past = new RunPast(folder);
  survey.addReading("a run's histories, masses and compositions");
  survey.addMassUnit(folder, past.isSpherical ? 'solar masses' : 'g/cm^2');
  past.parts.forEach(({ columns }, i) => {
    const [endTime, hottest, densest] = columns.slice(0, 3).map(peakOf);
    const size = i === 0 ? { zones: past.masses.length, mass: sum(past.masses) } : { zones: 0, mass: 0 };
    survey.addExtent(folder, { startTime: 0, endTime, hottest, densest, ...size });
  });
  const names = Array.from(past.masses, (_, zone) => `${prefix}${zone}`);

  return {
    count: names.length,
    files: past.files,
    names: () => names,
    *entries(isWanted) {
      for (const [zone, name] of names.entries())
        if (isWanted(zone))
          yield { zone, name, composition: past.fuelOf(zone), source: loaded(() => past.historyOf(zone)) };
    },
  };
}
