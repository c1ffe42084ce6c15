import { InputError } from '../../src/errors.ts';
import type { Reader } from '../../src/formats/files.ts';
import { readRateTable } from '../../src/formats/rate-table-file.ts';
import { quote } from '../../src/formats/text.ts';
import { reverseOf } from '../../src/nuclear/detailed-balance.ts';
import type { NetworkData } from '../../src/nuclear/network-data.ts';
import { fitsOfTable } from '../../src/nuclear/rate-table.ts';
import {
  conservesNucleons,
  describeReaction,
  isDecay,
  isWeak,
  MOST_REACTANTS,
  type Reaction,
} from '../../src/nuclear/reaction.ts';
import { withInferredSpins } from '../../src/nuclear/spins.ts';
import { isSide, matching, reactionIn } from './rate-factors.ts';

/** No reaction has an = in its name, but a path may. */
const partsOf = (entry: string): string[] => /^([^=]*)=(.+)$/.exec(entry)?.slice(1) ?? ['', ''];

/** The same entry, for a file that lies elsewhere. */
export function withTablePath(entry: string, placed: (path: string) => string): string {
  const [notation, path] = partsOf(entry);
  return `${notation}=${placed(path)}`;
}

/** Each entry reads REACTION=FILE. It replaces or adds that rate, and the reverse of a strong one follows from it. */
export const withRateTables = (network: NetworkData, entries: readonly string[], read: Reader): NetworkData =>
  entries.reduce((changed, entry) => withRateTable(changed, entry, read), withInferredSpins(network).network);

function withRateTable(network: NetworkData, entry: string, read: Reader): NetworkData {
  const refusal = (reason: string) => new InputError(`--rate-table ${quote(entry)}: ${reason}`);
  const [notation, path] = partsOf(entry);
  const pattern = reactionIn(network, notation, refusal, 'its file, such as "c12(a,g)o16=rate.dat"');
  if (!pattern.products) throw refusal('a table is for one channel, so name its products too');
  const [reactants, products] = [pattern.reactants, pattern.products].map((names) =>
    names.flatMap((name) => network.nuclides.find((nuclide) => nuclide.name === name) ?? []),
  );
  const bare: Reaction = { reactants, products, fits: [] };
  if (!conservesNucleons(bare) || isSide(products, pattern.reactants))
    throw refusal('this is no reaction: its sides must differ, and have the same nucleons');
  if (Math.max(reactants.length, products.length) > MOST_REACTANTS)
    throw refusal(`each side may have ${MOST_REACTANTS} nuclei`);

  const isForward = (reaction: Reaction) => isSide(reaction.reactants, pattern.reactants);
  // An alpha decay goes on beside the photodisintegration that has the same products.
  const replaced = matching(network, pattern).filter((one) => (isWeak(bare) ? isForward(one) : !isDecay(one)));
  if (replaced.some(({ fits }) => fits.some(({ range }) => range)))
    throw refusal('this reaction or its reverse already has a table');
  if (replaced.some(({ table, fineTable, electronCapture }) => table || fineTable || electronCapture))
    throw refusal('this weak rate depends on the density too; scale it with --rate-factor, or use --weak-tables');

  const table = readRateTable(read(path));
  const present = { ...bare, fits: replaced.filter(isForward).flatMap(({ fits }) => fits) };
  const forward = { ...bare, fits: fitsOfTable(table, present) };
  const isBalanced = network.reactions.some(({ isDerived }) => isDerived);
  const reverse = isWeak(bare) ? [] : [{ ...reverseOf(forward), isDerived: isBalanced }];
  const span = { reaction: describeReaction(bare), from: 1e9 * table.t9[0], to: 1e9 * table.t9[table.t9.length - 1] };
  return {
    ...network,
    reactions: [...network.reactions.filter((one) => !replaced.includes(one)), forward, ...reverse],
    rateTables: [...(network.rateTables ?? []), span],
  };
}
