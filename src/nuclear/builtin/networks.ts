import type { NetworkData } from '../network.ts';
import { alpha16 } from './alpha16.ts';
import { cno } from './cno.ts';
import { typeIaNetwork } from './type-ia.ts';
import { IA_LARGE_SPECIES, IA_SMALL_SPECIES } from './type-ia-species.ts';

/** The large ones read their tables only when they are asked for, so that no other command waits for them. */
export const BUILT_IN_NETWORKS: ReadonlyMap<string, () => NetworkData> = new Map([
  ['alpha16', () => alpha16],
  ['cno', () => cno],
  ['ia-small', () => typeIaNetwork('ia-small', IA_SMALL_SPECIES)],
  ['ia-large', () => typeIaNetwork('ia-large', IA_LARGE_SPECIES)],
]);
