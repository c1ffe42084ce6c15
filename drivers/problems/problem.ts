import { z } from 'zod';
import type { EosModel } from '../../src/eos/models.ts';
import type { HydroSettings } from '../../src/hydro/hydro.ts';
import type { Network } from '../../src/nuclear/network.ts';
import type { Warn } from '../input/composition.ts';
import { countBetween, numberBetween } from '../input/schema.ts';

export const MOST_ZONES = 100_000;

/** A zone starts from its temperature (K) or from its energy (erg/g). */
export type InitialZone = { readonly density: number; readonly massFractions: Float64Array } & (
  | { readonly temperature: number }
  | { readonly energy: number }
);

export interface InitialModel extends Omit<HydroSettings, 'courant'> {
  readonly eos: EosModel;
  /** At the faces. */
  readonly position: Float64Array;
  readonly velocity: Float64Array;
  readonly zones: readonly InitialZone[];
}

/** The keys that every problem has. */
export function commonKeys(defaults: { zones: number; fewestZones: number; endTime: number }) {
  return {
    zones: countBetween(defaults.fewestZones, MOST_ZONES).default(defaults.zones).describe('Number of zones'),
    end_time: numberBetween(0, 1e10).default(defaults.endTime).describe('When to stop, s'),
    snapshots: countBetween(1, 9999).default(50).describe('Snapshots after the first, evenly spaced in time'),
    hydro: section({
      courant: numberBetween(0.001, 0.6).default(0.5).describe('Share of a zone that a signal crosses in a step'),
    }),
    burn: section({
      minimum_temperature: numberBetween(0, 1e12).default(5e8).describe('Cooler zones do not burn, K'),
    }),
  };
}

export type CommonParameters = z.output<z.ZodObject<ReturnType<typeof commonKeys>>>;

/** A group of keys that all have defaults. */
export function section<Shape extends z.ZodRawShape>(shape: Shape) {
  return z.preprocess((value) => value ?? {}, z.strictObject(shape));
}

export interface Problem<Parameters extends CommonParameters = CommonParameters> {
  readonly name: string;
  readonly summary: string;
  readonly schema: z.ZodType<Parameters>;
  build(parameters: Parameters, network: Network, warn: Warn): InitialModel;
}
