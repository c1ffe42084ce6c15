import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BandLu } from '../../../src/math/band-lu.ts';
import { CubicTable } from '../../../src/math/cubic-table.ts';
import { fastExp } from '../../../src/math/fast-exp.ts';
import { fastLog } from '../../../src/math/fast-log.ts';
import { gaussLegendre } from '../../../src/math/gauss-legendre.ts';
import { power } from '../../../src/math/power.ts';
import { SmallLu } from '../../../src/math/small-lu.ts';

const SEEDED = { seed: 1, numRuns: 200 };
const unit = fc.integer({ min: -1000, max: 1000 }).map((n) => n / 1000);

test('fastExp agrees with Math.exp over its range, and is finite beyond it', () => {
  for (let x = -229.99; x < 230; x += 0.0137) expect(Math.abs(fastExp(x) / Math.exp(x) - 1)).toBeLessThan(1e-12);
  expect(fastExp(-1e4)).toBe(0);
  expect(fastExp(1e4)).toBe(fastExp(230));
});

test('fastLog agrees with Math.log, near 1 too', () => {
  const near1 = [1 - 1e-9, 1 + 1e-9, Math.SQRT2, Math.SQRT1_2];
  for (const x of [...near1, ...Array.from({ length: 9999 }, (_, i) => 1.1371 ** (i - 4999.5))])
    expect(Math.abs(fastLog(x) / Math.log(x) - 1)).toBeLessThan(1e-15);
});

test('an n-point Gauss rule integrates x^(2n - 1) exactly', () => {
  const { nodes, weights } = gaussLegendre(12);
  expect(nodes.reduce((sum, x, i) => sum + weights[i] * x ** 23, 0)).toBeCloseTo(1 / 24, 14);
});

test('a cubic table reproduces a cubic, and holds its end values', () => {
  const cubic = (x) => 2 - x + 3 * x ** 2 - 0.5 * x ** 3;
  const table = new CubicTable(Float64Array.of(0, 1, 2.5, 4), 1, { sample: (x, values) => values.set([cubic(x)]) });
  for (const x of [-1, 0.3, 3.9, 1, 7]) {
    table.evaluate(x);
    expect(table.value[0]).toBeCloseTo(cubic(Math.min(Math.max(x, 0), 4)), 11);
  }
});

test('the band LU solves diagonally dominant systems of any pattern', () => {
  const size = 12;
  const index = fc.nat(size - 1);
  fc.assert(
    fc.property(fc.array(fc.tuple(index, index, unit), { maxLength: 40 }), (offDiagonal) => {
      const entries = [...offDiagonal, ...Array.from({ length: size }, (_, i) => [i, i, 50])];
      const lu = new BandLu(size);
      lu.clear(size - 2, size);
      for (const [row, column] of entries) lu.include(row, column);
      lu.layOut();
      const vector = new Float64Array(size);
      for (const [row, column, value] of entries) {
        lu.values[lu.placeOf(row, column)] += value;
        vector[row] += value * (column + 1);
      }
      lu.factor();
      lu.solve(vector);
      for (let i = 0; i < size; i++) expect(vector[i]).toBeCloseTo(i + 1, 10);
    }),
    SEEDED,
  );
});

test('the small LU pivots, whatever the scale of the rows', () => {
  const matrix = Float64Array.of(1e-18, 1, 2, 0, 3e20, 1e20, 1e20, 0, 1e-30, 5e-30, 1e-30, 0);
  const vector = Float64Array.of(8, 8e20, 14e-30);
  const lu = new SmallLu(4);
  lu.factor(matrix, 0, 3);
  lu.solve(vector, 0);
  for (let i = 0; i < 3; i++) expect(vector[i]).toBeCloseTo(i + 1, 10);
});

test('power is exact for whole powers of ten, and within 1e-14 of the operator elsewhere', () => {
  for (let exponent = -22; exponent <= 22; exponent++) expect(power(10, exponent)).toBe(Number(`1e${exponent}`));
  expect([power(0, 5 / 3), power(0, 0), power(10, -Infinity), power(10, Number.NaN)]).toEqual([0, 1, 0, Number.NaN]);
  const check = (x, y) => Math.abs(power(x, y) / x ** y - 1) < 1e-14;
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  fc.assert(fc.property(between(1e-8, 1e8), between(-20, 20), check), { seed: 1 });
});
