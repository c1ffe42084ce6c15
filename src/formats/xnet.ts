import { InputError } from '../errors.ts';
import { canonicalName, type Nuclide } from '../nuclear/nuclide.ts';
import { readWeakTables } from './netweak.ts';
import { readNuclideTable } from './nuclide-table.ts';
import { assembleNetwork, type LoadedNetwork } from './rate-records.ts';
import { readRateRecords } from './reaclib.ts';
import { quote, type TextFile } from './text.ts';

export interface XnetFolder {
  readonly netsu: TextFile;
  readonly netwinv: TextFile;
  readonly netweak?: TextFile | undefined;
  readonly sunet?: TextFile | undefined;
}

export function readXnetNetwork(name: string, { netsu, netwinv, netweak, sunet }: XnetFolder): LoadedNetwork {
  const nuclides = readNuclideTable(netwinv);
  if (sunet) checkSpeciesList(sunet, nuclides);
  const counts = netsu.next('the counts of weak and neutrino rates');
  counts.toCount(counts.fields[0], 'the number of weak tables');
  counts.toCount(counts.fields[1], 'the number of neutrino rates');
  const records = readRateRecords(netsu);
  // XNet writes the heading of every chapter, even an empty one, so a missing one shows a file cut between records.
  const lastChapter = netsu.lines.findLast((line) => /^[1-9]\d? /.test(line.text))?.fields[0];
  if (lastChapter !== '8' && lastChapter !== '11') {
    throw new InputError(`${netsu.lines.at(-1)?.place}: the file ends before its last chapter; it has been cut short`);
  }
  return assembleNetwork(name, nuclides, records, netweak ? readWeakTables(netweak) : []);
}

/** sunet only repeats netwinv. If they differ, the folder is damaged or has been edited in the hope of changing it. */
function checkSpeciesList(sunet: TextFile, nuclides: readonly Nuclide[]): void {
  const advice = 'to leave species out, use --species';
  for (const { name } of nuclides) {
    const line = sunet.next(`${name}, which netwinv has; ${advice}`);
    if (canonicalName(line.text) !== name)
      throw line.error(`netwinv has ${name} here, not ${quote(line.text.trim())}; ${advice}`);
  }
  const extra = sunet.peek();
  if (extra) throw extra.error(`netwinv has no record of ${quote(extra.text.trim())}`);
}
