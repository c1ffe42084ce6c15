import type { NetworkData } from '../network-data.ts';
import { unpack } from '../packed/unpack.ts';
import { alpha16 } from './alpha16.ts';
import { cno } from './cno.ts';
import { FULL, fullNetwork, PARTS_OF_LIBRARY } from './full.ts';

type Opener = (kept: ReadonlySet<string> | undefined) => NetworkData;

/** Each may leave out the species that are not `kept`. The library is read only when it or a part of it is asked for. */
export const BUILT_IN_NETWORKS: ReadonlyMap<string, Opener> = new Map<string, Opener>([
  [FULL, (kept) => unpack(fullNetwork(), kept)],
  ...[...PARTS_OF_LIBRARY].map(([name, species]): [string, Opener] => [
    name,
    () => ({ ...unpack(fullNetwork(), new Set(species)), name }),
  ]),
  ['alpha16', () => alpha16],
  ['cno', () => cno],
]);
