import { nuclide } from '../../src/nuclear/builtin/table.ts';

/** Nuclides by name from [protons, neutrons, mass excess]; reactions as ["a + b -> c", constant rate]. */
export function toyNetwork(species, reactions) {
  const nuclides = Object.entries(species).map(([name, [z, n, massExcess = 0]]) => ({
    ...nuclide(z, n, 0, massExcess, []),
    name,
  }));
  const side = (text) => text.split(' + ').map((name) => nuclides.find((candidate) => candidate.name === name));
  return {
    name: 'toy',
    nuclides,
    reactions: reactions.map(([equation, rate]) => {
      const [reactants, products] = equation.split(' -> ').map(side);
      return { reactants, products, fits: [{ coefficients: [Math.log(rate), 0, 0, 0, 0, 0, 0], reverse: false }] };
    }),
  };
}

/** At unit density a toy's rates are the constants given, times the symmetry factor. */
export const forSeconds = (time) => ({ temperature: 1e9, density: 1, time });
