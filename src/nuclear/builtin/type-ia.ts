// The built-in Type Ia networks, from the stored tables. docs/nuclear-data.md says where each number comes from.
import type { NetworkData } from '../network.ts';
import type { Reaction } from '../reaction.ts';
import { type NamedWeakTable, withBalancedReverses, withTrueMasses, withWeakTables } from '../variants.ts';
import { storedRows, THOUSANDTHS } from './stored-tables.ts';
import { nuclide } from './table.ts';

/** Every stored reaction among these species. */
export function typeIaNetwork(name: string, species: readonly string[]): NetworkData {
  const nuclides = storedRows('nuclides')
    .map((row) => nuclide(...row))
    .filter((one) => species.includes(one.name));
  const byName = new Map(nuclides.map((one) => [one.name, one]));
  const reactions = storedRows('fits').flatMap(([equation, kind, sets]): Reaction | [] => {
    const sides = equation.split(' -> ').map((side) => side.split(' + '));
    if (!sides.flat().every((one) => byName.has(one))) return [];
    const [reactants, products] = sides.map((side) => side.flatMap((one) => byName.get(one) ?? []));
    const fits = sets.map((coefficients) => ({ coefficients, reverse: false }));
    return { reactants, products, fits, electronCapture: kind === 'capture' };
  });
  const tabulated = withWeakTables({ name, nuclides, reactions }, weakTablesAmong(species));
  return withBalancedReverses(withTrueMasses(tabulated));
}

function weakTablesAmong(species: readonly string[]): NamedWeakTable[] {
  const grids = storedRows('weak-grids').map(([t9, logDensity]) => ({ t9, logDensity, isLogarithmic: true }));
  return storedRows('weak-rates')
    .filter(([parent, daughter]) => species.includes(parent) && species.includes(daughter))
    .map(([parent, daughter, , grid, rates, energies]) => {
      const logRate = new Float64Array(rates).map((rate) => rate / THOUSANDTHS);
      const logLoss = logRate.map((rate, point) => rate + energies[point] / THOUSANDTHS);
      return { parent, daughter, table: { grid: grids[grid], logRate, logLoss } };
    });
}
