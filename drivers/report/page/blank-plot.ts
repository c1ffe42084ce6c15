import uPlot from 'uplot';
import type { BoundedAxis } from '../model.ts';
import { drawnAxis, PLOT_HEIGHT } from './axes.ts';

/** Axes alone, for `draw` to fill. `room` is in CSS pixels, to their right. */
export function blankPlot(
  x: BoundedAxis,
  y: BoundedAxis,
  holder: HTMLElement,
  draw: (plot: uPlot) => void,
  room = 24,
  height = PLOT_HEIGHT,
): uPlot {
  return new uPlot(
    {
      width: holder.clientWidth,
      height,
      padding: [12, room, 0, 0],
      scales: { x: { time: false, range: [...x.range] }, y: { range: [...y.range] } },
      axes: [drawnAxis(x, false), drawnAxis(y, true)],
      series: [{}, { paths: () => null, points: { show: false } }],
      legend: { show: false },
      cursor: { show: false },
      hooks: { draw: [draw] },
    },
    [[...x.range], [...y.range]],
    holder,
  );
}
