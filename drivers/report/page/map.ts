import uPlot from 'uplot';
import type { ColourMap } from '../model.ts';
import { brief, unpack } from './axes.ts';
import { blankPlot } from './blank-plot.ts';

/** Points of viridis (Smith and van der Walt), which grows evenly lighter and so reads with any colour vision. */
const RAMP = [
  [68, 1, 84],
  [59, 82, 139],
  [33, 145, 140],
  [94, 201, 98],
  [253, 231, 37],
];
/** CSS pixels to the right of the plot, for the scale of colours. */
const BAR_ROOM = 96;

function colourAt(share: number): number[] {
  const place = Math.min(Math.max(share, 0), 1) * (RAMP.length - 1);
  const low = Math.min(Math.floor(place), RAMP.length - 2);
  return RAMP[low].map((channel, i) => channel + (place - low) * (RAMP[low + 1][i] - channel));
}

/** One pixel for each share, row after row from the bottom. NaN is left blank. */
function imageOf(shares: readonly number[], width: number): HTMLCanvasElement {
  const height = shares.length / width;
  const pixels = new ImageData(width, height);
  shares.forEach((share, i) => {
    const at = 4 * ((height - 1 - Math.floor(i / width)) * width + (i % width));
    if (!Number.isNaN(share)) pixels.data.set([...colourAt(share), 255], at);
  });
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d')?.putImageData(pixels, 0, 0);
  return canvas;
}

export function drawMap({ x, y, colour, columns, values }: ColourMap, holder: HTMLElement): uPlot {
  const [least, most] = colour.range;
  const shareOf = (value: number) => (value > 0 ? Math.log(value / least) / (Math.log(most / least) || 1) : Number.NaN);
  const image = imageOf(unpack(values).map(shareOf), columns);
  const bar = imageOf(
    Array.from({ length: 256 }, (_, i) => i / 255),
    1,
  );
  const draw = ({ ctx, bbox: { left, top, width, height } }: uPlot): void => {
    const unit = uPlot.pxRatio;
    const barLeft = left + width + 10 * unit;
    ctx.save();
    ctx.imageSmoothingEnabled = false;
    ctx.drawImage(image, left, top, width, height);
    ctx.drawImage(bar, barLeft, top, 12 * unit, height);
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
    ctx.fillText(colour.label, 0, 0);
    ctx.restore();
  };
  return blankPlot(x, y, holder, draw, BAR_ROOM);
}
