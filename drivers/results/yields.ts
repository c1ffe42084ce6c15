// What runs and replays make of their yields: sums by element, the yields after decay, and their ratios to solar.
import { sum } from '../../src/formats/composition.ts';
import { listSome } from '../../src/formats/rate-records.ts';
import { laboratoryDecays, type OwnDecays, ownDecaysOf } from '../../src/nuclear/builtin/laboratory-decays.ts';
import { FISSION } from '../../src/nuclear/builtin/stored-tables.ts';
import { decayed, decayFor } from '../../src/nuclear/decay.ts';
import { elementOf } from '../../src/nuclear/nuclide.ts';
import type { PackedNetwork } from '../../src/nuclear/packed/packed-network.ts';
import { ratiosToSolar } from '../../src/nuclear/solar.ts';
import type { Amounts, SolarRatios, Yields } from './types.ts';
import { percent } from './wording.ts';

/** A species with less than this share of the yield is not worth a warning. */
const NOTABLE_SHARE = 1e-4;
/** s: Mn53 and Fe60 are gone by then, and most of K40 is left. */
export const LONG_DECAY = 1e16;

export interface Decay {
  /** s */
  readonly time: number;
  readonly own?: OwnDecays | undefined;
}

/** The library's own decays are always at hand, so they are not kept. */
export const decayOf = (time: number | undefined, network: PackedNetwork): Decay | undefined =>
  time === undefined ? undefined : { time, own: network.isSparse ? undefined : ownDecaysOf(network) };

export function describeYields(yields: Amounts, decay: Decay | undefined, warn: (note: string) => void): Yields {
  const { decayedYields, fissioned } = decay ? afterDecay(yields, decay, warn) : {};
  return {
    yields,
    elementYields: byElement(yields),
    decayTime: decay?.time,
    decayedYields,
    decayedElementYields: decayedYields && byElement(decayedYields),
    fissioned,
    solarRatios: solarRatiosOf({ yields, decayTime: decay?.time, decayedYields }),
  };
}

type Decaying = Pick<Yields, 'yields' | 'decayTime' | 'decayedYields'>;

/** The decayed yields if there are any, and else the yields after a long decay. */
export function yieldsAfterDecay({ yields, decayTime: time = LONG_DECAY, decayedYields: given }: Decaying) {
  const decayedYields = given ?? afterDecay(yields, { time }, () => {}).decayedYields;
  return { decayedYields, decayedElementYields: byElement(decayedYields) };
}

export function solarRatiosOf(yields: Decaying): SolarRatios | undefined {
  const ratios = ratiosToSolar(yieldsAfterDecay(yields).decayedYields);
  return ratios && { decayTime: yields.decayTime ?? LONG_DECAY, ...ratios };
}

/** For many zones, whose mass fractions are of these species. What fissions is left out. */
export function decayOfZones(species: readonly string[], { time, own }: Decay) {
  const chains = laboratoryDecays(species, { own });
  const decay = decayFor(chains, time);
  const kept = [...chains.names.keys()].filter((i) => chains.names[i] !== FISSION);
  return {
    species: kept.map((i) => chains.names[i]),
    of(massFractions: Float64Array): Float64Array {
      const after = decay(massFractions);
      return Float64Array.from(kept, (i) => after[i]);
    },
  };
}

export function afterDecay(yields: Amounts, { time, own }: Decay, warn: (note: string) => void) {
  const chains = laboratoryDecays(Object.keys(yields), { own });
  const masses = Object.values(yields);
  const after = decayed(chains, masses, time);
  const total = sum(masses);
  const unknown = chains.unknown.filter((i) => after[i] > NOTABLE_SHARE * total).map((i) => chains.names[i]);
  if (unknown.length > 0) warn(`no decay is known for ${listSome(unknown)}, so they are left as they are`);
  const { [FISSION]: fissioned = 0, ...decayedYields } = summed(after.map((mass, i) => [chains.names[i], mass]));
  if (fissioned > NOTABLE_SHARE * total)
    warn(
      `${percent(fissioned / total)} of the mass fissioned as it decayed, and its fragments are not among the yields`,
    );
  return { decayedYields, fissioned };
}

const byElement = (yields: Amounts): Amounts =>
  summed(Object.entries(yields).map(([name, mass]) => [elementOf(name), mass]));

function summed(entries: readonly (readonly [string, number])[]): Amounts {
  const sums: Record<string, number> = {};
  for (const [name, mass] of entries) sums[name] = (sums[name] ?? 0) + mass;
  return sums;
}
