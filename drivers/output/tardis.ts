// Ejecta as a CSVY model of TARDIS: YAML between two lines of "---", then a row for the outer edge of each shell.
import { zoneVolume } from '../../src/hydro/geometry.ts';
import { elementOf, type Nuclide } from '../../src/nuclear/nuclide.ts';
import type { ZoneRows } from '../../zones/zone-rows.ts';
import { FORMAT_VERSIONS } from './folder.ts';

const CM_PER_KM = 1e5;
/** TARDIS's atomic data end at zinc. */
const HEAVIEST = { protons: 30, symbol: 'zn' };

/**
 * The radioactive nuclides of a supernova that TARDIS can decay. It passes over a column whose nuclide is not in its
 * decay data, so every other species counts towards its element.
 */
const DECAYED_BY_TARDIS = new Set(
  `na22 al26 ar37 ca41 sc43 sc44 ti44 ti45 v47 v48 v49 cr48 cr49 cr51 mn51 mn52 mn53 mn54 fe52 fe53 fe55 fe59 fe60 co55
  co56 co57 co58 co60 ni56 ni57 ni59 ni63 cu59 cu60 cu61 cu62 zn60 zn61 zn62 zn63 zn65`.split(/\s+/),
);

/** Zones that are not faster than those inside them join the next shell, since velocities must rise. */
interface Shell {
  readonly velocity: number;
  /** g, for each column. */
  readonly masses: Float64Array;
}

/** Each shell keeps its zones' mass and is put where free expansion for `time` seconds would have taken it. */
export function tardisModel(name: string, table: ZoneRows, nuclides: readonly Nuclide[], time: number): string {
  const columnOf = nuclides.map(columnName);
  const names = [...new Set(columnOf)];
  const shells = shellsOf(
    table,
    columnOf.map((column) => names.indexOf(column)),
    names.length,
  );
  const rows = shells.map(({ velocity, masses }, i) => {
    const mass = masses.reduce((sum, part) => sum + part);
    const volume = zoneVolume('spherical', (shells[i - 1]?.velocity ?? 0) * time, velocity * time);
    return [velocity / CM_PER_KM, mass / volume, ...masses.map((part) => part / mass)];
  });
  const field = (column: string, description: string, unit?: string) =>
    `    - name: ${column}\n${unit ? `      unit: ${unit}\n` : ''}      desc: ${description}`;
  return [
    '---',
    `name: ${name}`,
    `description: splitburn-ejecta, format version ${FORMAT_VERSIONS.ejecta}`,
    'tardis_model_config_version: v1.0',
    `model_density_time_0: ${time} s`,
    `model_isotope_time_0: ${time} s`,
    'datatype:',
    '  fields:',
    field('velocity', 'at the outer edge of the shell', 'km/s'),
    field('density', 'of the shell', 'g/cm^3'),
    ...names.map((column) => field(column, 'mass fraction')),
    '---',
    ['velocity', 'density', ...names].join(),
    // The first row gives only the inner boundary.
    [0, ...rows[0].slice(1)].join(),
    ...rows.map((row) => row.join()),
    '',
  ].join('\n');
}

/** Free neutrons are hydrogen within the hour. */
function columnName({ name, protons }: Nuclide): string {
  const element = protons > HEAVIEST.protons ? HEAVIEST.symbol : protons === 0 ? 'h' : elementOf(name);
  return (DECAYED_BY_TARDIS.has(name) ? name : element).replace(/^./, (letter) => letter.toUpperCase());
}

function shellsOf(table: ZoneRows, columnOfSpecies: readonly number[], columns: number): Shell[] {
  const { velocity, mass } = table.columns;
  const shells: Shell[] = [];
  let masses: Float64Array = new Float64Array(columns);
  for (let zone = 0; zone < table.zones; zone++) {
    table.massFractionsOf(zone).forEach((fraction, s) => {
      masses[columnOfSpecies[s]] += mass[zone] * fraction;
    });
    if (velocity[zone + 1] <= (shells.at(-1)?.velocity ?? 0)) continue;
    shells.push({ velocity: velocity[zone + 1], masses });
    masses = new Float64Array(columns);
  }
  const outermost = shells[shells.length - 1].masses;
  for (let column = 0; column < columns; column++) outermost[column] += masses[column];
  return shells;
}
