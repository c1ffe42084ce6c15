import { ATOMIC_MASS_UNIT, MEV, SPEED_OF_LIGHT } from '../../src/constants.ts';
import { square } from '../../src/math/power.ts';
import { loadNetwork as loadChosen } from '../input/network.ts';
import { networkOptions } from '../input/options.ts';
import { checked, networkData, warnOf } from './arguments.ts';
import type { Network, NetworkOptions } from './types.ts';

const MEV_PER_MASS_UNIT = (ATOMIC_MASS_UNIT * square(SPEED_OF_LIGHT)) / MEV;

/** A built-in network by its name, an XNet data folder, a FERN rate library, a REACLIB file or an installed pynucastro. */
export function loadNetwork(nameOrPath = 'ia-small', options: NetworkOptions = {}): Network {
  const choice = checked(networkOptions, { ...options, network: nameOrPath, species: options.species?.toString() });
  const { network: data, notes } = loadChosen(choice);
  for (const note of notes) warnOf(options)(note);
  const species = Object.freeze([...data.names]);
  const { charge, massNumber, massExcess } = data.species;
  const nuclides = Object.freeze(
    species.map((name, s) => ({
      name,
      Z: charge[s],
      A: massNumber[s],
      mass: massNumber[s] + massExcess[s] / MEV_PER_MASS_UNIT,
      massExcess: massExcess[s],
    })),
  );
  const network = Object.freeze({ name: data.name, species, nuclides, reactions: data.reactionCount });
  networkData.set(network, data);
  return network;
}
