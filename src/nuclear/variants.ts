// Networks derived from others.
import { reverseOf } from './detailed-balance.ts';
import type { NetworkData } from './network.ts';
import { describeSide, isDecay, isWeak, qValue, type Reaction } from './reaction.ts';

export function withoutWeakReactions(network: NetworkData): NetworkData {
  return { ...network, reactions: network.reactions.filter((reaction) => !isWeak(reaction)) };
}

/** Keeps the named species, and the reactions among them. */
export function restrictedTo(network: NetworkData, names: ReadonlySet<string>): NetworkData {
  const isInside = ({ reactants, products }: Reaction) =>
    [...reactants, ...products].every(({ name }) => names.has(name));
  return {
    name: network.name,
    nuclides: network.nuclides.filter(({ name }) => names.has(name)),
    reactions: network.reactions.filter(isInside),
  };
}

/** Of each pair of opposite strong reactions, keeps the one that was measured or calculated and derives the other. */
export function withBalancedReverses(network: NetworkData): NetworkData {
  const pairs = new Map<string, Reaction>();
  const oneWay: Reaction[] = [];
  for (const reaction of network.reactions) {
    if (isWeak(reaction) || (isDecay(reaction) && qValue(reaction) > 0)) {
      oneWay.push(reaction);
      continue;
    }
    const key = [describeSide(reaction.reactants), describeSide(reaction.products)].sort().join(' = ');
    const opposite = pairs.get(key);
    pairs.set(key, opposite && !isMoreOriginal(reaction, opposite) ? opposite : reaction);
  }
  return { ...network, reactions: [...[...pairs.values()].flatMap((kept) => [kept, reverseOf(kept)]), ...oneWay] };
}

/** The file's own flag decides. Where it marks both directions or neither, the exothermic one is the original. */
function isMoreOriginal(reaction: Reaction, opposite: Reaction): boolean {
  const isDerived = ({ fits }: Reaction) => fits.every(({ reverse }) => reverse);
  return isDerived(reaction) === isDerived(opposite) ? qValue(reaction) > 0 : isDerived(opposite);
}
