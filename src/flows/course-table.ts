import { MEV_PER_MOLE } from '../constants.ts';
import { LEAST_RECORDED, type Series } from '../integrate/recorder.ts';
import type { Footprint } from '../integrate/trail.ts';
import type { PackedNetwork } from '../nuclear/packed/packed-network.ts';

/** The columns of a recording, with a row for the start and for each step. */
export function courseOf(footprints: readonly Footprint[], network: PackedNetwork): Series[] {
  const { massNumber, massExcess } = network.species;
  const restEnergyOf = ({ species, abundances }: Footprint) =>
    MEV_PER_MOLE * abundances.reduce((sum, abundance, i) => sum + abundance * massExcess[species[i]], 0);
  const initialRestEnergy = restEnergyOf(footprints[0]);
  const column = (name: string, unit: string, of: (footprint: Footprint) => number): Series => ({
    name,
    unit,
    values: Float64Array.from(footprints, of),
  });
  const fractions = network.names.map(() => (network.isSparse ? undefined : new Float64Array(footprints.length)));
  for (const [row, { species, abundances }] of footprints.entries()) {
    for (const [i, s] of species.entries()) {
      const fraction = massNumber[s] * abundances[i];
      if (fraction > LEAST_RECORDED) fractions[s] ??= new Float64Array(footprints.length);
      fractions[s]?.fill(fraction, row, row + 1);
    }
  }
  return [
    column('time', 's', ({ time }) => time),
    column('dt', 's', ({ step }) => step),
    column('temperature', 'K', ({ temperature }) => temperature),
    column('density', 'g/cm^3', ({ density }) => density),
    column('energyRelease', 'erg/g', (footprint) => initialRestEnergy - restEnergyOf(footprint)),
    ...fractions.flatMap((values, s) => (values ? { name: `X_${network.names[s]}`, unit: '1', values } : [])),
  ];
}
