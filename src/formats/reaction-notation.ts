// Reactions as nuclear physicists write them.
import { canonicalName } from '../nuclear/nuclide.ts';

/** Names of nuclides. Without products, it stands for every reaction of these reactants. */
export interface ReactionPattern {
  readonly reactants: readonly string[];
  readonly products: readonly string[] | undefined;
}

/** Photons and leptons are no species of a network. Longer spellings come first. */
const NOT_NUCLEI =
  /gamma|nubar|nu(?![a-z])|(?<![a-z])(?:beta|ec|e|b)[-+](?!\d)|(?<![a-z])(?:beta|ec|e)(?![a-z\d])|[γνβ][-+]?/g;
const SHORT: Readonly<Record<string, string[]>> = { a: ['he4'], p: ['p'], n: ['n'], d: ['d'], t: ['t'], g: [] };

/**
 * Reads c12(a,g)o16, 12C(α,γ)16O, he4(2a,g)c12, ni56(e-,nu)co56, "he4 + c12 -> o16", or "c12 + o16" for all its channels.
 * `isSpecies` tells 15n, which is nitrogen, from 2n. Undefined if it is none of those.
 */
export function parseReaction(text: string, isSpecies: (name: string) => boolean): ReactionPattern | undefined {
  const nuclei = (side: string): string[] =>
    side
      .replaceAll(/alpha|α/g, 'a')
      .replaceAll(NOT_NUCLEI, ' ')
      .split(/[\s+]+/)
      .flatMap((word) => (isSpecies(canonicalName(word)) ? canonicalName(word) : particlesIn(word)));
  const lower = text.trim().toLowerCase();
  const [, target, entering, leaving, residue] = /^([^(),]+)\(([^(),]*),([^(),]*)\)([^(),]+)$/.exec(lower) ?? [];
  if (target) return { reactants: nuclei(`${target} ${entering}`), products: nuclei(`${leaving} ${residue}`) };
  const [reactants, products, ...rest] = lower.split(/<?-+>|→/).map(nuclei);
  const isWhole = products ? products.length > 0 && reactants.length > 0 : reactants.length > 1;
  return isWhole && rest.length === 0 && !/[(),]/.test(lower) ? { reactants, products } : undefined;
}

/** A run of light particles, such as 2p, aa or np. Any other word is left for the caller to find missing. */
function particlesIn(word: string): string[] {
  if (!/^([2-4]?[apndtg])*$/.test(word)) return [canonicalName(word)];
  return [...word.matchAll(/(\d?)(\D)/g)].flatMap(([, count, letter]) =>
    Array.from({ length: Number(count || 1) }, () => SHORT[letter]).flat(),
  );
}
