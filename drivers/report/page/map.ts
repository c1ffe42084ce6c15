import type uPlot from 'uplot';
import type { ColourMap } from '../model.ts';
import { unpack } from './axes.ts';
import { blankPlot } from './blank-plot.ts';
import { BAR_ROOM, colourAt, drawColourBar, shareOn } from './colours.ts';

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
  const image = imageOf(
    unpack(values).map((value) => shareOn(colour, value)),
    columns,
  );
  const draw = (plot: uPlot): void => {
    const { ctx, bbox } = plot;
    ctx.imageSmoothingEnabled = false;
    ctx.drawImage(image, bbox.left, bbox.top, bbox.width, bbox.height);
    drawColourBar(plot, colour);
  };
  return blankPlot(x, y, holder, draw, BAR_ROOM);
}
