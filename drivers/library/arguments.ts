// From the public API's arguments, which may come from untyped JavaScript, to checked values.

import * as z from 'zod';
import { InputError } from '../../src/errors.ts';
import { fitToNetwork, parseComposition } from '../../src/formats/composition.ts';
import type { BurnSettings } from '../../src/integrate/burner.ts';
import type { NetworkData } from '../../src/nuclear/network.ts';
import type { Warn } from '../input/composition.ts';
import { methodOptions, settingsFor } from '../input/options.ts';
import { validate } from '../input/schema.ts';
import { suggestion } from '../problems/keys.ts';
import type { Amounts } from '../results.ts';
import type { StellarRows } from './stellar-rows.ts';
import type { Network, WarningOptions } from './types.ts';

/** What stands behind each network that has been handed out. */
export const networkData = new WeakMap<Network, NetworkData>();

/** Likewise for each zone table. */
export const tableRows = new WeakMap<object, StellarRows>();

export function dataOf(network: Network): NetworkData {
  const data = networkData.get(network);
  if (!data) throw new InputError('network must be one that loadNetwork returned');
  return data;
}

export const warnOf =
  ({ onWarning }: WarningOptions): Warn =>
  (message, level) => {
    if (level === 'notice') return;
    if (onWarning) onWarning(message);
    else process.emitWarning(message, 'splitburn');
  };

/** An option that the schema lacks is refused, since a mistyped one would otherwise do nothing. */
export function checked<Shape extends z.ZodRawShape>(shape: Shape, options: object): z.output<z.ZodObject<Shape>> {
  const known = Object.keys(shape);
  const unknown = Object.keys(options).find((key) => !known.includes(key) && key !== 'onWarning');
  if (unknown)
    throw new InputError(`there is no option ${unknown}; ${suggestion(unknown, known)}There are ${known.join(', ')}`);
  return validate(z.object(shape), options, (key) => key);
}

export const checkedSettings = (network: Network, options: object): BurnSettings =>
  settingsFor(dataOf(network), checked(methodOptions, options));

/** As the flag --composition is written. */
export const listOf = (amounts: object): string[] => Object.entries(amounts ?? {}).map((entry) => entry.join('='));

export const massFractionsOf = (composition: Amounts, network: NetworkData, warn: Warn): Float64Array =>
  fitToNetwork(parseComposition(listOf(composition).join(), 'composition'), network, warn);
