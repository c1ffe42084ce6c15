// The data of an installed pynucastro (Smith et al. 2023, ApJ 947, 65). Python is not needed to read them.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../src/errors.ts';
import { type Reader, reading } from '../../src/formats/files.ts';
import { readNubase } from '../../src/formats/nubase.ts';
import { readPartitionTable } from '../../src/formats/partition-table.ts';
import { assembleAmong, type LoadedNetwork } from '../../src/formats/rate-records.ts';
import { readRateRecords } from '../../src/formats/reaclib.ts';
import { lowestSpin, type Nuclide, PARTITION_GRID } from '../../src/nuclear/nuclide.ts';
import { addWeakTables } from './weak-tables.ts';

export const NUBASE_FILE = 'nucdata/AtomicMassEvaluation/nubase_4.mas20.txt';
export const WEAK_FOLDER = 'data/tabular';
const PARTITION_FILE = 'nucdata/PartitionFunction/frdm_low.txt';

/** The package's own folder, given that or the environment in which it is installed. Undefined if it is neither. */
export function findPynucastro(folder: string): string | undefined {
  const lib = join(folder, 'lib');
  const pythons = existsSync(lib) ? reading(lib, () => readdirSync(lib)).filter((name) => /^python/.test(name)) : [];
  const places = ['.', 'Lib/site-packages', ...pythons.sort().map((python) => `lib/${python}/site-packages`)];
  return [folder, ...places.map((place) => join(folder, place, 'pynucastro'))].find((candidate) =>
    existsSync(join(candidate, 'nucdata')),
  );
}

/** The name of its newest edition of REACLIB. */
export function latestReaclibIn(folder: string): string {
  const data = join(folder, 'data');
  const editions = reading(data, () => readdirSync(data)).filter((name) => /^reaclib_default2_\d+$/.test(name));
  if (editions.length === 0) throw new InputError(`${data}: it has no file reaclib_default2_DATE`);
  return editions.sort()[editions.length - 1];
}

/** REACLIB's fits and the weak tables, among these species or else among all whose masses NUBASE has. */
export function readPynucastro(folder: string, species: ReadonlySet<string> | undefined, read: Reader): LoadedNetwork {
  const records = readRateRecords(read(join(folder, 'data', latestReaclibIn(folder))));
  const fitted = assembleAmong(folder, readNuclides(folder, read), records, species);
  const { network, notes } = addWeakTables(fitted.network, [join(folder, WEAK_FOLDER)], read);
  return { network, notes: [...fitted.notes, ...notes] };
}

/** The partition functions leave out the lightest nuclei, for which they are 1. */
function readNuclides(folder: string, read: Reader): Nuclide[] {
  const partitions = readPartitionTable(read(join(folder, PARTITION_FILE)));
  return readNubase(read(join(folder, NUBASE_FILE)))
    .flatMap(({ name, protons, neutrons, isIsomer, massExcess, spin }): Nuclide | [] => {
      if (isIsomer || massExcess === undefined) return [];
      const partition = partitions.get(name) ?? Array.from(PARTITION_GRID, () => 1);
      return { name, protons, neutrons, massExcess, spin: spin ?? lowestSpin(protons + neutrons), partition };
    })
    .sort((a, b) => a.protons - b.protons || a.neutrons - b.neutrons);
}
