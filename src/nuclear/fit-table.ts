import { CubicTable, cubicThrough, lastAtOrBelow, SAMPLED_AT } from '../math/cubic-table.ts';
import { withRoomFor } from '../math/growth.ts';
import type { Int } from '../math/int.ts';
import type { Subset } from '../math/subset.ts';
import type { Fits } from './fits.ts';

/** ln of the rates of some reactions against ln T. */
export interface FitTable {
  /** Set by `evaluate`, for each place in the subset of reactions. */
  readonly value: Float64Array;
  readonly slope: Float64Array;
  evaluate(lnTemperature: number): void;
}

/** For a subset that always has all the reactions. */
export function tabulateFits(fits: Fits, reactions: number): CubicTable {
  return new CubicTable(fits.edges, reactions, (lnTemperature, lnRates) => {
    const lnRateOf = fits.at(lnTemperature);
    for (let r = 0; r < reactions; r++) lnRates[r] = lnRateOf(r);
  });
}

const UNFILLED = 0;
const NO_CELL = -1;

/**
 * For a subset that changes. A reaction's cubic in a cell is found when both are first needed together, so a large
 * library costs no more than the part of it that burns use.
 */
export class SparseFitTable implements FitTable {
  readonly value: Float64Array;
  readonly slope: Float64Array;

  private readonly fits: Fits;
  private readonly reactions: Subset;
  /** Each reaction that has been used has a row of `starts`, which tells where its cubic in each cell lies. */
  private readonly rowOf: Int32Array;
  private starts: Int32Array = new Int32Array(0);
  private coefficients: Float64Array = new Float64Array(0);
  /** Both begin past UNFILLED. */
  private startsUsed: Int = 1;
  private coefficientsUsed: Int = 4;
  /** For each place in the subset: where its cubic in the current cell lies. */
  private readonly current: Int32Array;
  private cell: Int = NO_CELL;

  constructor(fits: Fits, reactions: Subset) {
    const { length } = reactions.member;
    this.value = new Float64Array(length);
    this.slope = new Float64Array(length);
    this.fits = fits;
    this.reactions = reactions;
    this.rowOf = new Int32Array(length);
    this.current = new Int32Array(length);
  }

  /** Call when the subset has changed. */
  renumber(): void {
    const { member, count } = this.reactions;
    this.cell = NO_CELL;
    for (let i = 0; i < count; i++) {
      if (this.rowOf[member[i]] !== UNFILLED) continue;
      this.rowOf[member[i]] = this.startsUsed;
      this.startsUsed += this.fits.edges.length;
    }
    if (this.startsUsed > this.starts.length) this.makeRoomForRows();
  }

  /** The temperature is held to the table's range. */
  evaluate(lnTemperature: number): void {
    const { value, slope, current } = this;
    const { edges } = this.fits;
    const held = Math.min(Math.max(lnTemperature, edges[0]), edges[edges.length - 1]);
    const isInCell = this.cell !== NO_CELL && held >= edges[this.cell] && held < edges[this.cell + 1];
    if (!isInCell) this.enter(lastAtOrBelow(edges, held));
    const c = this.coefficients;
    const offset = held - edges[this.cell];
    // @simd
    for (let i = 0; i < this.reactions.count; i++) {
      const at = current[i];
      const linear = c[at + 1];
      const quadratic = c[at + 2];
      const cubic = c[at + 3] * offset;
      value[i] = c[at] + offset * (linear + offset * (quadratic + cubic));
      slope[i] = linear + offset * (2 * quadratic + 3 * cubic);
    }
  }

  private enter(cell: number): void {
    if (cell === this.cell) return;
    const { member, count } = this.reactions;
    const { starts, rowOf, current } = this;
    let missing = 0;
    for (let i = 0; i < count; i++) {
      current[i] = starts[rowOf[member[i]] + cell];
      if (current[i] === UNFILLED) missing++;
    }
    this.cell = cell;
    if (missing > 0) this.fill(missing);
  }

  /** @host */
  private fill(missing: number): void {
    const { cell, fits, current, rowOf, starts } = this;
    const { member, count } = this.reactions;
    let at = this.coefficientsUsed;
    this.coefficientsUsed += 4 * missing;
    if (this.coefficientsUsed > this.coefficients.length)
      this.coefficients = withRoomFor(this.coefficientsUsed, this.coefficients);
    const { coefficients } = this;
    const width = fits.edges[cell + 1] - fits.edges[cell];
    const [a, b, c, d] = SAMPLED_AT.map((share) => fits.at(fits.edges[cell] + share * width));
    for (let i = 0; i < count; i++) {
      if (current[i] !== UNFILLED) continue;
      const r = member[i];
      cubicThrough(a(r), b(r), c(r), d(r), width, coefficients, at, 1);
      current[i] = starts[rowOf[r] + cell] = at;
      at += 4;
    }
  }

  /** @host */
  private makeRoomForRows(): void {
    this.starts = withRoomFor(this.startsUsed, this.starts);
  }
}
