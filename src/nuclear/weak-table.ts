import { MEV_PER_MOLE } from '../constants.ts';
import { lastAtOrBelow } from '../math/cubic-table.ts';
import { fastExp } from '../math/fast-exp.ts';
import { fastLog } from '../math/fast-log.ts';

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

/** The tabulated weak rates of a network: bilinear in T9 and log10(density * Ye), as in XNet, and constant past the edges. */
export class TabulatedRates {
  private readonly reaction: Int32Array;
  private readonly t9Grid = T9_GRID;
  /** At each point of the grid, a value for every reaction. */
  private readonly lnRate: Float64Array;
  private readonly lnMeanEnergy: Float64Array;

  constructor(tables: readonly (WeakTable | undefined)[]) {
    const present = tables.filter((table) => table !== undefined);
    const byPoint = (log10: (table: WeakTable, point: number) => number) =>
      new Float64Array(WEAK_TABLE_SIZE * present.length).map(
        (_, i) => Math.LN10 * log10(present[i % present.length], Math.floor(i / present.length)),
      );
    this.reaction = Int32Array.from(tables.keys()).filter((r) => tables[r] !== undefined);
    this.lnRate = byPoint(({ logRate }, point) => logRate[point]);
    this.lnMeanEnergy = byPoint(({ logRate, logLoss }, point) => logLoss[point] - logRate[point]);
  }

  /** Sets its reactions' rates in 1/s, and their neutrino energies in erg/mol. */
  evaluate(t9: number, electronDensity: number, coefficient: Float64Array, neutrinoEnergy: Float64Array): void {
    const { reaction, t9Grid } = this;
    const heldT9 = Math.min(Math.max(t9, t9Grid[0]), t9Grid[t9Grid.length - 1]);
    const heldDensity = Math.min(Math.max(fastLog(electronDensity) / Math.LN10, 1), DENSITIES) - 1;
    const column = lastAtOrBelow(t9Grid, heldT9);
    const row = Math.min(heldDensity | 0, DENSITIES - 2);
    const corner = (row * t9Grid.length + column) * reaction.length;
    const alongTemperature = (heldT9 - t9Grid[column]) / (t9Grid[column + 1] - t9Grid[column]);
    const alongDensity = heldDensity - row;
    // @simd
    for (let i = 0; i < reaction.length; i++) {
      const lnRate = this.interpolate(this.lnRate, corner + i, alongTemperature, alongDensity);
      const lnMeanEnergy = this.interpolate(this.lnMeanEnergy, corner + i, alongTemperature, alongDensity);
      coefficient[reaction[i]] = fastExp(lnRate);
      neutrinoEnergy[reaction[i]] = fastExp(lnMeanEnergy) * MEV_PER_MOLE;
    }
  }

  private interpolate(values: Float64Array, at: number, alongTemperature: number, alongDensity: number): number {
    const hotter = this.reaction.length;
    const denser = hotter * this.t9Grid.length;
    const low = values[at] + alongTemperature * (values[at + hotter] - values[at]);
    const high = values[at + denser] + alongTemperature * (values[at + denser + hotter] - values[at + denser]);
    return low + alongDensity * (high - low);
  }
}
