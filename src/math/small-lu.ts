import type { Int } from './int.ts';

/** Gaussian elimination with partial pivoting, for a dense system of a few unknowns whose rows differ widely in scale. */
export class SmallLu {
  private readonly stride: number;
  private readonly factors: Float64Array;
  private readonly pivotRow: Int32Array;
  private readonly rowScale: Float64Array;
  private size: Int = 0;

  /** `stride` is the largest size, and the distance between rows of the matrices to be factored. */
  constructor(stride: number) {
    this.stride = stride;
    this.factors = new Float64Array(stride * stride);
    this.pivotRow = new Int32Array(stride);
    this.rowScale = new Float64Array(stride);
  }

  factor(matrix: Float64Array, offset: number, size: number): void {
    const { stride, factors, rowScale } = this;
    this.size = size;
    for (let i = 0; i < size; i++) {
      rowScale[i] = 1 / matrix[offset + stride * i + i];
      for (let j = 0; j < size; j++) factors[stride * i + j] = matrix[offset + stride * i + j] * rowScale[i];
    }
    for (let k = 0; k < size; k++) {
      this.pivot(k);
      for (let i = k + 1; i < size; i++) {
        const multiplier = factors[stride * i + k] / factors[stride * k + k];
        factors[stride * i + k] = multiplier;
        for (let j = k + 1; j < size; j++) factors[stride * i + j] -= multiplier * factors[stride * k + j];
      }
    }
  }

  /** Replaces the right-hand side, which starts at `offset`, by the solution. */
  solve(vector: Float64Array, offset: number): void {
    const { stride, factors, size } = this;
    for (let i = 0; i < size; i++) vector[offset + i] *= this.rowScale[i];
    for (let i = 0; i < size; i++) {
      let sum = vector[offset + this.pivotRow[i]];
      vector[offset + this.pivotRow[i]] = vector[offset + i];
      for (let j = 0; j < i; j++) sum -= factors[stride * i + j] * vector[offset + j];
      vector[offset + i] = sum;
    }
    for (let i = size - 1; i >= 0; i--) {
      let sum = vector[offset + i];
      for (let j = i + 1; j < size; j++) sum -= factors[stride * i + j] * vector[offset + j];
      vector[offset + i] = sum / factors[stride * i + i];
    }
  }

  private pivot(k: number): void {
    const { stride, factors, size } = this;
    let best = k;
    for (let i = k + 1; i < size; i++) {
      if (Math.abs(factors[stride * i + k]) > Math.abs(factors[stride * best + k])) best = i;
    }
    this.pivotRow[k] = best;
    for (let j = 0; j < size && best !== k; j++) {
      const held = factors[stride * k + j];
      factors[stride * k + j] = factors[stride * best + j];
      factors[stride * best + j] = held;
    }
  }
}
