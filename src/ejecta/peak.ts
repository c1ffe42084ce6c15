// What observers measure on a light curve.
import { DAY } from '../constants.ts';
import type { Curve } from './light-curve.ts';

/** Of the peak: five magnitudes below it. */
const FIRST_LIGHT = 0.01;

export interface Peak {
  readonly peakLuminosity: number;
  readonly peakTime: number;
  readonly riseTime: number;
  readonly decline15: number;
}

/** Undefined unless the curve goes on for 15 days past its peak. Its times are evenly spaced in their logarithm. */
export function peakOf({ time, luminosity }: Curve): Peak | undefined {
  const step = Math.log(time[1] / time[0]);
  const top = luminosity.reduce((best, value, n) => (value > luminosity[best] ? n : best), 0);
  // A parabola through ln L at three steps: its value, slope and curvature at the middle one.
  const around = (n: number) => {
    const middle = Math.min(Math.max(n, 1), time.length - 2);
    const [before, at, after] = luminosity.slice(middle - 1, middle + 2).map(Math.log);
    return { middle, at, slope: (after - before) / 2, curvature: after - 2 * at + before };
  };
  const logAt = (place: number) => {
    const { middle, at, slope, curvature } = around(Math.round(place));
    return at + (place - middle) * (slope + ((place - middle) * curvature) / 2);
  };
  const { middle, slope, curvature } = around(top);
  const place = middle === top && curvature < 0 ? top - slope / curvature : top;
  const peakTime = time[0] * Math.exp(place * step);
  const peakLuminosity = Math.exp(logAt(place));
  if (!(peakTime + 15 * DAY <= time[time.length - 1])) return undefined;

  const lit = luminosity.findIndex((value) => value >= FIRST_LIGHT * peakLuminosity);
  const [timeBefore, before] = [time[lit - 1] ?? 0, luminosity[lit - 1] ?? 0];
  const firstLight =
    timeBefore + ((time[lit] - timeBefore) * (FIRST_LIGHT * peakLuminosity - before)) / (luminosity[lit] - before);
  const later = logAt(Math.log((peakTime + 15 * DAY) / time[0]) / step);
  return {
    peakLuminosity,
    peakTime,
    riseTime: peakTime - firstLight,
    decline15: (2.5 * (logAt(place) - later)) / Math.LN10,
  };
}
