import { InputError } from '../errors.ts';
import { readWeakTables } from './netweak.ts';
import { readNuclideTable } from './nuclide-table.ts';
import { assembleNetwork, type LoadedNetwork } from './rate-records.ts';
import { readRateRecords } from './reaclib.ts';
import type { TextFile } from './text.ts';

export interface XnetFolder {
  readonly netsu: TextFile;
  readonly netwinv: TextFile;
  readonly netweak?: TextFile | undefined;
}

/** The species are those of netwinv, which sunet only repeats. */
export function readXnetNetwork(name: string, { netsu, netwinv, netweak }: XnetFolder): LoadedNetwork {
  const nuclides = readNuclideTable(netwinv);
  const counts = netsu.next('the counts of weak and neutrino rates');
  counts.toCount(counts.fields[0], 'the number of weak tables');
  counts.toCount(counts.fields[1], 'the number of neutrino rates');
  const records = readRateRecords(netsu);
  // XNet writes the heading of every chapter, even an empty one, so a missing one shows a file cut between records.
  if (!netsu.lines.some((line) => line.columns(1, 5) === '8')) {
    throw new InputError(`${netsu.lines.at(-1)?.place}: the file ends before chapter 8; it has been cut short`);
  }
  return assembleNetwork(name, nuclides, records, netweak ? readWeakTables(netweak) : []);
}
