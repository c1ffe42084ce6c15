import { fastExp } from '../math/fast-exp.ts';
import { fastLog } from '../math/fast-log.ts';
import { withRoomFor } from '../math/growth.ts';
import type { Int } from '../math/int.ts';
import {
  COLDEST,
  DENSEST,
  DENSITY_CELLS,
  DENSITY_STEP,
  electronGrid,
  HALO,
  placeInGrid,
  TEMPERATURE_CELLS,
  TEMPERATURE_STEP,
  THINNEST,
  workOutPoint,
} from './electron-grid.ts';

/** From six equally spaced values to the Hermite cubic between the middle two, with slopes of fourth order. */
const CUBIC_FROM_VALUES = [
  [0, 0, 12, 0, 0, 0],
  [1, -8, 0, 8, -1, 0],
  [-2, 15, -28, 20, -6, 1],
  [1, -7, 16, -16, 7, -1],
].flatMap((row) => row.map((weight) => weight / 12));
const STENCIL = 2 + 2 * HALO;
const PATCH_LENGTH = 32;
const UNFILLED = -1;

/** The places of the two quantities in the table's results. */
export const PRESSURE = 0;
export const ENERGY = 1;

/**
 * The electron-positron gas, as bicubic patches of ln P and ln E with continuous slopes. A patch is computed when it is
 * first needed, from the grid alone, so every thread gets the same numbers.
 */
export class ElectronTable {
  /** Pressure and energy density, erg/cm^3. */
  readonly value = new Float64Array(2);
  /** Their logarithmic derivatives. */
  readonly byDensity = new Float64Array(2);
  readonly byTemperature = new Float64Array(2);

  /** The length of its patches once all are filled. */
  readonly mostRoom = PATCH_LENGTH * DENSITY_CELLS * TEMPERATURE_CELLS;

  private readonly grid = electronGrid();
  private readonly cubicFromValues = Float64Array.from(CUBIC_FROM_VALUES);
  /** Sixteen coefficients a patch, each for ln P and then for ln E; the power of x varies fastest. */
  private patches: Float64Array = new Float64Array(0);
  private readonly startOfPatch = new Int32Array(DENSITY_CELLS * TEMPERATURE_CELLS).fill(UNFILLED);
  private filled: Int = 0;
  /** Scratch for filling one. */
  private readonly alongTemperature = new Float64Array(8);
  private row: Int = 0;
  private alongDensity = Number.NaN;
  private thinning = Number.NaN;

  /** Below its range the gas is taken as proportional to density; radiation outweighs any pairs there. */
  setDensity(electronDensity: number): void {
    const position = fastLog(Math.max(electronDensity * (1 / THINNEST), 1)) * (1 / DENSITY_STEP);
    this.row = Math.min(position | 0, DENSITY_CELLS - 1);
    this.alongDensity = position - this.row;
    this.thinning = electronDensity > DENSEST ? Number.NaN : Math.min(electronDensity * (1 / THINNEST), 1);
  }

  /** Between COLDEST and HOTTEST, at the density last set. */
  evaluate(temperature: number): void {
    const position = fastLog(temperature * (1 / COLDEST)) * (1 / TEMPERATURE_STEP);
    const column = Math.max(Math.min(position | 0, TEMPERATURE_CELLS - 1), 0);
    const cell = this.row * TEMPERATURE_CELLS + column;
    if (this.startOfPatch[cell] === UNFILLED) this.fillPatch(this.row, column);
    const { patches: c, alongDensity: x } = this;
    const start = this.startOfPatch[cell];
    const y = position - column;
    // @simd
    for (let quantity = PRESSURE; quantity < 2; quantity++) {
      // Cubics in x give the coefficients of a cubic in y.
      const at = start + quantity;
      const linear = cubic(c, at + 8, x);
      const quadratic = cubic(c, at + 16, x);
      const third = cubic(c, at + 24, x);
      const byX = slope(c, at, x) + y * (slope(c, at + 8, x) + y * (slope(c, at + 16, x) + y * slope(c, at + 24, x)));
      this.value[quantity] = this.thinning * fastExp(cubic(c, at, x) + y * (linear + y * (quadratic + y * third)));
      this.byDensity[quantity] = byX * (1 / DENSITY_STEP);
      this.byTemperature[quantity] = (linear + y * (2 * quadratic + 3 * y * third)) * (1 / TEMPERATURE_STEP);
    }
  }

  private fillPatch(row: number, column: number): void {
    const { grid, cubicFromValues, alongTemperature } = this;
    const start = this.filled;
    this.filled += PATCH_LENGTH;
    if (this.filled > this.patches.length) this.makeRoom();
    this.patches.fill(0, start, this.filled);
    for (let i = 0; i < STENCIL; i++) {
      alongTemperature.fill(0);
      for (let j = 0; j < STENCIL; j++) {
        const at = placeInGrid(row + i, column + j);
        if (!(grid[at] < Number.POSITIVE_INFINITY)) this.workOut(row + i, column + j);
        for (let k = 0; k < alongTemperature.length; k++)
          alongTemperature[k] += cubicFromValues[STENCIL * (k >> 1) + j] * grid[at + (k & 1)];
      }
      for (let k = 0; k < PATCH_LENGTH; k++)
        this.patches[start + k] +=
          cubicFromValues[STENCIL * ((k >> 1) & 3) + i] * alongTemperature[2 * (k >> 3) + (k & 1)];
    }
    this.startOfPatch[row * TEMPERATURE_CELLS + column] = start;
  }

  /** @host */
  private workOut(row: number, column: number): void {
    workOutPoint(this.grid, row, column);
  }

  /** @host */
  private makeRoom(): void {
    this.patches = withRoomFor(this.filled, this.patches);
  }
}

const cubic = (c: Float64Array, at: number, x: number): number =>
  c[at] + x * (c[at + 2] + x * (c[at + 4] + x * c[at + 6]));

const slope = (c: Float64Array, at: number, x: number): number => c[at + 2] + x * (2 * c[at + 4] + 3 * x * c[at + 6]);
