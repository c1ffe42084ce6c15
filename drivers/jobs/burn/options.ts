import * as z from 'zod';
import { burnOptions, compositionOption, flowsOption, outputOptions } from '../../input/options.ts';
import { numberBetween, text } from '../../input/schema.ts';

export const temperatureOption = numberBetween(1e3, 1e11);
export const densityOption = numberBetween(1e-12, 1e12);

export const conditionOptions = {
  temperature: temperatureOption.describe('K; with --self-heating, at the start'),
  density: densityOption.describe('g/cm^3'),
  time: numberBetween(0, 1e25).describe('How long to burn, s'),
  selfHeating: z.boolean().default(false).describe('Let the burning heat the zone, at constant density'),
};

export const oneZoneOptions = z.object({
  ...conditionOptions,
  composition: compositionOption,
  record: text('a path').optional().describe('Write the course of the burn to this .arrow or .csv file'),
  flows: flowsOption,
  ...burnOptions,
  ...outputOptions,
});
