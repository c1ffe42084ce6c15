import uPlot from 'uplot';
import type { Axis, Packed } from '../model.ts';
import { FAINT, PALETTE } from '../palette.ts';
import { brief, drawnAxis, PLOT_HEIGHT, placeOn, unpack, valueAt } from './axes.ts';

/** Past this many curves, dashes help colours to tell them apart. */
const SOLID_CURVES = 6;
/** A logarithmic axis shows at most this many decades below its top. */
const MOST_DECADES = 8;

export interface DrawnLines {
  readonly plot: uPlot;
  show(frame: number): void;
}

type Frames = { readonly frames: readonly (Packed | number[])[] };

interface Lines {
  readonly y: Axis;
  readonly curves: readonly (Frames & { readonly label: string })[];
  /** For a few values, each of which is a result of its own. */
  readonly hasPoints?: boolean;
  /** False leaves the points unjoined. */
  readonly isJoined?: boolean;
}

export function drawLines(
  { y, curves, hasPoints = false, isJoined = true }: Lines,
  x: Axis & Frames,
  holder: HTMLElement,
): DrawnLines {
  const placed = (axis: Axis, frames: Frames['frames']) =>
    frames.map((frame) =>
      (Array.isArray(frame) ? frame : unpack(frame)).map((value) =>
        Number.isFinite(placeOn(axis, value)) ? placeOn(axis, value) : null,
      ),
    );
  const [across, ...up] = [placed(x, x.frames), ...curves.map(({ frames }) => placed(y, frames))];
  const dataOf = (frame: number) => [across, ...up].map((frames) => frames[frame] ?? frames[0]) as uPlot.AlignedData;
  const readout = (axis: Axis) => (_: uPlot, place: number | null) =>
    place === null ? '' : (axis.names?.[place] ?? brief(valueAt(axis, place)));
  const named = curves.filter(({ label }) => label !== '');
  const series = curves.map((curve): uPlot.Series => {
    const rank = named.indexOf(curve);
    const style =
      rank < 0 ? { stroke: FAINT, width: 1, class: 'u-unnamed' } : { stroke: PALETTE[rank % PALETTE.length], width: 2 };
    return {
      ...style,
      label: curve.label,
      dash: rank >= SOLID_CURVES ? [8, 4] : undefined,
      value: readout(y),
      pxAlign: 0,
      ...(!isJoined && { paths: () => null }),
      points: { show: hasPoints, size: 7, fill: style.stroke },
    };
  });
  const range = (_: uPlot, least: number, most: number) =>
    (y.range?.map((end) => placeOn(y, end)) ?? widened(least, most, y.isLog === true)) as uPlot.Range.MinMax;
  const roomForPoints = (_: uPlot, least: number, most: number) =>
    (x.names ? [-0.5, x.names.length - 0.5] : widened(least, most, false)) as uPlot.Range.MinMax;
  const plot = new uPlot(
    {
      width: holder.clientWidth,
      height: PLOT_HEIGHT,
      scales: { x: { time: false, ...(hasPoints && { range: roomForPoints }) }, y: { range } },
      axes: [drawnAxis(x, false), drawnAxis(y, true)],
      series: [{ label: x.label, value: readout(x) }, ...series],
    },
    dataOf(0),
    holder,
  );
  for (const row of holder.querySelectorAll<HTMLElement>('.u-unnamed')) row.style.display = 'none';
  return { plot, show: (frame) => plot.setData(dataOf(frame)) };
}

export function widened(lowest: number | null, most: number, isLog: boolean): number[] {
  if (lowest === null) return [0, 1];
  const least = isLog ? Math.max(lowest, most - MOST_DECADES) : lowest;
  const margin = most - least > 1e-6 * Math.abs(most) ? (most - least) / 25 : Math.abs(most) / 10 || 1;
  return [least - margin, most + margin];
}
