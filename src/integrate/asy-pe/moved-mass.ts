/** The mass fraction by which two sets of abundances differ, over those of the first `size` species whose mass number is not zero. */
export function movedMass(massNumber: Float64Array, from: Float64Array, to: Float64Array, size: number): number {
  let mass = 0;
  // @simd
  for (let s = 0; s < size; s++) mass += massNumber[s] * Math.abs(to[s] - from[s]);
  return mass;
}
