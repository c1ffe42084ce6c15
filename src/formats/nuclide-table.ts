import { CHARGES } from '../eos/eos.ts';
import { canonicalName, type Nuclide, nuclideName, PARTITION_GRID } from '../nuclear/nuclide.ts';
import { type Line, quote, type TextFile } from './text.ts';

/** XNet's netwinv and WinNet's winvne: a temperature grid, a list of names, and then a record for each name. */
export function readNuclideTable(file: TextFile): Nuclide[] {
  let grid = file.next('the temperature grid');
  if (grid.text.trim().length < 10) grid = file.next('the temperature grid');
  checkGrid(grid);

  const unread = new Set<string>();
  while (file.peek()?.fields.length === 1) unread.add(canonicalName(file.next('a name').text));
  if (unread.size === 0) throw grid.error('no list of names follows the temperature grid');
  // Some of WinNet's tables have records that their list leaves out.
  const nuclides = new Map<string, Nuclide>();
  while (unread.size > 0 || file.peek()) {
    const line = file.next(`the record of ${unread.values().next().value}`);
    const nuclide = readRecord(file, line);
    if (nuclides.has(nuclide.name)) throw line.error(`${nuclide.name} has a record already`);
    if (!unread.delete(nuclide.name) && nuclide.name !== nuclideName(nuclide.protons, nuclide.neutrons))
      throw line.error(`${quote(line.fields[0])} is not in the list of names, nor the name of this nucleus`);
    nuclides.set(nuclide.name, nuclide);
  }
  return [...nuclides.values()];
}

/** The file's last entry is in tenths of 1e9 K, and the others in hundredths. */
function checkGrid(line: Line): void {
  const expected = [...PARTITION_GRID].map((t9) => `${Math.round(t9 === 10 ? 100 : 100 * t9)}`.padStart(3, '0'));
  if (line.text.trim().replaceAll(' ', '0').padStart(72, '0') !== expected.join('')) {
    throw line.error(`expected the standard grid of 24 temperatures, found ${quote(line.text.trim())}`);
  }
}

function readRecord(file: TextFile, line: Line): Nuclide {
  const [label = '', massNumber, protons, neutrons, spin, massExcess] = line.fields;
  return {
    ...readIdentity(line, massNumber, protons, neutrons),
    name: canonicalName(label),
    spin: line.toNumber(spin, 'the spin'),
    // A long name of the mass's source touches the number.
    massExcess: line.toNumber(massExcess?.replace(/(?<=\.\d+)[a-z]{2}\w*$/i, ''), 'the mass excess'),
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
