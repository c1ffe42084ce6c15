// What an exploded star adds to its run: its ejecta for three transfer codes, and its light curve.
import { settled } from '../../../src/ejecta/radioactivity.ts';
import type { ZoneColumns } from '../../../zones/table/schema.ts';
import { artisModel } from '../../export/artis.ts';
import { ejectaOf } from '../../export/ejecta.ts';
import { lightCurveCsv } from '../../export/light-curve.ts';
import { sedonaModel } from '../../export/sedona.ts';
import { tardisModel } from '../../export/tardis.ts';
import type { RunSummary } from '../../results/types.ts';
import { GREY_CAVEAT, NOT_COASTING } from '../../results/wording.ts';
import type { OutputFolder } from '../../store/output-folder.ts';
import type { ZoneCompositions } from '../../store/zone-compositions.ts';
import type { BackgroundWriter } from './writer/background-writer.ts';

/** Writes the files, and gives back the summary with the light curve's observables. */
export async function finishSupernova(
  summary: RunSummary,
  { species, massFractions }: ZoneCompositions,
  { velocity, mass }: ZoneColumns,
  folder: OutputFolder,
  writer: BackgroundWriter,
): Promise<RunSummary> {
  const { problem, time } = summary;
  if (!summary.coasts)
    return { ...summary, unresolved: [...summary.unresolved, `There is no light curve: ${NOT_COASTING}.`] };
  const zones = { outerVelocity: velocity.subarray(1), mass, massFractions };
  const ejecta = settled(ejectaOf(species, zones));
  if (ejecta.shells.length === 0) return summary;
  const observation = writer.observe(ejecta);
  const { model, abundances } = artisModel(ejecta, time);
  folder.write('ejecta.csvy', tardisModel(problem, ejectaOf(species, zones, Number.POSITIVE_INFINITY), time));
  folder.write('ejecta.mod', sedonaModel(ejecta));
  folder.write('artis/model.txt', model);
  folder.write('artis/abundances.txt', abundances);

  const observed = await observation;
  if ('whyNot' in observed)
    return { ...summary, warnings: [...summary.warnings, `there is no light curve: ${observed.whyNot}`] };
  folder.write('lightcurve.csv', lightCurveCsv(observed.curve));
  const warnings = [...summary.warnings, ...observed.warnings];
  return { ...summary, lightCurve: observed.observables, unresolved: [...summary.unresolved, GREY_CAVEAT], warnings };
}
