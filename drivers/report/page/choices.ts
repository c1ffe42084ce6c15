// What the figures that the reader can change have in common.
import type uPlot from 'uplot';
import type { Choice } from '../model.ts';
import { keepFitted } from './axes.ts';
import { element } from './dom.ts';
import { savePlot } from './save.ts';

export const withUnit = ({ label, unit }: Choice): string => (unit === '1' ? label : `${label} (${unit})`);

/** The choices of a group must follow one another. */
export function menuOf(
  name: string,
  choices: readonly Pick<Choice, 'label' | 'group'>[],
  first: number,
): HTMLSelectElement {
  const groups = [...new Set(choices.map(({ group }) => group))].map((group) =>
    element(
      'optgroup',
      { label: group },
      ...choices.filter((one) => one.group === group).map(({ label }) => element('option', {}, label)),
    ),
  );
  return Object.assign(element('select', { ariaLabel: name }, ...groups), { selectedIndex: first });
}

/** Adds a figure to `grid`, and draws it again whenever one of the `controls` changes. Those that are not in the page go above it. */
export function addChangingFigure(
  grid: HTMLElement,
  controls: HTMLElement,
  draw: (holder: HTMLElement) => { title: string; plot: uPlot },
): void {
  const [title, holder] = [element('span', {}), element('div', {})];
  let plot: uPlot;
  const save = element('button', { type: 'button', onclick: () => savePlot(plot, `${title.textContent}`) }, 'Save');
  const own = controls.isConnected ? [] : [controls];
  grid.append(element('figure', {}, element('figcaption', {}, title, save), ...own, holder));
  const redraw = () => {
    plot?.destroy();
    ({ title: title.textContent, plot } = draw(holder));
  };
  redraw();
  controls.addEventListener('change', redraw);
  keepFitted(holder, () => plot);
}
