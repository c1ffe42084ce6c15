import type uPlot from 'uplot';
import type { Figure, Section, Table } from '../model.ts';
import { brief, keepFitted } from './axes.ts';
import { element } from './dom.ts';
import { drawLines } from './lines.ts';
import { drawMap } from './map.ts';
import { drawRatios } from './ratios.ts';
import { savePlot } from './save.ts';
import { addSweep } from './sweep.ts';

/** Adds a section to the page. Plots can only be drawn once their holders are there and have a width. */
export function addSection({ title, notes = [], profiles, sweep, figures }: Section): void {
  const { times = [], first = 0, abscissas = [] } = profiles ?? {};
  const slider = element('input', {
    type: 'range',
    min: '0',
    max: `${times.length - 1}`,
    value: `${first}`,
    ariaLabel: 'Time',
  });
  const clock = element('output', {});
  const choice = element(
    'select',
    { ariaLabel: 'Abscissa' },
    ...abscissas.map(({ label }) => element('option', {}, label)),
  );
  const grid = element('div', { className: 'figures' });
  const controls = profiles ? [element('div', { className: 'controls' }, clock, slider, choice)] : [];
  const list = element('ul', {}, ...notes.map((note) => element('li', {}, note)));
  document.body.append(
    element('section', {}, element('h2', {}, title), ...controls, ...(notes.length > 0 ? [list] : []), grid),
  );

  const addFigure = (figure: Figure): void => {
    const holder = element('div', { className: figure.kind === 'table' ? 'scroll' : '' });
    const caption = element('figcaption', {}, figure.title);
    grid.append(element('figure', {}, caption, holder));
    if (figure.kind === 'table') {
      holder.parentElement?.classList.toggle('wide', figure.isWide === true);
      holder.append(tableOf(figure));
      return;
    }
    let plot: uPlot;
    let show = (_frame: number): void => {};
    const draw = () => {
      plot?.destroy();
      if (figure.kind === 'map') plot = drawMap(figure, holder);
      else if (figure.kind === 'ratios') plot = drawRatios(figure, holder);
      else ({ plot, show } = drawLines(figure, figure.x ?? abscissas[choice.selectedIndex], holder));
      show(slider.valueAsNumber);
    };
    draw();
    choice.addEventListener('change', draw);
    slider.addEventListener('input', () => show(slider.valueAsNumber));
    keepFitted(holder, () => plot);
    const save = () => savePlot(plot, profiles ? `${figure.title} at ${clock.value}` : figure.title);
    caption.append(element('button', { type: 'button', onclick: save }, 'Save'));
  };
  const tellTime = () => {
    if (profiles) clock.value = `t = ${brief(times[slider.valueAsNumber])} s`;
  };
  slider.addEventListener('input', tellTime);
  tellTime();
  if (sweep) addSweep(sweep, grid);
  figures.forEach(addFigure);
}

function tableOf({ headings, rows }: Table): HTMLTableElement {
  const row = (tag: 'th' | 'td', cells: readonly string[]) =>
    element('tr', {}, ...cells.map((cell) => element(tag, {}, cell)));
  return element(
    'table',
    {},
    element('thead', {}, row('th', headings)),
    element('tbody', {}, ...rows.map((cells) => row('td', cells))),
  );
}
