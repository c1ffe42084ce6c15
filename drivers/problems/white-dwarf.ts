import * as z from 'zod';
import { countBetween, numberBetween } from '../input/schema.ts';
import { commonKeys, drivenZonesKey, type Problem, section, zonesKey } from './problem.ts';
import { STAR_ALTERNATIVES, STAR_NETWORK, starKeys, uniformStar } from './star.ts';

/** K: a cooler centre does not run away, so there is no front to drive. */
const RUNS_AWAY = 1e9;

const schema = z.strictObject({
  zones: zonesKey(20),
  ...commonKeys({ endTime: 5, network: STAR_NETWORK }),
  star: starKeys(4.15e7, 1.03),
  ignition: section({
    radius: numberBetween(0, 1e10).default(4e7).describe('Of the hot centre, cm; 0 leaves the star unlit'),
    fewest_zones: countBetween(0, 1000)
      .default(12)
      .describe('On a coarse grid the hot centre grows to this many zones'),
    central_temperature: numberBetween(1e5, 1e11).default(2e9).describe('K'),
    edge_temperature: numberBetween(1e5, 1e11).default(1.2e9).describe('K, reached linearly at the radius'),
    driven_zones: drivenZonesKey(),
  }),
});

/**
 * The temperature gradient makes the centre run away in sequence, and that wave steepens into a detonation. On a coarse
 * grid or in dense fuel it may fizzle instead, so the front is driven until it can keep going.
 */
export const whiteDwarf: Problem<z.output<typeof schema>> = {
  name: 'white-dwarf',
  summary: 'A hydrostatic white dwarf, detonated from its centre',
  schema,
  alternatives: STAR_ALTERNATIVES,
  build({ zones, star, ignition }, network, warn, coulomb) {
    const model = uniformStar(star, zones, network, warn, coulomb);
    if (ignition.radius === 0) return model;

    const hotZones = Math.max(ignition.radius / model.position[1], ignition.fewest_zones);
    const drop = ignition.central_temperature - ignition.edge_temperature;
    const isDriven = ignition.driven_zones > 0 && ignition.central_temperature >= RUNS_AWAY;
    return {
      ...model,
      zones: model.zones.map((zone, i) =>
        i + 0.5 < hotZones
          ? { ...zone, temperature: ignition.central_temperature - (drop * (i + 0.5)) / hotZones }
          : zone,
      ),
      flame: isDriven ? { firstZone: 0, drivenZones: Math.round(hotZones) + ignition.driven_zones } : undefined,
    };
  },
};
