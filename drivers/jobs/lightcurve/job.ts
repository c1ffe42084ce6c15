// A light curve from its options to its summary.

import type * as z from 'zod';
import { settled } from '../../../src/ejecta/radioactivity.ts';
import { InputError } from '../../../src/errors.ts';
import { lightCurveCsv, observe } from '../../export/light-curve.ts';
import type { Warn } from '../../input/composition.ts';
import type { LightCurveResult } from '../../results/types.ts';
import { OutputFolder } from '../../store/output-folder.ts';
import { LIGHT_CURVE_FILES, type LightCurveRecord } from './files.ts';
import type { lightCurveOptions } from './options.ts';
import { readEjecta } from './source.ts';

/** With `isKept`, the results get a folder even if the options name none. */
export async function computeLightCurve(
  options: z.output<typeof lightCurveOptions>,
  isKept: boolean,
  warn: Warn,
): Promise<LightCurveResult> {
  const { path, out, force } = options;
  const observed = observe(settled(await readEjecta(path, warn)), options);
  if ('whyNot' in observed) throw new InputError(`${path}: ${observed.whyNot}`);
  const { observables, curve, warnings } = observed;
  for (const warning of warnings) warn(warning);
  if (out === undefined && !isKept) return { ...observables, curve, out };

  const folder = OutputFolder.claimOrName(out, 'lightcurve', {
    force,
    inputs: [path],
    writes: LIGHT_CURVE_FILES,
  });
  const summary = { ...observables, out: folder.path };
  await folder.during(() => {
    folder.writeJson('settings', {
      command: 'lightcurve',
      options,
      directory: process.cwd(),
    } satisfies LightCurveRecord);
    folder.write('lightcurve.csv', lightCurveCsv(curve));
    folder.writeJson('summary', summary);
  });
  return { ...summary, curve };
}
