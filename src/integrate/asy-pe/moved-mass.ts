/** The mass fraction by which two sets of abundances differ, over the species that have a mass number above zero. */
export function movedMass(massNumber: Float64Array, from: Float64Array, to: Float64Array): number {
  let mass = 0;
  // @simd
  for (let s = 0; s < massNumber.length; s++) mass += massNumber[s] * Math.abs(to[s] - from[s]);
  return mass;
}
