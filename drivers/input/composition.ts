import { existsSync } from 'node:fs';
import { fitToNetwork, parseComposition, readComposition } from '../../src/formats/composition.ts';
import type { NetworkData } from '../../src/nuclear/network.ts';
import { readText } from './files.ts';

/** From "c12=0.5,o16=0.5" or from a file. `source` names the flag or key, for messages. */
export function loadComposition(listOrPath: string, source: string, network: NetworkData): Float64Array {
  const isList = !existsSync(listOrPath) && (listOrPath.includes('=') || !/[/\\._]/.test(listOrPath));
  return fitToNetwork(isList ? parseComposition(listOrPath, source) : readComposition(readText(listOrPath)), network);
}
