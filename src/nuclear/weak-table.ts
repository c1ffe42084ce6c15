import { lastAtOrBelow } from '../math/cubic-table.ts';

/** A weak rate on the grid of Fuller, Fowler and Newman (1982). Temperature varies fastest. */
export interface WeakTable {
  /** log10 of the rate in 1/s. */
  readonly logRate: Float64Array;
  /** log10 of the energy that neutrinos carry off, MeV/s. */
  readonly logLoss: Float64Array;
}

const T9_GRID = Float64Array.of(0.01, 0.1, 0.2, 0.4, 0.7, 1, 1.5, 2, 3, 5, 10, 30, 100);
/** log10(density * Ye) runs from 1 to this in steps of 1. */
const DENSITIES = 11;

export const WEAK_TABLE_SIZE = T9_GRID.length * DENSITIES;

/** A place on the grid that all tables share. Beyond an edge it stays at that edge. */
export class WeakGridPoint {
  private corner = 0;
  private alongTemperature = 0;
  private alongDensity = 0;

  moveTo(t9: number, logElectronDensity: number): void {
    const heldT9 = Math.min(Math.max(t9, T9_GRID[0]), T9_GRID[T9_GRID.length - 1]);
    const heldDensity = Math.min(Math.max(logElectronDensity, 1), DENSITIES) - 1;
    const column = lastAtOrBelow(T9_GRID, heldT9);
    const row = Math.min(Math.floor(heldDensity), DENSITIES - 2);
    this.corner = row * T9_GRID.length + column;
    this.alongTemperature = (heldT9 - T9_GRID[column]) / (T9_GRID[column + 1] - T9_GRID[column]);
    this.alongDensity = heldDensity - row;
  }

  /** Bilinear in T9 and log10(density * Ye), as in XNet. */
  interpolate(values: Float64Array): number {
    const { corner, alongTemperature } = this;
    const above = corner + T9_GRID.length;
    const low = values[corner] + alongTemperature * (values[corner + 1] - values[corner]);
    const high = values[above] + alongTemperature * (values[above + 1] - values[above]);
    return low + this.alongDensity * (high - low);
  }
}
