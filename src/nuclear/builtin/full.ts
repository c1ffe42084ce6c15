// The whole rate library. docs/nuclear-data.md says where each number comes from.

import { randomUUID } from 'node:crypto';
import { existsSync, readdirSync, renameSync, statSync, writeFileSync } from 'node:fs';
import type { NetworkData } from '../network-data.ts';
import { pack } from '../packed/pack.ts';
import { encodePack, readPack } from '../packed/pack-file.ts';
import type { PackedNetwork } from '../packed/packed-network.ts';
import { unpack } from '../packed/unpack.ts';
import type { Reaction } from '../reaction.ts';
import { type NamedWeakTable, withBalancedReverses, withTrueMasses, withWeakTables } from '../variants.ts';
import { withLaboratoryLimits } from './measured-decays.ts';
import { accumulated, storedRows } from './stored-tables.ts';
import { nuclide } from './table.ts';
import { IA_LARGE_SPECIES, IA_SMALL_SPECIES } from './type-ia-species.ts';

export const FULL = 'full';
/** The built-in networks that are cut from it. */
export const PARTS_OF_LIBRARY: ReadonlyMap<string, readonly string[]> = new Map([
  ['ia-small', IA_SMALL_SPECIES],
  ['ia-large', IA_LARGE_SPECIES],
]);
export const STORED_NETWORKS = [...PARTS_OF_LIBRARY.keys(), FULL];

const placeOf = (name: string): URL => new URL(`${name}.pack`, import.meta.url);

const opened = new Map<string, PackedNetwork>();

/** As the build stored it. Run from its source, the first start stores them all, and so does any after that source has changed. */
export function storedNetwork(name: string): PackedNetwork {
  if (opened.size === 0 && import.meta.url.endsWith('.ts') && isStale()) storeNetworks();
  const network = opened.get(name) ?? readPack(placeOf(name));
  opened.set(name, network);
  return network;
}

export const fullNetwork = (): PackedNetwork => storedNetwork(FULL);

function isStale(): boolean {
  if (!existsSync(placeOf(FULL))) return true;
  const [folder, packedAt] = [new URL('..', import.meta.url), statSync(placeOf(FULL)).mtimeMs];
  return readdirSync(folder, { recursive: true, encoding: 'utf8' }).some(
    (name) => /\.(ts|json)$/.test(name) && statSync(new URL(name, folder)).mtimeMs > packedAt,
  );
}

/** The library comes last, so its date vouches for the parts. */
export function storeNetworks(): void {
  const library = pack(fromTables());
  const parts = [...PARTS_OF_LIBRARY].map(([name, species]) => pack({ ...unpack(library, new Set(species)), name }));
  for (const network of [...parts, library]) {
    const draft = placeOf(`${network.name}.${randomUUID()}`);
    writeFileSync(draft, encodePack(network));
    renameSync(draft, placeOf(network.name));
  }
}

function fromTables(): NetworkData {
  const nuclides = storedRows('nuclides').map((row) => nuclide(...row));
  const byName = new Map(nuclides.map((one) => [one.name, one]));
  const reactions = storedRows('fits').map(([equation, kind, sets]): Reaction => {
    const [reactants, products] = equation
      .split(' -> ')
      .map((side) => side.split(' + ').flatMap((one) => byName.get(one) ?? []));
    const fits = sets.map((coefficients) => ({ coefficients, reverse: kind === 'reverse' }));
    return { reactants, products, fits, electronCapture: kind === 'capture' };
  });
  const tabulated = withWeakTables({ name: FULL, nuclides, reactions, isSparse: true }, weakTables());
  return withBalancedReverses(withTrueMasses(withLaboratoryLimits(tabulated, () => true)));
}

function weakTables(): NamedWeakTable[] {
  const grids = storedRows('weak-grids').map(([t9, logDensity]) => ({ t9, logDensity, isLogarithmic: true }));
  return storedRows('weak-rates').map(([parent, daughter, , grid, groundRate, rates, energies]) => ({
    parent,
    daughter,
    table: { grid: grids[grid], groundRate, logRate: accumulated(rates), logEnergy: accumulated(energies) },
  }));
}
