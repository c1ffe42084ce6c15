import * as z from 'zod';
import { InputError } from '../../src/errors.ts';
import { fitToNetwork } from '../../src/formats/composition.ts';
import { readText } from '../../src/formats/files.ts';
import { readInitialModel } from '../../src/formats/initial-model.ts';
import { loadComposition, oncePerKind } from '../input/composition.ts';
import { DEFAULT_COMPOSITION } from '../input/options.ts';
import { numberBetween, oneOf, text, trueOrFalse } from '../input/schema.ts';
import { commonKeys, compositionKey, drivenZonesKey, MAY_BE_PATH, type Problem, section } from './problem.ts';

const schema = z.strictObject({
  ...commonKeys({ endTime: 5 }),
  model: section({
    file: text('a path').meta({
      description:
        'A row for each zone: its outer radius, density, temperature, and if wanted velocity and mass fractions',
      examples: ['model.csv'],
      ...MAY_BE_PATH,
    }),
    composition: compositionKey()
      .unwrap()
      .optional()
      .meta({
        description: 'For a table without mass fractions; this is assumed if it is left out',
        examples: [DEFAULT_COMPOSITION],
        ...MAY_BE_PATH,
      }),
    geometry: oneOf(['spherical', 'planar']).default('spherical').describe('spherical or planar'),
    gravity: trueOrFalse.default(true).describe('Self-gravity, if spherical'),
    inner_radius: numberBetween(0, 1e20).default(0).describe('Of the first zone, where there is a wall, cm'),
    outer_boundary: oneOf(['free', 'driven']).default('free').describe('free: vacuum; driven: keeps its velocity'),
  }),
  ignition: section({ driven_zones: drivenZonesKey(0) }),
});

export const table: Problem<z.output<typeof schema>> = {
  name: 'table',
  summary: 'Your own initial model, from a table of zones',
  schema,
  build({ model, ignition }, network, warn, coulomb) {
    const rows = readInitialModel(readText(model.file), warn);
    if (rows[0].radius <= model.inner_radius) {
      throw new InputError(
        `${rows[0].place}: the radius is that of the zone's outer face, so it must be above model.inner_radius, ${model.inner_radius}`,
      );
    }
    const warnOnce = oncePerKind(warn);
    let uniform: Float64Array | undefined;
    return {
      geometry: model.geometry,
      selfGravity: model.gravity && model.geometry === 'spherical',
      inner: 'driven',
      outer: model.outer_boundary,
      eos: { kind: 'stellar', coulomb },
      assumedFuel:
        model.composition === undefined && rows.some(({ composition }) => !composition)
          ? DEFAULT_COMPOSITION
          : undefined,
      flame: { firstZone: 0, drivenZones: ignition.driven_zones },
      position: Float64Array.from([model.inner_radius, ...rows.map(({ radius }) => radius)]),
      velocity: Float64Array.from([0, ...rows.map(({ velocity }) => velocity)]),
      zones: rows.map(({ density, temperature, composition }) => {
        if (composition) return { density, temperature, massFractions: fitToNetwork(composition, network, warnOnce) };
        uniform ??= loadComposition(model.composition ?? DEFAULT_COMPOSITION, 'model.composition', network, warn);
        return { density, temperature, massFractions: uniform };
      }),
    };
  },
};
