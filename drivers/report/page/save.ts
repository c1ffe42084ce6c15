import uPlot from 'uplot';
import { CHARACTER_WIDTH } from './axes.ts';
import { element } from './dom.ts';

/** CSS pixels. */
const LINE = 22;
const KEY_WIDTH = 190;

/** Downloads a plot as a PNG, with the title and the legend that the page draws outside its canvas. */
export function savePlot(plot: uPlot, title: string): void {
  const unit = uPlot.pxRatio;
  const keys = plot.legend.show ? plot.series.slice(1).filter(({ label, show }) => label && show) : [];
  const keyWidth = Math.max(KEY_WIDTH, ...keys.map(({ label }) => 35 + CHARACTER_WIDTH * String(label).length));
  const perRow = Math.max(Math.floor(plot.width / keyWidth), 1);
  const height = LINE * (1.5 + Math.ceil(keys.length / perRow)) + plot.height;
  const canvas = element('canvas', { width: unit * plot.width, height: unit * height });
  const context = canvas.getContext('2d');
  if (!context) return;
  context.scale(unit, unit);
  context.fillStyle = 'white';
  context.fillRect(0, 0, plot.width, height);
  context.drawImage(plot.ctx.canvas, 0, LINE, plot.width, plot.height);
  Object.assign(context, { fillStyle: 'black', font: 'bold 14px system-ui', textBaseline: 'middle', lineWidth: 2 });
  context.fillText(title, 8, LINE / 2);
  context.font = '12px system-ui';
  keys.forEach((series, i) => {
    const [left, middle] = [8 + keyWidth * (i % perRow), plot.height + LINE * (1.5 + Math.floor(i / perRow))];
    context.strokeStyle =
      typeof series.stroke === 'function' ? series.stroke(plot, plot.series.indexOf(series)) : 'black';
    context.setLineDash(series.dash ?? []);
    context.stroke(new Path2D(`M${left} ${middle}h20`));
    context.fillText(String(series.label), left + 25, middle);
  });
  element('a', {
    href: canvas.toDataURL(),
    download: `${title.replaceAll(/[^\w.]+/g, '-').toLowerCase()}.png`,
  }).click();
}
