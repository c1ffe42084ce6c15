import { z } from 'zod';
import { Matter } from '../../src/eos/eos.ts';
import { StellarEos } from '../../src/eos/stellar.ts';
import { hydrostaticStar } from '../../src/hydro/hydrostatic-star.ts';
import { loadComposition } from '../input/composition.ts';
import { countBetween, numberBetween, text } from '../input/schema.ts';
import { commonKeys, type Problem, section } from './problem.ts';

const schema = z.strictObject({
  ...commonKeys({ zones: 400, fewestZones: 20, endTime: 5 }),
  star: section({
    central_density: numberBetween(1e6, 1e10).default(4.15e7).describe('g/cm^3; the default gives 1.06 solar masses'),
    temperature: numberBetween(1e5, 1e8).default(1e7).describe('The same throughout, K'),
    composition: text('a composition').default('c12=0.5,o16=0.5').describe('Mass fractions, or a file of them'),
  }),
  ignition: section({
    radius: numberBetween(0, 1e10).default(4e7).describe('Of the hot centre, cm; 0 leaves the star unlit'),
    fewest_zones: countBetween(0, 1000)
      .default(12)
      .describe('On a coarse grid the hot centre grows to this many zones'),
    central_temperature: numberBetween(1e5, 1e11).default(2e9).describe('K'),
    edge_temperature: numberBetween(1e5, 1e11).default(1.2e9).describe('K, reached linearly at the radius'),
  }),
});

/**
 * The temperature gradient makes the centre run away in sequence, and that wave steepens into a detonation.
 * Over fewer than about ten zones it has no room to, and fizzles.
 */
export const whiteDwarf: Problem<z.output<typeof schema>> = {
  name: 'white-dwarf',
  summary: 'A hydrostatic white dwarf, detonated from its centre',
  schema,
  build({ zones, star, ignition }, network, warn) {
    const massFractions = loadComposition(star.composition, 'star.composition', network, warn);
    const centre = new Matter();
    centre.density = star.central_density;
    centre.temperature = star.temperature;
    network.describeComposition(network.abundancesOf(massFractions), centre);
    const { position, density } = hydrostaticStar(new StellarEos(), centre, zones);

    const hotRadius = ignition.radius > 0 ? Math.max(ignition.radius, ignition.fewest_zones * position[1]) : 0;
    const temperatureAt = (radius: number): number => {
      if (radius >= hotRadius) return star.temperature;
      const drop = ignition.central_temperature - ignition.edge_temperature;
      return ignition.central_temperature - (drop * radius) / hotRadius;
    };
    return {
      geometry: 'spherical',
      selfGravity: true,
      inner: 'driven',
      outer: 'free',
      eos: { kind: 'stellar' },
      position,
      velocity: new Float64Array(zones + 1),
      zones: Array.from(density, (zoneDensity, i) => ({
        density: zoneDensity,
        temperature: temperatureAt((position[i] + position[i + 1]) / 2),
        massFractions,
      })),
    };
  },
};
