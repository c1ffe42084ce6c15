import { fastExp } from '../math/fast-exp.ts';
import { fermiGas } from './fermi-gas.ts';

/** K */
export const COLDEST = 1e3;
export const HOTTEST = 1e11;
/** Density times Ye, g/cm^3. */
const THINNEST = 1e-12;
const DENSEST = 1e12;

/** Temperature needs the finer grid, for the onset of pairs. */
const DENSITY_STEP = Math.LN10 / 10;
const TEMPERATURE_STEP = Math.LN10 / 40;
const DENSITY_CELLS = Math.round(Math.log(DENSEST / THINNEST) / DENSITY_STEP);
const TEMPERATURE_CELLS = Math.round(Math.log(HOTTEST / COLDEST) / TEMPERATURE_STEP);

/** From six equally spaced values to the Hermite cubic between the middle two, with slopes of fourth order. */
const CUBIC_FROM_VALUES = [
  [0, 0, 12, 0, 0, 0],
  [1, -8, 0, 8, -1, 0],
  [-2, 15, -28, 20, -6, 1],
  [1, -7, 16, -16, 7, -1],
].map((row) => row.map((weight) => weight / 12));
const STENCIL = 6;
const HALO = 2;

/**
 * The electron-positron gas, as bicubic patches of ln P and ln E with continuous slopes. A patch is computed when it is
 * first needed, from the grid alone, so every thread gets the same numbers and nothing is stored on disk.
 */
export class ElectronTable {
  /** erg/cm^3 */
  pressure = Number.NaN;
  energyDensity = Number.NaN;
  /** Logarithmic derivatives. */
  pressureByDensity = Number.NaN;
  pressureByTemperature = Number.NaN;
  energyByTemperature = Number.NaN;

  private readonly nodes = new Map<number, readonly [number, number]>();
  private readonly patches: (Float64Array | undefined)[] = new Array(DENSITY_CELLS * TEMPERATURE_CELLS).fill(undefined);
  private row = 0;
  private alongDensity = Number.NaN;
  private thinning = Number.NaN;

  /** Below its range the gas is taken as proportional to density; radiation outweighs any pairs there. */
  setDensity(electronDensity: number): void {
    const position = Math.log(Math.max(electronDensity / THINNEST, 1)) / DENSITY_STEP;
    this.row = Math.min(position | 0, DENSITY_CELLS - 1);
    this.alongDensity = position - this.row;
    this.thinning = electronDensity > DENSEST ? Number.NaN : Math.min(electronDensity / THINNEST, 1);
  }

  /** Between COLDEST and HOTTEST, at the density last set. */
  evaluate(temperature: number): void {
    const position = Math.log(temperature / COLDEST) / TEMPERATURE_STEP;
    const column = Math.max(Math.min(position | 0, TEMPERATURE_CELLS - 1), 0);
    const patch = this.patches[this.row * TEMPERATURE_CELLS + column] ?? this.fillPatch(this.row, column);
    const x = this.alongDensity;
    const y = position - column;
    // Cubics in x give the coefficients of a cubic in y.
    const p1 = cubic(patch, 4, x);
    const p2 = cubic(patch, 8, x);
    const p3 = cubic(patch, 12, x);
    const e1 = cubic(patch, 20, x);
    const e2 = cubic(patch, 24, x);
    const e3 = cubic(patch, 28, x);
    const pressureByX =
      slope(patch, 0, x) + y * (slope(patch, 4, x) + y * (slope(patch, 8, x) + y * slope(patch, 12, x)));
    this.pressure = this.thinning * fastExp(cubic(patch, 0, x) + y * (p1 + y * (p2 + y * p3)));
    this.energyDensity = this.thinning * fastExp(cubic(patch, 16, x) + y * (e1 + y * (e2 + y * e3)));
    this.pressureByDensity = pressureByX / DENSITY_STEP;
    this.pressureByTemperature = (p1 + y * (2 * p2 + 3 * y * p3)) / TEMPERATURE_STEP;
    this.energyByTemperature = (e1 + y * (2 * e2 + 3 * y * e3)) / TEMPERATURE_STEP;
  }

  /** Sixteen coefficients of ln P, then of ln E; the power of x varies fastest. */
  private fillPatch(row: number, column: number): Float64Array {
    const patch = new Float64Array(32);
    for (let i = 0; i < STENCIL; i++) {
      const alongTemperature = new Float64Array(8);
      for (let j = 0; j < STENCIL; j++) {
        const node = this.node(row + i, column + j);
        for (let k = 0; k < 8; k++) alongTemperature[k] += CUBIC_FROM_VALUES[k & 3][j] * node[k >> 2];
      }
      for (let k = 0; k < 32; k++) patch[k] += CUBIC_FROM_VALUES[k & 3][i] * alongTemperature[k >> 2];
    }
    this.patches[row * TEMPERATURE_CELLS + column] = patch;
    return patch;
  }

  private node(i: number, j: number): readonly [number, number] {
    const key = i * (TEMPERATURE_CELLS + STENCIL) + j;
    let node = this.nodes.get(key);
    if (!node) {
      const gas = fermiGas(
        THINNEST * Math.exp((i - HALO) * DENSITY_STEP),
        COLDEST * Math.exp((j - HALO) * TEMPERATURE_STEP),
      );
      node = [Math.log(gas.pressure), Math.log(gas.energyDensity)];
      this.nodes.set(key, node);
    }
    return node;
  }
}

const cubic = (c: Float64Array, at: number, x: number): number =>
  c[at] + x * (c[at + 1] + x * (c[at + 2] + x * c[at + 3]));

const slope = (c: Float64Array, at: number, x: number): number => c[at + 1] + x * (2 * c[at + 2] + 3 * x * c[at + 3]);
