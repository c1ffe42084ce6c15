import type { NetworkData } from '../network.ts';
import { alpha16 } from './alpha16.ts';
import { cno } from './cno.ts';

export const BUILT_IN_NETWORKS: ReadonlyMap<string, NetworkData> = new Map(
  [alpha16, cno].map((data) => [data.name, data]),
);
