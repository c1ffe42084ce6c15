import { MEV_PER_MOLE } from '../constants.ts';
import { fastExp } from '../math/fast-exp.ts';
import { fastLog } from '../math/fast-log.ts';
import type { Subset } from '../math/subset.ts';

/** The points at which a weak rate is tabulated, each in rising order. */
export interface WeakGrid {
  /** In units of 1e9 K. */
  readonly t9: readonly number[];
  /** log10(density * Ye), in g/cm^3. */
  readonly logDensity: readonly number[];
  /** Whether the logarithm of a rate is interpolated in ln T, as in pynucastro, or in T, as in XNet. */
  readonly isLogarithmic: boolean;
}

/** The rate at which one nuclide turns into another, summed over all channels. Temperature varies fastest. */
export interface WeakTable {
  readonly grid: WeakGrid;
  /** log10 of the rate in 1/s. */
  readonly logRate: Float64Array;
  /** log10 of the energy that neutrinos carry off, MeV/s. */
  readonly logLoss: Float64Array;
}

/** The weak tables of a network, laid end to end. */
export class PackedWeakTables {
  /** The reactions that have tables, grid after grid. Those on grid g start at `firstReaction[g]`. */
  readonly reaction: Int32Array;
  readonly firstReaction: Int32Array;
  /** The temperatures of grid g start at `firstKnot[2g]`, and its densities at `firstKnot[2g + 1]`. */
  readonly knots: Float64Array;
  readonly firstKnot: Int32Array;
  readonly isLogarithmic: Uint8Array;
  /** From `firstValue[g]` on: at each point of grid g, a value for each of its reactions. */
  readonly lnRate: Float64Array;
  readonly lnMeanEnergy: Float64Array;
  readonly firstValue: Int32Array;

  /** `tables` has an entry for each reaction of the network. */
  constructor(tables: readonly (WeakTable | undefined)[]) {
    const families = byGrid(tables);
    const axes = families.flatMap(({ grid }) => [
      grid.isLogarithmic ? grid.t9.map(Math.log) : grid.t9,
      grid.logDensity,
    ]);
    this.reaction = Int32Array.from(families.flatMap(({ reactions }) => reactions));
    this.firstReaction = startsOf(families.map(({ reactions }) => reactions.length));
    this.knots = Float64Array.from(axes.flat());
    this.firstKnot = startsOf(axes.map(({ length }) => length));
    this.isLogarithmic = Uint8Array.from(families, ({ grid }) => Number(grid.isLogarithmic));
    this.firstValue = startsOf(families.map(({ members }) => members.length * members[0].logRate.length));
    this.lnRate = new Float64Array(this.firstValue[families.length]);
    this.lnMeanEnergy = new Float64Array(this.lnRate.length);
    families.forEach(({ members }, g) => {
      members.forEach(({ logRate, logLoss }, i) => {
        for (let point = 0, at = this.firstValue[g] + i; point < logRate.length; point++, at += members.length) {
          this.lnRate[at] = Math.LN10 * logRate[point];
          this.lnMeanEnergy[at] = Math.LN10 * (logLoss[point] - logRate[point]);
        }
      });
    });
  }
}

/** The tabulated rates among some reactions: bilinear in the logarithm of the rate, and constant past a table's edges. */
export class TabulatedRates {
  private readonly tables: PackedWeakTables;
  private readonly reactions: Subset;
  /** For each table in use, grid after grid: its number on its grid, and its reaction's place in the subset. */
  private readonly numberOnGrid: Int32Array;
  private readonly place: Int32Array;
  private readonly firstInUse: Int32Array;
  /** Set by `locate`: how far through its interval the value lies, from 0 to 1. */
  private fraction = 0;

  constructor(tables: PackedWeakTables, reactions: Subset) {
    this.tables = tables;
    this.reactions = reactions;
    this.numberOnGrid = new Int32Array(tables.reaction.length);
    this.place = new Int32Array(tables.reaction.length);
    this.firstInUse = new Int32Array(tables.firstReaction.length);
  }

  /** Call at first, and when the subset of reactions has changed. */
  renumber(): void {
    const { reaction, firstReaction, isLogarithmic } = this.tables;
    for (let g = 0, used = 0; g < isLogarithmic.length; g++) {
      for (let i = firstReaction[g]; i < firstReaction[g + 1]; i++) {
        if (!this.reactions.has(reaction[i])) continue;
        this.numberOnGrid[used] = i - firstReaction[g];
        this.place[used++] = this.reactions.placeOf[reaction[i]];
      }
      this.firstInUse[g + 1] = used;
    }
  }

  /** Sets its reactions' rates in 1/s, and their neutrino energies in erg/mol. */
  evaluate(t9: number, electronDensity: number, coefficient: Float64Array, neutrinoEnergy: Float64Array): void {
    const { tables, firstInUse, place } = this;
    const { firstReaction, firstKnot, isLogarithmic } = tables;
    const logDensity = fastLog(electronDensity) / Math.LN10;
    for (let g = 0; g < isLogarithmic.length; g++) {
      const column = this.locate(2 * g, isLogarithmic[g] ? fastLog(t9) : t9);
      const alongTemperature = this.fraction;
      const row = this.locate(2 * g + 1, logDensity);
      const alongDensity = this.fraction;
      const hotter = firstReaction[g + 1] - firstReaction[g];
      const denser = hotter * (firstKnot[2 * g + 1] - firstKnot[2 * g]);
      const corner = tables.firstValue[g] + row * denser + column * hotter;
      const end = firstInUse[g + 1];
      // @simd
      for (let i = firstInUse[g]; i < end; i++) {
        const at = corner + this.numberOnGrid[i];
        const lnRate = bilinear(tables.lnRate, at, hotter, denser, alongTemperature, alongDensity);
        const lnMeanEnergy = bilinear(tables.lnMeanEnergy, at, hotter, denser, alongTemperature, alongDensity);
        coefficient[place[i]] = fastExp(lnRate);
        neutrinoEnergy[place[i]] = fastExp(lnMeanEnergy) * MEV_PER_MOLE;
      }
    }
  }

  /** The interval of an axis that holds x, or the nearest one. */
  private locate(axis: number, x: number): number {
    const { knots, firstKnot } = this.tables;
    const first = firstKnot[axis];
    let low = first;
    let high = firstKnot[axis + 1] - 1;
    const held = Math.min(Math.max(x, knots[low]), knots[high]);
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (knots[middle] <= held) low = middle;
      else high = middle;
    }
    this.fraction = (held - knots[low]) / (knots[high] - knots[low]);
    return low - first;
  }
}

/** Between the values at `at`, at one stride further in x, and at one stride further in y. */
function bilinear(values: Float64Array, at: number, xStride: number, yStride: number, x: number, y: number): number {
  const low = values[at] + x * (values[at + xStride] - values[at]);
  const high = values[at + yStride] + x * (values[at + yStride + xStride] - values[at + yStride]);
  return low + y * (high - low);
}

function byGrid(tables: readonly (WeakTable | undefined)[]) {
  const families = new Map<string, { grid: WeakGrid; reactions: number[]; members: WeakTable[] }>();
  tables.forEach((table, r) => {
    if (!table) return;
    const key = JSON.stringify(table.grid);
    const family = families.get(key) ?? { grid: table.grid, reactions: [], members: [] };
    families.set(key, family);
    family.reactions.push(r);
    family.members.push(table);
  });
  return [...families.values()];
}

/** Where each of some blocks starts when they are laid end to end, and then where the last one ends. */
function startsOf(lengths: readonly number[]): Int32Array {
  const starts = new Int32Array(lengths.length + 1);
  lengths.forEach((length, i) => {
    starts[i + 1] = starts[i] + length;
  });
  return starts;
}
