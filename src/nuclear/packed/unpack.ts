// From a network's columns back to objects.

import type { NetworkData } from '../network-data.ts';
import { type Nuclide, PARTITION_GRID } from '../nuclide.ts';
import { MOST_REACTANTS, type Reaction } from '../reaction.ts';
import type { WeakGrid, WeakTable } from '../weak/weak-table.ts';
import { NO_TABLE, type PackedNetwork, SET_LENGTH, type TableColumns } from './packed-network.ts';

/** With `kept`, only those species and the reactions among them, at a cost that follows their number. */
export function unpack(network: PackedNetwork, kept?: ReadonlySet<string>): NetworkData {
  const { name, rateFloor, rateTables, isSparse, omitsNeutrinos, names, species } = network;
  const nuclides = names.map((one, s) => (!kept || kept.has(one) ? nuclideOf(network, s) : undefined));
  const grids = gridsOf(network.tables);
  const reactions = nuclides
    .flatMap((nuclide, s) =>
      nuclide ? [...species.reaction.subarray(species.firstReaction[s], species.firstReaction[s + 1])] : [],
    )
    .sort((a, b) => a - b)
    .flatMap((r): Reaction | [] => {
      const [reactants, products] = sidesOf(network, r).map((side) => side.map((s) => nuclides[s]));
      return isWhole(reactants) && isWhole(products) ? { reactants, products, ...rateOf(network, r, grids) } : [];
    });
  const traits = { name, rateFloor, rateTables, omitsNeutrinos, isSparse: isSparse && !kept };
  return { ...traits, nuclides: nuclides.filter((nuclide) => nuclide !== undefined), reactions };
}

const isWhole = (side: (Nuclide | undefined)[]): side is Nuclide[] => !side.includes(undefined);

/** A reaction's species, each as often as it takes part. */
export function sidesOf(
  { names, reactions, groups }: PackedNetwork,
  r: number,
): [reactants: number[], products: number[]] {
  const reactants: number[] = [];
  for (let at = MOST_REACTANTS * r; at < MOST_REACTANTS * (r + 1); at++)
    if (reactions.reactant[at] < names.length) reactants.push(reactions.reactant[at]);
  const products = [...reactants];
  const group = reactions.fluxSlot[r] >> 1;
  const sign = reactions.fluxSlot[r] & 1 ? -1 : 1;
  for (let e = groups.start[group]; e < groups.start[group + 1]; e++) {
    for (let made = sign * groups.change[e]; made > 0; made--) products.push(groups.species[e]);
    for (let used = -sign * groups.change[e]; used > 0; used--) products.splice(products.indexOf(groups.species[e]), 1);
  }
  return [reactants, products];
}

function nuclideOf({ names, species }: PackedNetwork, s: number): Nuclide {
  const { length } = PARTITION_GRID;
  return {
    name: names[s],
    protons: species.charge[s],
    neutrons: species.massNumber[s] - species.charge[s],
    massExcess: species.massExcess[s],
    mass: species.mass[s],
    spin: species.spin[s],
    partition: Array.from(species.lnPartition.subarray(length * s, length * (s + 1)), Math.exp),
  };
}

function rateOf(
  { reactions, tables }: PackedNetwork,
  r: number,
  grids: readonly WeakGrid[],
): Omit<Reaction, 'reactants' | 'products'> {
  const fits = [];
  for (let set = reactions.firstSet[r]; set < reactions.firstSet[r + 1]; set++) {
    const coefficients = [...reactions.coefficients.subarray(SET_LENGTH * set, SET_LENGTH * (set + 1))];
    const { setRange } = reactions;
    const range = setRange.length > 0 ? ([setRange[2 * set], setRange[2 * set + 1]] as const) : undefined;
    fits.push({ coefficients, reverse: reactions.needsPartition[set] === 1, range });
  }
  return {
    fits,
    electronCapture: reactions.electronPower[r] === 1,
    isDerived: reactions.isDerived[r] === 1,
    table: tableOf(tables, reactions.table[r], grids),
    fineTable: tableOf(tables, reactions.fineTable[r], grids),
    atomicRate: reactions.atomicRate[r],
  };
}

function tableOf(tables: TableColumns, t: number, grids: readonly WeakGrid[]): WeakTable | undefined {
  if (t === NO_TABLE) return undefined;
  const [logRate, logEnergy, threshold] = [tables.logRate, tables.logEnergy, tables.threshold].map((values) =>
    values.subarray(tables.firstValue[t], tables.firstValue[t + 1]),
  );
  return { grid: grids[tables.grid[t]], logRate, logEnergy, threshold };
}

function gridsOf({ knots, firstKnot, isLogarithmic }: TableColumns): WeakGrid[] {
  const axis = (a: number) => [...knots.subarray(firstKnot[a], firstKnot[a + 1])];
  return Array.from(isLogarithmic, (flag, g) => ({
    t9: axis(2 * g),
    logDensity: axis(2 * g + 1),
    isLogarithmic: flag === 1,
  }));
}
