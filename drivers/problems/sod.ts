import { z } from 'zod';
import { numberBetween } from '../input/schema.ts';
import { commonKeys, type Problem, section } from './problem.ts';

const side = (density: number, pressure: number) =>
  section({
    density: numberBetween(1e-10, 1e10).default(density).describe('g/cm^3'),
    pressure: numberBetween(1e-10, 1e30).default(pressure).describe('erg/cm^3'),
    velocity: numberBetween(-1e10, 1e10).default(0).describe('cm/s, kept by this end of the tube'),
  });

const schema = z.strictObject({
  ...commonKeys({ zones: 400, fewestZones: 4, endTime: 0.2 }),
  gamma: numberBetween(1.01, 3).default(1.4).describe('Ratio of specific heats'),
  length: numberBetween(1e-10, 1e15).default(1).describe('cm; the two sides meet half way'),
  left: side(1, 1),
  right: side(0.125, 0.1),
});

/** Sod 1978, J. Comput. Phys. 27, 1. */
export const sod: Problem<z.output<typeof schema>> = {
  name: 'sod',
  summary: "A shock tube of ideal gas; by default Sod's",
  schema,
  build({ zones, gamma, length, left, right }, network) {
    const leftZones = Math.floor(zones / 2);
    const position = Float64Array.from({ length: zones + 1 }, (_, face) =>
      face <= leftZones
        ? (length * face) / (2 * leftZones)
        : length - (length * (zones - face)) / (2 * (zones - leftZones)),
    );
    const velocity = position.map((_, face) => (face < leftZones ? left.velocity : right.velocity));
    velocity[leftZones] =
      (left.density * left.velocity + right.density * right.velocity) / (left.density + right.density);
    const massFractions = network.massNumber.map((_, species) => Number(species === 0));
    return {
      geometry: 'planar',
      selfGravity: false,
      inner: 'driven',
      outer: 'driven',
      eos: { kind: 'gamma-law', gamma },
      position,
      velocity,
      zones: Array.from({ length: zones }, (_, i) => {
        const { density, pressure } = i < leftZones ? left : right;
        return { density, energy: pressure / ((gamma - 1) * density), massFractions };
      }),
    };
  },
};
