import uPlot from 'uplot';
import type { BoundedAxis } from '../model.ts';
import { brief } from './axes.ts';

/** Points of viridis (Smith and van der Walt), which grows evenly lighter and so reads with any colour vision. */
const RAMP = [
  [68, 1, 84],
  [59, 82, 139],
  [33, 145, 140],
  [94, 201, 98],
  [253, 231, 37],
];
/** CSS pixels to the right of the plot, for the scale of colours. */
export const BAR_ROOM = 96;

/** Where a value lies on a logarithmic scale, from 0 to 1. NaN if it is not positive. */
export function shareOn({ range: [least, most] }: BoundedAxis, value: number): number {
  return value > 0 ? Math.min(Math.max(Math.log(value / least) / (Math.log(most / least) || 1), 0), 1) : Number.NaN;
}

/** Red, green and blue. */
export function colourAt(share: number): number[] {
  const place = share * (RAMP.length - 1);
  const low = Math.min(Math.floor(place), RAMP.length - 2);
  return RAMP[low].map((channel, i) => channel + (place - low) * (RAMP[low + 1][i] - channel));
}

export function drawColourBar(
  { ctx, bbox: { left, top, width, height } }: uPlot,
  { label, range: [least, most] }: BoundedAxis,
): void {
  const unit = uPlot.pxRatio;
  const barLeft = left + width + 10 * unit;
  const gradient = ctx.createLinearGradient(0, top + height, 0, top);
  for (const [i, colour] of RAMP.entries()) gradient.addColorStop(i / (RAMP.length - 1), `rgb(${colour})`);
  ctx.save();
  ctx.fillStyle = gradient;
  ctx.fillRect(barLeft, top, 12 * unit, height);
  Object.assign(ctx, {
    font: `${12 * unit}px system-ui`,
    fillStyle: 'black',
    textAlign: 'left',
    textBaseline: 'middle',
  });
  for (const share of [0, 0.25, 0.5, 0.75, 1])
    ctx.fillText(
      brief(Number((least * (most / least) ** share).toPrecision(2))),
      barLeft + 16 * unit,
      top + (1 - share) * height,
    );
  ctx.translate(left + width + (BAR_ROOM - 10) * unit, top + height / 2);
  ctx.rotate(-Math.PI / 2);
  Object.assign(ctx, { font: `bold ${12 * unit}px system-ui`, textAlign: 'center' });
  ctx.fillText(label, 0, 0);
  ctx.restore();
}
