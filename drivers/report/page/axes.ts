import type uPlot from 'uplot';
import type { Axis, Packed } from '../model.ts';

export const PLOT_HEIGHT = 320;
/** CSS pixels, roughly. */
export const CHARACTER_WIDTH = 7;

/** Between ticks. uPlot's own end at 1e32. */
const STEPS = Array.from({ length: 141 }, (_, i) => [1, 2, 5].map((digit) => Number(`${digit}e${i - 70}`))).flat();

export function unpack({ base64, scale }: Packed): number[] {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  return Array.from(new Float32Array(bytes.buffer), (value) => value * scale);
}

export function brief(value: number): string {
  const rounded = Number(value.toPrecision(4));
  const isPlain = rounded === 0 || (Math.abs(rounded) >= 0.01 && Math.abs(rounded) < 1e5);
  return isPlain ? `${rounded}` : rounded.toExponential().replace('+', '');
}

/** Logarithmic axes are drawn as linear ones of the logarithm, since uPlot's own fail beyond some thirty decades. */
export const placeOn = ({ isLog }: Axis, value: number): number => (isLog ? Math.log10(value) : value);

export const valueAt = ({ isLog }: Axis, place: number): number => (isLog ? 10 ** place : place);

export function drawnAxis(axis: Axis, isVertical: boolean): uPlot.Axis {
  return {
    label: axis.label,
    size: isVertical ? 62 : 32,
    space: isVertical ? 30 : 70,
    incrs: STEPS,
    grid: { stroke: '#eeeeee' },
    splits(_plot, _index, least, most) {
      if (axis.names) return axis.names.map((_, i) => i);
      const step =
        STEPS.find((size) => (most - least) / size <= 7 && (!axis.isLog || size >= 1 || most - least < 2)) ?? 1;
      const first = Math.ceil(least / step);
      return Array.from({ length: Math.floor(most / step) - first + 1 }, (_, i) => (first + i) * step);
    },
    values: (plot, places) =>
      axis.names?.map((name) => shortened(name, (plot.width - 100) / places.length)) ??
      places.map((place) => brief(Number(valueAt(axis, place).toPrecision(axis.isLog ? 2 : 4)))),
  };
}

/** To fit a width in CSS pixels. Paths differ at their ends, so the end is kept. */
function shortened(name: string, width: number): string {
  const most = Math.max(Math.floor(width / CHARACTER_WIDTH), 2);
  return name.length > most ? `…${name.slice(1 - most)}` : name;
}

/** The plot in a holder may be replaced by another. */
export function keepFitted(holder: HTMLElement, current: () => uPlot): void {
  new ResizeObserver(() =>
    requestAnimationFrame(() => current().setSize({ width: holder.clientWidth, height: current().height })),
  ).observe(holder);
}
