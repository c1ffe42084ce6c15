// From one set of zones to another, keeping the mass of every species.
import { type Geometry, zoneVolume } from './geometry.ts';

/** Zones from the centre out. Zone i lies between faces i and i + 1. */
export interface Profile {
  /** At the faces: cm and cm/s. */
  readonly position: Float64Array;
  readonly velocity: Float64Array;
  readonly density: Float64Array;
  readonly temperature: Float64Array;
  readonly massFractions: readonly Float64Array[];
}

export const massesOf = (
  { position, density }: Pick<Profile, 'position' | 'density'>,
  geometry: Geometry,
): Float64Array => density.map((value, i) => value * zoneVolume(geometry, position[i], position[i + 1]));

/** Each face takes the momentum of the half zones beside it, as in LagrangianHydro. The innermost is a wall. */
export function velocitiesAtFaces(ofZones: ArrayLike<number>, mass: Float64Array): Float64Array {
  return Float64Array.from({ length: mass.length + 1 }, (_, face) => {
    if (face === 0 || face === mass.length) return face === 0 ? 0 : ofZones[face - 1];
    return (mass[face - 1] * ofZones[face - 1] + mass[face] * ofZones[face]) / (mass[face - 1] + mass[face]);
  });
}

/**
 * Onto faces that span the same range. Temperatures are averaged by mass. Averaging the internal energy instead would
 * turn the degenerate electrons' spread of energies into heat, and could light the star.
 */
export function remapped(old: Profile, position: Float64Array, geometry: Geometry): Profile {
  const zones = position.length - 1;
  const [mass, heat, momentum] = [0, 1, 2].map(() => new Float64Array(zones));
  const species = Array.from({ length: zones }, () => new Float64Array(old.massFractions[0].length));
  let [from, to] = [0, 0];
  while (from < old.density.length && to < zones) {
    const [start, end] = [old.position[from], old.position[from + 1]];
    const [inner, outer] = [Math.max(start, position[to]), Math.min(end, position[to + 1])];
    // The piece's middle in volume, from -1/2 to 1/2 across the old zone.
    const volume = zoneVolume(geometry, inner, outer);
    const offset = (zoneVolume(geometry, start, inner) + volume / 2) / zoneVolume(geometry, start, end) - 0.5;
    const piece = (old.density[from] + offset * densityRise(old, from)) * volume;
    const share = ((inner + outer) / 2 - start) / (end - start);
    mass[to] += piece;
    heat[to] += piece * old.temperature[from];
    momentum[to] += piece * ((1 - share) * old.velocity[from] + share * old.velocity[from + 1]);
    for (let s = 0; s < species[to].length; s++) species[to][s] += piece * old.massFractions[from][s];
    if (end <= position[to + 1]) from++;
    else to++;
  }
  return {
    position,
    velocity: velocitiesAtFaces(
      momentum.map((value, i) => value / mass[i]),
      mass,
    ),
    density: mass.map((value, i) => value / zoneVolume(geometry, position[i], position[i + 1])),
    temperature: heat.map((value, i) => value / mass[i]),
    massFractions: species.map((masses, i) => masses.map((value) => value / mass[i])),
  };
}

/** Across a zone, with the limiter of van Leer (1977, J. Comput. Phys. 23, 276), so that no new extreme appears. */
function densityRise({ position, density }: Profile, i: number): number {
  if (i === 0 || i === density.length - 1) return 0;
  const [below, above] = [density[i] - density[i - 1], density[i + 1] - density[i]];
  if (below * above <= 0) return 0;
  const widthOf = (zone: number) => position[zone + 1] - position[zone];
  const central = ((below + above) * widthOf(i)) / (widthOf(i - 1) / 2 + widthOf(i) + widthOf(i + 1) / 2);
  return Math.sign(central) * Math.min(Math.abs(central), 2 * Math.abs(below), 2 * Math.abs(above));
}
