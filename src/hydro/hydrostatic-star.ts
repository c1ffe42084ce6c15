import { GRAVITATION } from '../constants.ts';
import type { Eos, Matter } from '../eos/eos.ts';
import { faceArea, zoneVolume } from './geometry.ts';

export interface Star {
  /** Of the faces, cm. */
  readonly position: Float64Array;
  readonly density: Float64Array;
}

/** cm. Every white dwarf lies between these. */
const SMALLEST_RADIUS = 1e7;
const LARGEST_RADIUS = 1e11;
/** An isothermal atmosphere has no edge, so zones fine enough to resolve it end at this share of the central density. */
const THINNEST = 1e-6;

/**
 * An isothermal, uniform star in zones of equal width, with vacuum outside. It balances the discrete forces of
 * LagrangianHydro rather than the differential equation, so it stays at rest there.
 * `matter` gives the central density, the temperature and the composition, and is then used as scratch.
 */
export function hydrostaticStar(eos: Eos, matter: Matter, zones: number): Star {
  const density = new Float64Array(zones);
  density[0] = matter.density;
  let tooNarrow = SMALLEST_RADIUS / zones;
  let tooWide = LARGEST_RADIUS / zones;
  while (tooWide / tooNarrow > 1 + 1e-12) {
    const width = Math.sqrt(tooNarrow * tooWide);
    if (fillsAllZones(eos, matter, width, density)) tooNarrow = width;
    else tooWide = width;
  }
  fillsAllZones(eos, matter, tooNarrow, density);
  return { position: Float64Array.from({ length: zones + 1 }, (_, face) => face * tooNarrow), density };
}

/** Fills in the densities from the centre out. True if the star goes on past the last zone. */
function fillsAllZones(eos: Eos, matter: Matter, width: number, density: Float64Array): boolean {
  let enclosed = 0;
  matter.density = density[0];
  eos.fromTemperature(matter);
  for (let i = 0; i < density.length; i++) {
    const face = (i + 1) * width;
    const mass = density[i] * zoneVolume('spherical', face - width, face);
    enclosed += mass;
    const weightPerMass = (GRAVITATION * enclosed) / (face * face * faceArea('spherical', face));
    const pressureAtFace = matter.pressure - (weightPerMass * mass) / 2;
    if (pressureAtFace <= 0) return false;
    if (i + 1 === density.length) break;
    const weightPerDensity = (weightPerMass * zoneVolume('spherical', face, face + width)) / 2;
    density[i + 1] = densityHeldUpBy(pressureAtFace, weightPerDensity, eos, matter);
    if (density[i + 1] < THINNEST * density[0]) return false;
  }
  return true;
}

/** Solves P(density) + weightPerDensity * density = pressure by Newton's method, from above. */
function densityHeldUpBy(pressure: number, weightPerDensity: number, eos: Eos, matter: Matter): number {
  for (let iteration = 0; iteration < 100; iteration++) {
    const { density, soundSpeed, gruneisen, heatCapacity, temperature } = matter;
    const excess = matter.pressure + weightPerDensity * density - pressure;
    if (Math.abs(excess) < 1e-11 * pressure) break;
    const isothermalStiffness = soundSpeed ** 2 - gruneisen ** 2 * heatCapacity * temperature;
    matter.density = Math.max(density - excess / (isothermalStiffness + weightPerDensity), density / 10);
    eos.fromTemperature(matter);
  }
  return matter.density;
}
