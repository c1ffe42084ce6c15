// What the columns of a table of histories mean, from its header or from a --columns in WinNet's notation.
import { BOLTZMANN, MEV } from '../constants.ts';
import { InputError } from '../errors.ts';
import { quote } from './text.ts';

export type Quantity = 'time' | 'temperature' | 'density' | 'id' | 'mass' | 'ye';

export interface ColumnMeaning {
  readonly quantity: Quantity;
  /** To seconds, kelvin or g/cm^3. Undefined if no unit is given. */
  readonly scale: number | undefined;
  readonly isLog: boolean;
}

/** Undefined for a column that is passed over. */
export type ColumnMeanings = readonly (ColumnMeaning | undefined)[];

const NAMES: Readonly<Record<Quantity, RegExp>> = {
  time: /^(time|age)$/,
  temperature: /^(temp|temperature|t[6-9]|temp9)$/,
  density: /^(rho|dens|density|ρ)$/,
  id: /^(id|name|zone|tracer|particle|pid|(zone|tracer|particle)(id|name))$/,
  mass: /^(mass|dm|weight)$/,
  ye: /^(ye|electronfraction)$/,
};

const YEAR = 365 * 86400;
const KELVIN_PER_MEV = MEV / BOLTZMANN;

const UNITS: Readonly<Partial<Record<Quantity, readonly (readonly [RegExp, number])[]>>> = {
  time: [
    [/^(s|sec|seconds?)$/, 1],
    [/^ms$/, 1e-3],
    [/^(us|μs)$/, 1e-6],
    [/^ns$/, 1e-9],
    [/^min$/, 60],
    [/^(h|hr|hours?)$/, 3600],
    [/^(d|days?)$/, 86400],
    [/^(y|yrs?|years?)$/, YEAR],
  ],
  temperature: [
    [/^(k|kelvin)$/, 1],
    [/^(gk|t9|1e9k|109k)$/, 1e9],
    [/^(1e8k|108k)$/, 1e8],
    [/^(mk|1e6k|106k)$/, 1e6],
    [/^mev$/, KELVIN_PER_MEV],
    [/^kev$/, KELVIN_PER_MEV / 1e3],
    [/^ev$/, KELVIN_PER_MEV / 1e6],
  ],
  density: [
    [/^(gcm3|gcc|cgs)$/, 1],
    [/^gm3$/, 1e-6],
    [/^kgcm3$/, 1e3],
    [/^kgm3$/, 1e-3],
  ],
};

const ESSENTIAL = ['time', 'temperature', 'density'] as const;

/** Undefined unless the headings name time, temperature and density. `place` is for messages. */
export function meaningsOfHeader(headings: readonly string[], place: string): ColumnMeanings | undefined {
  const parts = headings.map(dissect);
  const quantities = parts.map(({ name }) => quantityNamed(name));
  const named = [...quantities];
  parts.forEach(({ name, unit }, i) => {
    if (name === 't') quantities[i] = meaningOfT(headings[i], unit, named);
  });
  if (!quantities.includes('density') || parts.filter(({ name }, i) => name === 't' || quantities[i]).length < 3)
    return undefined;
  const counts = Object.keys(NAMES).map(
    (quantity) => [quantity, quantities.filter((other) => other === quantity).length] as const,
  );
  const unclear = counts.find(
    ([quantity, count]) => count > 1 || (count === 0 && ESSENTIAL.some((name) => name === quantity)),
  );
  if (unclear)
    throw new InputError(`${place}: ${unclear[1]} columns may be the ${unclear[0]}; settle it with --columns`);

  return parts.map(({ name, unit, isLog }, i) => {
    const quantity = quantities[i];
    if (!quantity) return undefined;
    const power = /^t(?:emp)?([6-9])$/.exec(name)?.[1];
    const scale = power ? 10 ** Number(power) : UNITS[quantity]?.find(([pattern]) => pattern.test(unit))?.[1];
    if (UNITS[quantity] && unit !== '' && scale === undefined) {
      throw new InputError(
        `${place}: the unit of ${quote(headings[i])} is not known; convert it, or give one with --columns`,
      );
    }
    return { quantity, scale, isLog };
  });
}

/** Such as "time temp:GK dens ye". As in WinNet, temperature is in GK unless it says otherwise. */
export function meaningsOfSpec(spec: string): ColumnMeanings {
  const meanings = meaningsOfHeader(spec.trim().split(/[\s,]+/), '--columns');
  if (!meanings)
    throw new InputError(`--columns must name time, temp and dens, as in "time temp:GK dens ye", not ${quote(spec)}`);
  return meanings.map((meaning) =>
    meaning?.quantity === 'temperature' ? { ...meaning, scale: meaning.scale ?? 1e9 } : meaning,
  );
}

const quantityNamed = (name: string): Quantity | undefined =>
  (Object.keys(NAMES) as Quantity[]).find((quantity) => NAMES[quantity].test(name));

/** A bare t or T: its unit tells, or what the other columns leave, or else its case. */
function meaningOfT(heading: string, unit: string, named: readonly (Quantity | undefined)[]): Quantity {
  const either = ['time', 'temperature'] as const;
  const byUnit = either.find((quantity) => UNITS[quantity]?.some(([pattern]) => pattern.test(unit)));
  const left = either.filter((quantity) => !named.includes(quantity));
  return byUnit ?? (left.length === 1 ? left[0] : /^(log\w*?\W*)?T/.test(heading.trim()) ? 'temperature' : 'time');
}

/** "log10(T [K])", "T_K", "temp:GK" and "Density (g/cm^3)" each give a name, a unit, and whether it is a logarithm. */
function dissect(heading: string): { name: string; unit: string; isLog: boolean } {
  const lower = heading.trim().normalize('NFKC').toLowerCase();
  const bare = lower.replace(/^(log10|log|lg)[\s_(]*/, '');
  const squeeze = (text: string) => text.replace(/[\s_^*/.()[\]{}:-]/g, '');
  const [, first = '', rest = ''] = /^([^\s_:/([]*)(.*)$/.exec(bare) ?? [];
  const isWhole = quantityNamed(squeeze(bare)) !== undefined;
  // "temp_inner" and "time step" are other quantities, while "temp (F)" is this one in a unit that we lack.
  const isUnit =
    /^\s*[:([]/.test(rest) ||
    Object.values(UNITS)
      .flat()
      .some(([pattern]) => pattern.test(squeeze(rest)));
  const hasUnit = !isWhole && isUnit;
  return { name: squeeze(hasUnit ? first : bare), unit: hasUnit ? squeeze(rest) : '', isLog: bare !== lower };
}
