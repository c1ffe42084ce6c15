// What the problems that start from a white dwarf share.
import type * as z from 'zod';
import { SOLAR_MASS } from '../../src/constants.ts';
import type { Matter } from '../../src/eos/eos.ts';
import { StellarEos } from '../../src/eos/stellar.ts';
import { InputError } from '../../src/errors.ts';
import { hydrostaticStar, MOST_CENTRAL_DENSITY, type Star, starOfMass } from '../../src/hydro/hydrostatic-star.ts';
import type { Network } from '../../src/nuclear/network.ts';
import { loadComposition, type Warn } from '../input/composition.ts';
import { numberBetween } from '../input/schema.ts';
import { compositionKey, type InitialModel, section } from './problem.ts';

export const starTemperatureKey = numberBetween(1e5, 1e8).default(1e7).describe('The same throughout, K');

export const starKeys = (centralDensity: number, mass: number) =>
  section({
    central_density: numberBetween(1e6, MOST_CENTRAL_DENSITY)
      .default(centralDensity)
      .describe(`g/cm^3; the default gives ${mass} solar masses`),
    mass: numberBetween(0.2, 1.46)
      .optional()
      .meta({ description: 'Solar masses, in place of central_density', examples: [mass] }),
    temperature: starTemperatureKey,
    composition: compositionKey(),
  });

export const STAR_ALTERNATIVES = ['star.central_density', 'star.mass'] as const;

/** The mass fractions of the shell between two enclosed masses, in g. */
type Layers = (inner: number, outer: number) => Float64Array;

/** An isothermal star at rest, of a mass in solar masses or else of a central density. */
export function starModel(
  size: { readonly mass: number } | { readonly centralDensity: number },
  temperature: number,
  layers: Layers,
  zones: number,
  network: Network,
): InitialModel {
  let described: Float64Array | undefined;
  let abundances: Float64Array;
  const describe = (inner: number, outer: number, matter: Matter): void => {
    const massFractions = layers(inner, outer);
    if (massFractions !== described) abundances = network.abundancesOf(massFractions);
    described = massFractions;
    network.describeComposition(abundances, matter);
    matter.temperature = temperature;
  };
  const eos = new StellarEos();
  const star: Star | undefined =
    'mass' in size
      ? starOfMass(eos, describe, size.mass * SOLAR_MASS, zones)
      : hydrostaticStar(eos, describe, size.centralDensity, zones);
  if (!star) {
    throw new InputError(
      'no white dwarf of this composition and temperature has that mass; the limit is about 5.7 Ye^2 solar masses',
    );
  }
  let enclosed = 0;
  return {
    geometry: 'spherical',
    selfGravity: true,
    inner: 'driven',
    outer: 'free',
    eos: { kind: 'stellar' },
    position: star.position,
    velocity: new Float64Array(zones + 1),
    zones: Array.from(star.density, (density, i) => {
      enclosed += star.mass[i];
      return { density, temperature, massFractions: layers(enclosed - star.mass[i], enclosed) };
    }),
  };
}

export function uniformStar(
  star: z.output<ReturnType<typeof starKeys>>,
  zones: number,
  network: Network,
  warn: Warn,
): InitialModel {
  const massFractions = loadComposition(star.composition, 'star.composition', network, warn);
  const size = star.mass === undefined ? { centralDensity: star.central_density } : { mass: star.mass };
  return starModel(size, star.temperature, () => massFractions, zones, network);
}
