// How a star is lit at its centre.
import type * as z from 'zod';
import { countBetween, numberBetween } from '../input/schema.ts';
import type { InitialModel } from './problem.ts';

/** K: a cooler centre does not run away, so there is no front to drive. */
const RUNS_AWAY = 1e9;

export const hotCentreKeys = (radius: number) => ({
  radius: numberBetween(0, 1e10).default(radius).describe('Of the hot centre, cm; 0 leaves the star unlit'),
  fewest_zones: countBetween(0, 1000).default(12).describe('On a coarse grid the hot centre grows to this many zones'),
  central_temperature: numberBetween(1e5, 1e11).default(2e9).describe('K'),
  edge_temperature: numberBetween(1e5, 1e11).default(1.2e9).describe('K, reached linearly at the radius'),
});

type Ignition = z.output<z.ZodObject<ReturnType<typeof hotCentreKeys>>> & { readonly driven_zones: number };

/**
 * The temperature gradient makes the centre run away in sequence, and that wave steepens into a detonation. On a coarse
 * grid or in dense fuel it may fizzle instead, so the front is driven until it can keep going. `zonesInside` is how many
 * zones, with the share of a last one, lie within the radius.
 */
export function withHotCentre(model: InitialModel, ignition: Ignition, zonesInside: number): InitialModel {
  const hotZones = Math.max(zonesInside, ignition.fewest_zones);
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
}
