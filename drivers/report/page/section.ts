import type uPlot from 'uplot';
import type { Album, Figure, Section, Table, ZoneMap } from '../model.ts';
import { brief, keepFitted } from './axes.ts';
import { addChangingFigure, menuOf } from './choices.ts';
import { addComparison } from './comparison.ts';
import { element } from './dom.ts';
import { drawFlows } from './flows.ts';
import { drawLines } from './lines.ts';
import { drawMap } from './map.ts';
import { drawRatios } from './ratios.ts';
import { savePlot } from './save.ts';
import { addSweep } from './sweep.ts';
import { drawZoneMap } from './zone-map.ts';

/** Adds a section to the page. Plots can only be drawn once their holders are there and have a width. */
export function addSection({ title, notes = [], profiles, sweep, comparison, figures }: Section): void {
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
    if (figure.kind === 'zones' || figure.kind === 'album') {
      addWithMenu(figure, grid);
      return;
    }
    const holder = element('div', { className: figure.kind === 'table' ? 'scroll' : '' });
    const caption = element('figcaption', {}, figure.title);
    grid.append(element('figure', {}, caption, holder));
    if (figure.kind === 'table') {
      holder.parentElement?.classList.toggle('wide', figure.isWide === true);
      holder.append(tableOf(figure));
      return;
    }
    holder.parentElement?.classList.toggle('wide', figure.kind === 'flows');
    let plot: uPlot;
    let show = (_frame: number): void => {};
    const draw = () => {
      plot?.destroy();
      if (figure.kind === 'map') plot = drawMap(figure, holder);
      else if (figure.kind === 'flows') plot = drawFlows(figure, holder);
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
  if (comparison) addComparison(comparison, grid);
  figures.forEach(addFigure);
}

function addWithMenu(figure: ZoneMap | Album, grid: HTMLElement): void {
  const menu =
    figure.kind === 'zones'
      ? menuOf('Isotope', figure.choices, figure.first)
      : menuOf(
          'Zone',
          figure.plots.map(({ title }) => ({ label: title, group: 'Zones' })),
          0,
        );
  addChangingFigure(grid, element('div', { className: 'menus' }, menu), (holder) => {
    const chosen = menu.selectedIndex;
    const plot =
      figure.kind === 'zones'
        ? drawZoneMap(figure, chosen, holder)
        : drawLines(figure.plots[chosen], figure.plots[chosen].x, holder).plot;
    return { title: `${figure.title}: ${menu.value}`, plot };
  });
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
