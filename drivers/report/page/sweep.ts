// A grid's quantities against each of its keys.
import type { Sweep } from '../model.ts';
import { PALETTE } from '../palette.ts';
import { brief, unpack } from './axes.ts';
import { addChangingFigure, menuOf, withUnit } from './choices.ts';
import { element } from './dom.ts';
import { drawLines } from './lines.ts';

/** A key whose values span this factor gets a logarithmic axis. */
const WIDE = 30;

const shown = (value: number | string): string => (typeof value === 'number' ? brief(value) : value);

/** Puts a figure for each key into `grid`, and before that the controls that choose what they show. */
export function addSweep(sweep: Sweep, grid: HTMLElement): void {
  const { keys, quantities, first } = sweep;
  const choice = menuOf('Quantity', quantities, first);
  const isLog = element('input', { type: 'checkbox' });
  const filters = keys.map(({ name, values }) =>
    element('select', { ariaLabel: name }, ...['all', ...values].map((value) => element('option', {}, `${value}`))),
  );
  const controls = element(
    'div',
    { className: 'controls' },
    choice,
    ...(quantities[first].unit === 'dex' ? [] : [element('label', {}, isLog, ' logarithmic')]),
    ...(keys.length > 1 ? keys.map(({ name }, k) => element('label', {}, `${name} `, filters[k])) : []),
  );
  grid.before(controls);

  for (const [k, { name, label: keyLabel, values }] of keys.entries()) {
    const numbers = values.filter((value) => typeof value === 'number');
    const x =
      numbers.length === values.length
        ? { frames: [numbers], isLog: numbers[0] > 0 && Math.max(...numbers) >= WIDE * numbers[0] }
        : { frames: [values.map((_, i) => i)], names: values.map(String) };
    addChangingFigure(grid, controls, (holder) => {
      const quantity = quantities[choice.selectedIndex];
      const chosen = filters.map(({ selectedIndex }) => selectedIndex - 1);
      const y = { label: withUnit(quantity), isLog: isLog.checked };
      const curves = curvesAlong(k, sweep, unpack(quantity.values), chosen, quantity.label);
      const { plot } = drawLines({ y, curves, hasPoints: true }, { ...x, label: keyLabel }, holder);
      return { title: `${quantity.label} against ${name}`, plot };
    });
  }
}

/** A curve for each combination of the other keys. `chosen` holds each of those to one value, unless it is -1. */
function curvesAlong(along: number, { keys, places }: Sweep, amounts: number[], chosen: number[], alone: string) {
  const curves = new Map<string, { label: string; frames: number[][] }>();
  for (const [model, place] of places.entries()) {
    const others = keys.flatMap((key, k) => (k === along ? [] : { ...key, at: place[k], wanted: chosen[k] }));
    if (others.some(({ at, wanted }) => wanted >= 0 && wanted !== at)) continue;
    const id = others.map(({ at }) => at).join();
    const label = others.map(({ name, values, at }) => `${name}=${shown(values[at])}`).join(' ') || alone;
    const curve = curves.get(id) ?? { label, frames: [keys[along].values.map(() => Number.NaN)] };
    curves.set(id, curve);
    curve.frames[0][place[along]] = amounts[model];
  }
  // With more curves than colours, only some, evenly spread, are named.
  const stride = Math.ceil(curves.size / PALETTE.length);
  return [...curves.values()].map((curve, i) => (i % stride === 0 ? curve : { ...curve, label: '' }));
}
