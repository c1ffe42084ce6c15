import { InputError } from '../../src/errors.ts';
import { listSome } from '../../src/formats/rate-records.ts';
import { parseReaction, type ReactionPattern } from '../../src/formats/reaction-notation.ts';
import { parseNumber, quote } from '../../src/formats/text.ts';
import type { NetworkData } from '../../src/nuclear/network-data.ts';
import type { Nuclide } from '../../src/nuclear/nuclide.ts';
import { describeReaction, type Reaction } from '../../src/nuclear/reaction.ts';
import { withScaledRates } from '../../src/nuclear/variants.ts';

const LARGEST_FACTOR = 1e20;

/** Each entry reads REACTION=FACTOR, and scales both directions, so that no equilibrium moves. */
export function withRateFactors(
  network: NetworkData,
  entries: readonly string[],
  flagOf = (_entry: string) => '--rate-factor',
): NetworkData {
  const factors = new Map<Reaction, number>();
  for (const entry of entries) {
    const refusal = (reason: string) => new InputError(`${flagOf(entry)} ${quote(entry)}: ${reason}`);
    const [, notation = '', value = ''] = /^(.*)=([^=]*)$/.exec(entry) ?? [];
    const factor = parseNumber(value);
    const pattern = reactionIn(network, notation, refusal, 'its factor, such as "c12(a,g)o16=2"');
    if (factor === undefined || factor < 0 || factor > LARGEST_FACTOR)
      throw refusal(`the factor must be a number from 0 to ${LARGEST_FACTOR.toExponential()}`);

    const matches = matching(network, pattern);
    if (matches.length === 0) {
      const channels = network.reactions.filter(({ reactants }) => isSide(reactants, pattern.reactants));
      const hint = channels.length > 0 ? `it has ${listSome(channels.map(describeReaction))}` : 'see splitburn network';
      throw refusal(`the network ${network.name} has no such reaction; ${hint}`);
    }
    for (const reaction of matches) {
      if (factors.has(reaction)) throw refusal(`${describeReaction(reaction)} already has a factor`);
      factors.set(reaction, factor);
    }
  }
  return withScaledRates(network, factors);
}

/** `rest` is what should follow the reaction, for the message. */
export function reactionIn(
  network: NetworkData,
  notation: string,
  refusal: (reason: string) => Error,
  rest: string,
): ReactionPattern {
  const isSpecies = (name: string) => network.nuclides.some((nuclide) => nuclide.name === name);
  const pattern = parseReaction(notation, isSpecies);
  if (!pattern) throw refusal(`expected a reaction and ${rest}`);
  const missing = new Set([...pattern.reactants, ...(pattern.products ?? [])].filter((name) => !isSpecies(name)));
  if (missing.size > 0) throw refusal(`the network ${network.name} has no ${listSome(missing)}`);
  return pattern;
}

/** In both directions. */
export function matching({ reactions }: NetworkData, { reactants, products }: ReactionPattern): Reaction[] {
  const leads = (from: readonly Nuclide[], to: readonly Nuclide[]) =>
    isSide(from, reactants) && (!products || isSide(to, products));
  return reactions.filter((one) => leads(one.reactants, one.products) || leads(one.products, one.reactants));
}

export const isSide = (side: readonly Nuclide[], names: readonly string[]): boolean =>
  side.length === names.length && `${side.map(({ name }) => name).sort()}` === `${names.toSorted()}`;
