// From the public API's arguments, which may come from untyped JavaScript, to checked values.

import * as z from 'zod';
import { InputError } from '../../src/errors.ts';
import { fitToNetwork, parseComposition } from '../../src/formats/composition.ts';
import type { Conditions } from '../../src/integrate/history.ts';
import type { BurnSettings } from '../../src/integrate/settings.ts';
import { type PackedNetwork, speciesIndexOf } from '../../src/nuclear/packed/packed-network.ts';
import { startingComposition, type Warn } from '../input/composition.ts';
import { methodOptions, settingsFor } from '../input/options.ts';
import { validate } from '../input/schema.ts';
import { suggestion } from '../problems/keys.ts';
import type { Amounts } from '../results/types.ts';
import type { StellarRows } from './stellar-rows.ts';
import type { Composition, Network, WarningOptions } from './types.ts';

/** What stands behind each network that has been handed out. */
export const networkData = new WeakMap<Network, PackedNetwork>();

/** Likewise for each zone table. */
export const tableRows = new WeakMap<object, StellarRows>();

/** Making a schema takes longer than a short burn. */
const schemas = new WeakMap<z.ZodRawShape, z.ZodObject>();

export function dataOf(network: Network): PackedNetwork {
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

/** An option that the schema lacks is refused, since a mistyped one would otherwise do nothing. The caller has taken out the `others`. */
export function checked<Shape extends z.ZodRawShape>(
  shape: Shape,
  options: object,
  others: readonly string[] = [],
): z.output<z.ZodObject<Shape>> {
  const known = [...Object.keys(shape), ...others];
  const unknown = Object.keys(options).find((key) => !known.includes(key) && key !== 'onWarning');
  if (unknown)
    throw new InputError(`there is no option ${unknown}; ${suggestion(unknown, known)}There are ${known.join(', ')}`);
  const schema = schemas.get(shape) ?? z.object(shape);
  schemas.set(shape, schema);
  return validate(schema, options, (key) => key) as z.output<z.ZodObject<Shape>>;
}

export const checkedSettings = (network: Network, options: object, shape = methodOptions): BurnSettings =>
  settingsFor(dataOf(network), checked(shape, options));

/** As the flag --composition is written. */
export const listOf = (amounts: object): string[] => Object.entries(amounts ?? {}).map((entry) => entry.join('='));

/** Text is as for --composition. NSE is that of the zone's state, with the screening of `settings`. */
export function massFractionsOf(
  composition: Composition,
  state: Conditions,
  settings: BurnSettings,
  warn: Warn,
): Float64Array {
  if (typeof composition === 'string') return startingComposition(composition, settings, warn)(state);
  return fitToNetwork(compositionOf(composition ?? {}, settings.network), settings.network, warn);
}

/** Names and numbers that are already sound need not go through text, which mends spellings and words the errors. */
function compositionOf(amounts: Amounts, network: PackedNetwork) {
  const index = speciesIndexOf(network);
  const massFractions = new Map<string, number>();
  for (const name of Object.keys(amounts)) {
    const fraction = amounts[name];
    if (!(index.has(name) && Number.isFinite(fraction) && fraction >= 0))
      return parseComposition(listOf(amounts).join(), 'composition');
    massFractions.set(name, fraction);
  }
  return { source: 'composition', massFractions };
}

/** Freezing alone would let a script that is not in strict mode go on in silence, with an array that nothing reads. */
export function forbidReplacing<Owner extends object>(owner: Owner, names: readonly string[]): Owner {
  for (const name of names) {
    const value = Reflect.get(owner, name);
    Object.defineProperty(owner, name, {
      get: () => value,
      set: () => {
        throw new InputError(
          `${name} lies in shared memory and cannot be replaced; write into its arrays, as with set()`,
        );
      },
      configurable: false,
    });
  }
  return owner;
}
