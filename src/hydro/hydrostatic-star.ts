import { GRAVITATION } from '../constants.ts';
import { type Eos, Matter } from '../eos/eos.ts';
import { findRoot } from '../math/find-root.ts';
import { faceArea, zoneVolume } from './geometry.ts';

export interface Star {
  /** Of the faces, cm. */
  readonly position: Float64Array;
  readonly density: Float64Array;
  /** Of each zone, g. */
  readonly mass: Float64Array;
}

/** Gives `matter` the temperature and composition of the shell between two enclosed masses, in g. */
export type Stratification = (inner: number, outer: number, matter: Matter) => void;

/** g/cm^3. Below, a white dwarf is hardly degenerate; above, it would collapse by electron capture. */
const LEAST_CENTRAL_DENSITY = 1e5;
export const MOST_CENTRAL_DENSITY = 1e10;
/** cm. Every white dwarf lies between these. */
const SMALLEST_RADIUS = 1e7;
const LARGEST_RADIUS = 1e11;
/** An isothermal atmosphere has no edge, so zones fine enough to resolve it end at this share of the central density. */
export const THINNEST = 1e-6;

/**
 * A star in zones of equal width, with vacuum outside. It balances the discrete forces of LagrangianHydro rather than
 * the differential equation, so it stays at rest there.
 */
export function hydrostaticStar(eos: Eos, layers: Stratification, centralDensity: number, zones: number): Star {
  const density = new Float64Array(zones).fill(centralDensity);
  let tooNarrow = SMALLEST_RADIUS / zones;
  let tooWide = LARGEST_RADIUS / zones;
  while (tooWide / tooNarrow > 1 + 1e-7) {
    const width = Math.sqrt(tooNarrow * tooWide);
    if (fillsAllZones(eos, layers, width, density)) tooNarrow = width;
    else tooWide = width;
  }
  fillsAllZones(eos, layers, tooNarrow, density);
  const position = Float64Array.from({ length: zones + 1 }, (_, face) => face * tooNarrow);
  const mass = density.map((value, i) => value * zoneVolume('spherical', position[i], position[i + 1]));
  return { position, density, mass };
}

/** The star of this mass in g, or undefined if no central density in range gives it. */
export function starOfMass(eos: Eos, layers: Stratification, mass: number, zones: number): Star | undefined {
  const starAt = (lnDensity: number) => hydrostaticStar(eos, layers, Math.exp(lnDensity), zones);
  const excess = (lnDensity: number) => starAt(lnDensity).mass.reduce((sum, zoneMass) => sum + zoneMass) / mass - 1;
  const densest = Math.log(MOST_CENTRAL_DENSITY);
  // A warm star that is hardly degenerate has a vast envelope, so its mass first falls as its centre gets denser.
  let thinnest = Math.log(LEAST_CENTRAL_DENSITY);
  while (thinnest + 1 < densest && excess(thinnest) > 0) thinnest++;
  const lnDensity = findRoot(excess, thinnest, densest, 1e-6);
  return lnDensity === undefined ? undefined : starAt(lnDensity);
}

/** Fills in the densities from the centre out. True if the star goes on past the last zone. */
function fillsAllZones(eos: Eos, layers: Stratification, width: number, density: Float64Array): boolean {
  const matter = new Matter();
  const weigh = (inner: number, volume: number): void => {
    layers(inner, inner + matter.density * volume, matter);
    eos.fromTemperature(matter);
  };
  let enclosed = 0;
  let volume = zoneVolume('spherical', 0, width);
  matter.density = density[0];
  weigh(enclosed, volume);
  for (let i = 0; i < density.length; i++) {
    const face = (i + 1) * width;
    enclosed += density[i] * volume;
    const weightPerMass = (GRAVITATION * enclosed) / (face * face * faceArea('spherical', face));
    const pressureAtFace = matter.pressure - (weightPerMass * density[i] * volume) / 2;
    if (pressureAtFace <= 0) return false;
    if (i + 1 === density.length) break;

    // Newton's method, from above, on P(density) + the weight of half the next zone = the pressure at its face.
    volume = zoneVolume('spherical', face, face + width);
    const weightPerDensity = (weightPerMass * volume) / 2;
    for (let iteration = 0; iteration < 100; iteration++) {
      const excess = matter.pressure + weightPerDensity * matter.density - pressureAtFace;
      if (Math.abs(excess) < 1e-11 * pressureAtFace) break;
      const next = matter.density - excess / (isothermalStiffness(matter) + weightPerDensity);
      matter.density = Math.max(next, matter.density / 10);
      weigh(enclosed, volume);
    }
    density[i + 1] = matter.density;
    if (matter.density < THINNEST * density[0]) return false;
  }
  return true;
}

const isothermalStiffness = ({ soundSpeed, gruneisen, heatCapacity, temperature }: Matter): number =>
  soundSpeed * soundSpeed - gruneisen * gruneisen * heatCapacity * temperature;
