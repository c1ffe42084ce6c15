// Decays of neutral atoms. A network's own weak rates will not do: its tables are for bare nuclei in a plasma.
import type { DecayChains } from '../decay.ts';
import type { NetworkData } from '../network.ts';
import { massNumber, massNumberOf } from '../nuclide.ts';
import { isConstant, qValue } from '../reaction.ts';
import { storedRows, type TableRows } from './stored-tables.ts';

/** The network's species come first, and then all else that they decay into. */
export interface LaboratoryDecays extends DecayChains {
  /** An isomer has the name of its nuclide. */
  readonly names: readonly string[];
  /** Those whose decay is not known, and which are left as they are. */
  readonly unknown: readonly number[];
}

interface Branch {
  readonly products: readonly string[];
  readonly rate: number;
}

/** REACLIB's names for the two states of Al26. */
const STATE_OF: Readonly<Record<string, string>> = { 'al-6': 'al26', 'al*6': 'al26m' };

const nuclideOf = (state: string): string => state.replace(/(?<=\d)m$/, '');

/** NUBASE's half-lives and branches. For a nuclide that nobody has timed, the network's own constant rates serve. */
export function laboratoryDecays(network: NetworkData): LaboratoryDecays {
  const { nuclides } = network;
  const estimated = estimatedBranches(network);
  const known = (state: string) => measuredBranches(state) ?? estimated.get(state);
  return chainsOf(
    nuclides.map(({ name }) => name),
    nuclides.map(massNumber),
    known,
  );
}

/** NUBASE's alone, for species that are known only by name. Those that are `held` do not decay. */
export function measuredDecays(species: readonly string[], held: readonly string[] = []): LaboratoryDecays {
  const known = (state: string) => (held.includes(state) ? [] : measuredBranches(state));
  return chainsOf(
    species,
    species.map((name) => massNumberOf(nuclideOf(STATE_OF[name] ?? name))),
    known,
  );
}

function chainsOf(
  species: readonly string[],
  nucleonsOfSpecies: readonly number[],
  known: (state: string) => Branch[] | undefined,
): LaboratoryDecays {
  const states = [...species];
  const indices = new Map(states.map((state, i) => [state, i]));
  const indexOf = (state: string): number => {
    const index = indices.get(state) ?? states.push(state) - 1;
    indices.set(state, index);
    return index;
  };
  const decays: DecayChains['decays'][number][] = [];
  const unknown: number[] = [];
  // The list grows as daughters are met.
  for (let parent = 0; parent < states.length; parent++) {
    const branches = known(STATE_OF[states[parent]] ?? states[parent]);
    if (!branches) unknown.push(parent);
    for (const { products, rate } of branches ?? []) decays.push({ parent, products: products.map(indexOf), rate });
  }
  const names = states.map(nuclideOf);
  const nucleons = names.map((name, i) => nucleonsOfSpecies[i] ?? massNumberOf(name));
  return { names, massNumber: nucleons, decays, unknown };
}

let nubase: ReadonlyMap<string, TableRows['decays']> | undefined;

function measuredBranches(state: string): Branch[] | undefined {
  nubase ??= new Map(storedRows('decays').map((row) => [row[0], row]));
  const [, halfLife, shares] = nubase.get(state) ?? [];
  return (
    shares &&
    Object.entries(shares).map(([products, share]) => ({
      products: products.split(' + '),
      rate: (share * Math.LN2) / (halfLife ?? Number.POSITIVE_INFINITY),
    }))
  );
}

function estimatedBranches({ reactions }: NetworkData): Map<string, Branch[]> {
  const branches = new Map<string, Branch[]>();
  for (const reaction of reactions) {
    const { reactants, products, fits, electronCapture } = reaction;
    const isSpontaneous = reactants.length === 1 && fits.length > 0 && fits.every(isConstant) && !electronCapture;
    if (!isSpontaneous || qValue(reaction) <= 0) continue;
    const rate = fits.reduce((sum, { coefficients }) => sum + Math.exp(coefficients[0]), 0);
    const branch = { products: products.map(({ name }) => name), rate };
    branches.set(reactants[0].name, [...(branches.get(reactants[0].name) ?? []), branch]);
  }
  return branches;
}
