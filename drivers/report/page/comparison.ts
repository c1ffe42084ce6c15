import type { Comparison } from '../model.ts';
import { unpack } from './axes.ts';
import { addChangingFigure, menuOf, withUnit } from './choices.ts';
import { element } from './dom.ts';
import { drawLines } from './lines.ts';

/** Puts its plots into `grid`, each with the controls that choose its axes. */
export function addComparison({ folders, folderOf, quantities, plots }: Comparison, grid: HTMLElement): void {
  for (const first of plots) {
    const axes = [menuOf('Across', quantities, first.x), menuOf('Up', quantities, first.y)].map((menu) => ({
      menu,
      isLog: element('input', { type: 'checkbox', ariaLabel: `${menu.ariaLabel}, logarithmic` }),
    }));
    const [across, up] = axes.map(({ menu, isLog }) => element('span', {}, menu, element('label', {}, isLog, ' log')));
    addChangingFigure(grid, element('div', { className: 'menus' }, up, 'against', across), (holder) => {
      const [x, y] = axes.map(({ menu, isLog }) => {
        const quantity = quantities[menu.selectedIndex];
        return {
          name: quantity.label,
          label: withUnit(quantity),
          isLog: isLog.checked,
          values: unpack(quantity.values),
        };
      });
      const models = [...folderOf.keys()]
        .filter((model) => [x, y].every(({ values, isLog }) => values[model] > (isLog ? 0 : -Infinity)))
        .sort((a, b) => x.values[a] - x.values[b]);
      const curves = folders.map((label, folder) => ({
        label,
        frames: [models.map((model) => (folderOf[model] === folder ? y.values[model] : Number.NaN))],
      }));
      const abscissa = { ...x, frames: [models.map((model) => x.values[model])] };
      const { plot } = drawLines({ y, curves, hasPoints: true, isJoined: false }, abscissa, holder);
      return { title: `${y.name} against ${x.name}`, plot };
    });
  }
}
