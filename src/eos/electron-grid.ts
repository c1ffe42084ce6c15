// The electron-positron gas at the points of a grid in density and temperature.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { fermiGas } from './fermi-gas.ts';

/** K */
export const COLDEST = 1e3;
export const HOTTEST = 1e11;
/** Density times Ye, g/cm^3. */
export const THINNEST = 1e-12;
export const DENSEST = 1e12;

/** Temperature needs the finer grid, for the onset of pairs. */
export const DENSITY_STEP = Math.LN10 / 10;
export const TEMPERATURE_STEP = Math.LN10 / 40;
export const DENSITY_CELLS = Math.round(Math.log(DENSEST / THINNEST) / DENSITY_STEP);
export const TEMPERATURE_CELLS = Math.round(Math.log(HOTTEST / COLDEST) / TEMPERATURE_STEP);

/** Points beyond each edge, which give the slopes there. */
export const HALO = 2;
const ROWS = DENSITY_CELLS + 1 + 2 * HALO;
const COLUMNS = TEMPERATURE_CELLS + 1 + 2 * HALO;

/** A build works out every point. Run from its source, each thread works out those that it meets. */
const STORED = new URL('electron-grid.bin', import.meta.url);

let grid: Float64Array | undefined;

/** ln P and then ln E at each point, both in erg/cm^3. They are NaN until the point has been worked out. */
export function electronGrid(): Float64Array {
  grid ??= existsSync(STORED)
    ? new Float64Array(new Uint8Array(readFileSync(STORED)).buffer)
    : new Float64Array(2 * ROWS * COLUMNS).fill(Number.NaN);
  return grid;
}

/** The halo counts in the row and the column. */
export const placeInGrid = (row: number, column: number): number => 2 * (row * COLUMNS + column);

export function workOutPoint(values: Float64Array, row: number, column: number): void {
  const gas = fermiGas(
    THINNEST * Math.exp((row - HALO) * DENSITY_STEP),
    COLDEST * Math.exp((column - HALO) * TEMPERATURE_STEP),
  );
  values.set([Math.log(gas.pressure), Math.log(gas.energyDensity)], placeInGrid(row, column));
}

export function completeGrid(): void {
  const values = electronGrid();
  for (let row = 0; row < ROWS; row++)
    for (let column = 0; column < COLUMNS; column++)
      if (Number.isNaN(values[placeInGrid(row, column)])) workOutPoint(values, row, column);
}

export function storeGrid(): void {
  completeGrid();
  writeFileSync(STORED, electronGrid());
}
