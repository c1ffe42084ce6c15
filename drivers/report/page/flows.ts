import uPlot from 'uplot';
import type { BoundedAxis, FlowChart } from '../model.ts';
import { blankPlot } from './blank-plot.ts';
import { BAR_ROOM, colourAt, drawColourBar, shareOn } from './colours.ts';

/** CSS pixels. Some tens of elements must each have room for an arrow's head. */
const HEIGHT = 620;

export function drawFlows({ arrows, colour }: FlowChart, holder: HTMLElement): uPlot {
  const nuclides = arrows.flatMap(({ from, to }) => [from, to]);
  const axisOf = (label: string, count: number): BoundedAxis => {
    const counts = nuclides.map((nuclide) => nuclide[count]);
    return { label, range: [Math.min(...counts) - 1, Math.max(...counts) + 1] };
  };
  const draw = (plot: uPlot): void => {
    const { ctx } = plot;
    const at = ([neutrons, protons]: readonly number[], shift = 0) => [
      plot.valToPos(neutrons + shift, 'x', true),
      plot.valToPos(protons + shift, 'y', true),
    ];
    ctx.save();
    ctx.fillStyle = '#e4e4e4';
    for (const nuclide of nuclides) {
      const [[left, bottom], [right, top]] = [at(nuclide, -0.45), at(nuclide, 0.45)];
      ctx.fillRect(left, top, right - left, bottom - top);
    }
    for (const { from, to, net } of arrows.toReversed()) {
      const share = shareOn(colour, net);
      ctx.fillStyle = `rgb(${colourAt(share)})`;
      drawArrow(ctx, at(from), at(to), uPlot.pxRatio * (0.4 + 1.6 * share));
    }
    ctx.restore();
    drawColourBar(plot, colour);
  };
  return blankPlot(axisOf('Neutrons (N)', 0), axisOf('Protons (Z)', 1), holder, draw, BAR_ROOM, HEIGHT);
}

function drawArrow(
  context: CanvasRenderingContext2D,
  [left, top]: number[],
  [toLeft, toTop]: number[],
  halfWidth: number,
): void {
  const length = Math.hypot(toLeft - left, toTop - top);
  const head = 2 * uPlot.pxRatio + 1.5 * halfWidth;
  const neck = Math.max(length - 2 * head, length / 2);
  context.save();
  context.translate(left, top);
  context.rotate(Math.atan2(toTop - top, toLeft - left));
  context.fill(new Path2D(`M0 ${halfWidth}H${neck}V${head}L${length} 0L${neck} ${-head}V${-halfWidth}H0Z`));
  context.restore();
}
