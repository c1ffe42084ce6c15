import { Matter } from '../eos/eos.ts';
import { Network, type NetworkData } from './network.ts';
import { Rates } from './rates.ts';
import { isDecay } from './reaction.ts';
import { NoScreening } from './screening/screening.ts';

/** The decays of a network as they run in cold, thin matter. Plain JSON. Species are indices into the network's. */
export interface DecayNetwork {
  readonly massNumber: readonly number[];
  readonly decays: readonly { readonly parent: number; readonly products: readonly number[]; readonly rate: number }[];
  /** Species that decay only by a table of stellar rates, which is for bare nuclei and can be far from the laboratory's. */
  readonly stellarOnly: readonly number[];
}

export function decaysOf(data: NetworkData): DecayNetwork {
  const network = new Network({
    ...data,
    reactions: data.reactions.filter((reaction) => isDecay(reaction) && !reaction.electronCapture),
  });
  const rates = new Rates(network, new NoScreening(network));
  rates.update(
    Object.assign(new Matter(), { temperature: 1e4, density: 1e-10, electronFraction: 0.5 }),
    new Float64Array(0),
  );
  const decays = network.reactions.flatMap(({ reactants, products, table }, r) => {
    const [parent, ...made] = [...reactants, ...products].map(({ name }) => network.speciesOf(name));
    const releasesEnergy =
      network.restEnergy[parent] > made.reduce((sum, product) => sum + network.restEnergy[product], 0);
    return releasesEnergy
      ? [{ parent, products: made, rate: rates.coefficient[r], isTabulated: table !== undefined }]
      : [];
  });
  const stellarOnly = new Set(decays.filter(({ isTabulated }) => isTabulated).map(({ parent }) => parent));
  return {
    massNumber: [...network.massNumber],
    decays: decays.map(({ parent, products, rate }) => ({ parent, products, rate })),
    stellarOnly: [...stellarOnly],
  };
}

const TAYLOR_TERMS = 12;

/**
 * Masses by species after a time. Decay is linear, so this is the exponential of its matrix, by scaling and squaring.
 * The matrix is held as exp - 1, so that a slow decay is not rounded away beside a fast one.
 */
export function decayed({ massNumber, decays }: DecayNetwork, masses: readonly number[], time: number): number[] {
  type Matrix = Map<number, number>[];
  const empty = (): Matrix => massNumber.map(() => new Map());
  const add = (matrix: Matrix, from: number, to: number, amount: number) =>
    matrix[from].set(to, (matrix[from].get(to) ?? 0) + amount);
  /** weight * a + scale * a b */
  const combine = (a: Matrix, b: Matrix, weight: number, scale: number): Matrix => {
    const sum = empty();
    for (const [from, row] of a.entries()) {
      for (const [middle, first] of row) {
        add(sum, from, middle, weight * first);
        for (const [to, second] of b[middle]) add(sum, from, to, scale * first * second);
      }
    }
    return sum;
  };

  const totalRate = decays.reduce((sum, { rate }) => sum + rate, 0);
  const squarings = Math.max(Math.ceil(Math.log2(8 * totalRate * time)), 0);
  const step = empty();
  for (const { parent, products, rate } of decays) {
    const share = (rate * time) / 2 ** squarings;
    add(step, parent, parent, -share);
    for (const product of products) add(step, parent, product, (share * massNumber[product]) / massNumber[parent]);
  }
  let change = empty();
  for (let term = TAYLOR_TERMS; term >= 1; term--) change = combine(step, change, 1 / term, 1 / term);
  for (let i = 0; i < squarings; i++) change = combine(change, change, 2, 1);

  const result = [...masses];
  for (const [from, row] of change.entries()) for (const [to, share] of row) result[to] += share * masses[from];
  return result.map((mass) => Math.max(mass, 0));
}
