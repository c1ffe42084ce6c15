import uPlot from 'uplot';
import type { BoundedAxis, ZoneMap } from '../model.ts';
import { FAINT } from '../palette.ts';
import { placeOn, unpack } from './axes.ts';
import { blankPlot } from './blank-plot.ts';
import { BAR_ROOM, colourAt, drawColourBar, shareOn } from './colours.ts';
import { widened } from './lines.ts';

/** The colours span this factor, at most. Zones that have less are grey. */
const WIDEST_RANGE = 1e6;

export function drawZoneMap({ x, y, choices }: ZoneMap, chosen: number, holder: HTMLElement): uPlot {
  const { label, values } = choices[chosen];
  const fractions = unpack(values);
  const most = Math.max(...fractions);
  const least = Math.min(Math.max(Math.min(...fractions), most / WIDEST_RANGE), most / 2);
  const colour: BoundedAxis = { label: `Mass fraction of ${label}`, range: [least, most] };
  const [across, up] = [x, y].map((axis) => unpack(axis.values).map((value) => placeOn(axis, value)));
  const rangeOf = (places: number[]) => widened(Math.min(...places), Math.max(...places), false) as [number, number];
  const draw = (plot: uPlot): void => {
    const { ctx } = plot;
    const radius = uPlot.pxRatio * Math.min(Math.max(100 / Math.sqrt(fractions.length), 2), 6);
    ctx.save();
    for (const [zone, fraction] of fractions.entries()) {
      ctx.fillStyle = fraction < least ? FAINT : `rgb(${colourAt(shareOn(colour, fraction))})`;
      ctx.beginPath();
      ctx.arc(plot.valToPos(across[zone], 'x', true), plot.valToPos(up[zone], 'y', true), radius, 0, 2 * Math.PI);
      ctx.fill();
    }
    ctx.restore();
    drawColourBar(plot, colour);
  };
  return blankPlot({ ...x, range: rangeOf(across) }, { ...y, range: rangeOf(up) }, holder, draw, BAR_ROOM);
}
