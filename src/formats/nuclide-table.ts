import { CHARGES } from '../eos/eos.ts';
import { canonicalName, type Nuclide, nuclideName, PARTITION_GRID } from '../nuclear/nuclide.ts';
import { type Line, quote, type TextFile } from './text.ts';

/** XNet's netwinv and WinNet's winvne: a temperature grid, a list of names, and then a record for each name. */
export function readNuclideTable(file: TextFile): Nuclide[] {
  let grid = file.next('the temperature grid');
  if (grid.text.trim().length < 10) grid = file.next('the temperature grid');
  checkGrid(grid);

  const names = new Set<string>();
  while (file.peek()?.fields.length === 1) names.add(canonicalName(file.next('a name').text));
  const nuclides = [...names].map((name) => readRecord(file, name));
  const extra = file.peek();
  if (extra) throw extra.error('this record is not in the list of names at the top of the file');
  if (nuclides.length === 0) throw grid.error('no list of names follows the temperature grid');
  return nuclides;
}

/** The file's last entry is in tenths of 1e9 K, and the others in hundredths. */
function checkGrid(line: Line): void {
  const expected = [...PARTITION_GRID].map((t9) => `${Math.round(t9 === 10 ? 100 : 100 * t9)}`.padStart(3, '0'));
  if (line.text.trim().replaceAll(' ', '0').padStart(72, '0') !== expected.join('')) {
    throw line.error(`expected the standard grid of 24 temperatures, found ${quote(line.text.trim())}`);
  }
}

function readRecord(file: TextFile, name: string): Nuclide {
  const line = file.next(`the record of ${name}`);
  const [label, massNumber, protons, neutrons, spin, massExcess] = line.fields;
  if (canonicalName(label) !== name) throw line.error(`expected the record of ${name}, found ${quote(label)}`);
  return {
    ...readIdentity(line, massNumber, protons, neutrons),
    name,
    spin: line.toNumber(spin, 'the spin'),
    massExcess: line.toNumber(massExcess, 'the mass excess'),
    partition: readPartition(file, line),
  };
}

export function readIdentity(
  line: Line,
  massNumberField: string,
  protonField: string,
  neutronField: string,
): Pick<Nuclide, 'name' | 'protons' | 'neutrons'> {
  const massNumber = line.toCount(massNumberField, 'the mass number');
  const protons = line.toCount(protonField, 'the number of protons');
  const neutrons = line.toCount(neutronField, 'the number of neutrons');
  if (massNumber === 0 || massNumber !== protons + neutrons || protons >= CHARGES) {
    throw line.error(`A = ${massNumber}, Z = ${protons} and N = ${neutrons} do not make a nucleus`);
  }
  return { name: nuclideName(protons, neutrons), protons, neutrons };
}

export function readPartition(file: TextFile, heading: Line): number[] {
  const partition = file.numbers(PARTITION_GRID.length, 'the partition function');
  if (partition.some((value) => value <= 0)) throw heading.error('this partition function is not positive');
  return partition;
}
