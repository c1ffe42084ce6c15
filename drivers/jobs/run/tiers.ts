// A run has one network or two: a small one that drives the hydro, and a large one on which tracers give the yields.
import { standInsFor } from '../../../src/formats/folding.ts';
import type { BurnSettings } from '../../../src/integrate/settings.ts';
import { FULL } from '../../../src/nuclear/builtin/full.ts';
import { IA_LARGE_SPECIES, IA_SMALL_SPECIES } from '../../../src/nuclear/builtin/type-ia-species.ts';
import { Network } from '../../../src/nuclear/network.ts';
import { pack } from '../../../src/nuclear/packed/pack.ts';
import { type PackedNetwork, speciesIndexOf } from '../../../src/nuclear/packed/packed-network.ts';
import { unpack } from '../../../src/nuclear/packed/unpack.ts';
import { solarMassFractions } from '../../../src/nuclear/solar.ts';
import type { Warn } from '../../input/composition.ts';
import { LOOSEST_TOLERANCE } from '../../input/options.ts';
import { type CommonParameters, type InitialModel, NEVER_BURNS, type Problem } from '../../problems/problem.ts';
import type { ZoneCompositions } from '../../store/zone-compositions.ts';

const HYDRO_SPECIES = { 'ia-small': IA_SMALL_SPECIES, 'ia-large': IA_LARGE_SPECIES };
/** The tracers' trace and tolerance, over the hydro's. Rare species are their purpose, but their errors do not act back on the star. */
const TRACE_OF_TRACERS = 0.1;
const TOLERANCE_OF_TRACERS = 3;

interface NetworkFlags {
  readonly network?: string | undefined;
  readonly hydroNetwork?: keyof typeof HYDRO_SPECIES | undefined;
  readonly species?: string | undefined;
}

export interface Tiers {
  readonly burn: BurnSettings;
  /** Undefined if the hydro's network gives the yields. */
  readonly tracerBurn: BurnSettings | undefined;
}

/** A network that the user has named, or cut with --species, does the whole job. */
export function networksOf({ network, hydroNetwork, species }: NetworkFlags, parameters: CommonParameters) {
  const named = network ?? parameters.network;
  if (named !== undefined) return { network: named, hydroNetwork };
  if (parameters.burn.minimum_temperature === NEVER_BURNS) return { network: 'alpha16', hydroNetwork: undefined };
  return { network: FULL, hydroNetwork: hydroNetwork ?? (species === undefined ? ('ia-small' as const) : undefined) };
}

/** The hydro's network is cut from the other, so rate factors and weak tables hold in both. */
export function tiersOf(settings: BurnSettings, { hydroNetwork }: NetworkFlags): Tiers {
  if (hydroNetwork === undefined) return { burn: settings, tracerBurn: undefined };
  const network = pack({ ...unpack(settings.network, new Set(HYDRO_SPECIES[hydroNetwork])), name: hydroNetwork });
  const trace = settings.trace && TRACE_OF_TRACERS * settings.trace;
  const tolerance = Math.min(TOLERANCE_OF_TRACERS * settings.tolerance, LOOSEST_TOLERANCE);
  return { burn: { ...settings, network }, tracerBurn: { ...settings, trace, tolerance } };
}

/** The model on the hydro's network, and its true `fuel` if that has species which only the tracers can take. */
export function buildModel(
  problem: Problem,
  parameters: CommonParameters,
  { burn: { network, coulomb }, tracerBurn }: Tiers,
  warn: Warn,
): { model: InitialModel; fuel?: ZoneCompositions } {
  const ofFuel = tracerBurn ? speciesOfFuel(tracerBurn.network, network.name) : network;
  const model = problem.build(parameters, { network: new Network(ofFuel), warn, coulomb });
  if (!tracerBurn) return { model };

  const distinct = [...new Set(model.zones.map(({ massFractions }) => massFractions))];
  const present = [...ofFuel.names.keys()].filter((s) => distinct.some((fractions) => fractions[s] > 0));
  const species = present.map((s) => ofFuel.names[s]);
  const fold = foldingInto(network, species);
  const folded = new Map(distinct.map((fractions) => [fractions, fold(present.map((s) => fractions[s]))]));
  const zones = model.zones.map((zone) => ({ ...zone, massFractions: folded.get(zone.massFractions) as Float64Array }));
  if (species.every((name) => speciesIndexOf(network).has(name))) return { model: { ...model, zones } };
  const massFractions = Float64Array.from(model.zones.flatMap((zone) => present.map((s) => zone.massFractions[s])));
  return { model: { ...model, zones }, fuel: { species, massFractions } };
}

/** Those of the Sun and of stellar models. A zone could not afford a place for every nuclide. */
function speciesOfFuel(network: PackedNetwork, hydroName: string): PackedNetwork {
  const species = new Set([...IA_LARGE_SPECIES, ...solarMassFractions().keys()]);
  return pack({ ...unpack(network, species), reactions: [], name: `${hydroName} with tracers` });
}

/** From mass fractions of these species to the network's, keeping Ye where it can. */
function foldingInto(network: PackedNetwork, species: readonly string[]): (fractions: number[]) => Float64Array {
  const index = speciesIndexOf(network);
  const takers = species.map((name) =>
    index.has(name) ? new Map([[name, 1]]) : (standInsFor(name, network) ?? new Map([[richestInNeutrons(network), 1]])),
  );
  return (fractions) => {
    const folded = new Float64Array(network.names.length);
    for (const [s, fraction] of fractions.entries())
      for (const [name, share] of takers[s]) folded[index.get(name) as number] += share * fraction;
    return folded;
  };
}

/** Hydrogen has the highest Ye of all, so only a nuclide with too many neutrons can lack a stand-in. */
function richestInNeutrons({ names, species: { charge, massNumber } }: PackedNetwork): string {
  const richness = (s: number) => (charge[s] > 0 ? massNumber[s] / charge[s] : 0);
  return names[[...names.keys()].reduce((best, s) => (richness(s) > richness(best) ? s : best))];
}
