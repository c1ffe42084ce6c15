// A light curve as runs and the command give it: its observables, and its file.
import { DAY, SOLAR_MASS, SPEED_OF_LIGHT } from '../../src/constants.ts';
import { type Ejecta, meanVelocityOf, totalMassOf } from '../../src/ejecta/ejecta.ts';
import { lightCurveOf } from '../../src/ejecta/light-curve.ts';
import { meanOpacityOf } from '../../src/ejecta/opacity.ts';
import { peakOf } from '../../src/ejecta/peak.ts';
import { unheededIn } from '../../src/ejecta/radioactivity.ts';
import type { TransferSettings } from '../../src/ejecta/transfer-settings.ts';
import { readText } from '../../src/formats/files.ts';
import { listSome } from '../../src/formats/rate-records.ts';
import type { LightCurve, LightCurveObservables } from '../results/types.ts';
import { checkStamp, FORMAT_VERSIONS, stamp } from '../store/formats.ts';
import { requireAsWritten } from '../store/stored.ts';

const COLUMNS = ['time', 'luminosity', 'deposition', 'decayPower'] as const;
/** Of the speed of light. Terms of second order then pass 1%. */
const FAST = 0.1;

export type Observation =
  | { readonly observables: LightCurveObservables; readonly curve: LightCurve; readonly warnings: readonly string[] }
  | { readonly whyNot: string };

export function observe(ejecta: Ejecta, settings: TransferSettings): Observation {
  const computed = lightCurveOf(ejecta, settings);
  if (!computed) return { whyNot: 'the ejecta hold no Ni56, nor any other nuclide whose heat is known' };
  const { curve, gammaEscapeTime } = computed;
  const peak = peakOf(curve);
  const days = Number((curve.time[curve.time.length - 1] / DAY).toPrecision(3));
  if (!peak)
    return {
      whyNot: `the curve ends at ${days} days, which is not 15 days past a peak; try splitburn lightcurve with a later --end-time`,
    };
  const unheeded = unheededIn(ejecta);
  const warnings: string[] = [];
  if (unheeded.length > 0) warnings.push(`the light curve lacks the heat of ${listSome(unheeded)}`);
  if (meanVelocityOf(ejecta.shells) > FAST * SPEED_OF_LIGHT)
    warnings.push(`the ejecta move at more than ${FAST} c, and the light curve holds only to first order in v/c`);
  const observables = {
    ...peak,
    gammaEscapeTime,
    ejectaMass: totalMassOf(ejecta) / SOLAR_MASS,
    nickelMass: totalMassOf(ejecta, ['ni56']) / SOLAR_MASS,
    opacity: meanOpacityOf(ejecta, settings.opacity),
    gammaOpacity: settings.gammaOpacity,
  };
  return { observables, curve, warnings };
}

export function lightCurveCsv(curve: LightCurve): string {
  const rows = curve.time.map((_, n) => [
    ...COLUMNS.map((name) => curve[name][n].toExponential(6)),
    FORMAT_VERSIONS.lightcurve,
  ]);
  return [[...COLUMNS, 'formatVersion'], ...rows, []].join('\n');
}

export function readLightCurve(path: string): LightCurve {
  requireAsWritten(path);
  const file = readText(path);
  const isOurs = file.next('its headings').text.startsWith(COLUMNS.join());
  const rows = file.lines.slice(1);
  checkStamp(path, 'lightcurve', isOurs && stamp('lightcurve').format, file.next('its first row').fields.at(-1));
  const [time, luminosity, deposition, decayPower] = COLUMNS.map((name, i) =>
    rows.map((row) => row.toNumber(row.fields[i], name)),
  );
  return { time, luminosity, deposition, decayPower };
}
