// The Sun's composition, and yields relative to it.
import { storedRows } from './builtin/stored-tables.ts';
import { elementOf, massNumberOf, protonsOf } from './nuclide.ts';

type ByName = Readonly<Record<string, number>>;

/** Of the whole mass. With less Fe56 than this, ratios to it would only show the network's errors. */
const LEAST_IRON = 1e-9;

/**
 * Mass fractions, from hydrogen to barium. With a metallicity Z, all past helium is scaled to that mass fraction, and
 * hydrogen and helium share the rest as they do in the Sun.
 */
export function solarMassFractions(metallicity?: number): Map<string, number> {
  const rows = storedRows('solar');
  const isMetal = (name: string) => protonsOf(name) > 2;
  let [light, metals] = [0, 0];
  for (const [name, fraction] of rows) {
    if (isMetal(name)) metals += fraction;
    else light += fraction;
  }
  const wanted = metallicity ?? metals / (light + metals);
  return new Map(
    rows.map(([name, fraction]) => [name, fraction * (isMetal(name) ? wanted / metals : (1 - wanted) / light)]),
  );
}

/**
 * In dex, from masses after decay: [X/Fe] by number of atoms for each element, and [X/Fe56] for each isotope. What either
 * the masses or the Sun lack is left out. Undefined if there is next to no iron.
 */
export function ratiosToSolar(masses: ByName): { elements: ByName; isotopes: ByName } | undefined {
  const ours = new Map(Object.entries(masses));
  const total = Object.values(masses).reduce((sum, mass) => sum + mass, 0);
  if (!(masses.fe56 > LEAST_IRON * total)) return undefined;
  const solar = solarMassFractions();
  return { elements: ratios(atomsOf(ours), atomsOf(solar), 'fe'), isotopes: ratios(ours, solar, 'fe56') };
}

function ratios(ours: ReadonlyMap<string, number>, solar: ReadonlyMap<string, number>, reference: string): ByName {
  const overSolar = (name: string) => Math.log10((ours.get(name) ?? 0) / (solar.get(name) ?? 0));
  const all = [...solar.keys()].map((name) => [name, overSolar(name) - overSolar(reference)] as const);
  return Object.fromEntries(all.filter(([, ratio]) => Number.isFinite(ratio)));
}

function atomsOf(masses: ReadonlyMap<string, number>): Map<string, number> {
  const atoms = new Map<string, number>();
  for (const [name, mass] of masses)
    atoms.set(elementOf(name), (atoms.get(elementOf(name)) ?? 0) + (mass / massNumberOf(name) || 0));
  return atoms;
}
