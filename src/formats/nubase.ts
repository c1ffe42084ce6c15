// The NUBASE evaluation (Kondev et al. 2021, Chin. Phys. C 45, 030001), in the fixed columns of nubase_4.mas20.
import { YEAR } from '../constants.ts';
import { nuclideName } from '../nuclear/nuclide.ts';
import { type Line, parseNumber, quote, type TextFile } from './text.ts';

/** A ground state, or the first isomer above it. */
export interface NubaseState {
  /** That of the nuclide, for an isomer too. */
  readonly name: string;
  readonly protons: number;
  readonly neutrons: number;
  readonly isIsomer: boolean;
  /** MeV, of the atom. Measured or estimated. */
  readonly massExcess: number | undefined;
  /** The first of those that the evaluation thinks possible. */
  readonly spin: number | undefined;
  /** s. Infinite if it is stable, zero if it is unbound, and undefined if it is not known. */
  readonly halfLife: number | undefined;
  /** Such as "B+" or "B-n", with its percentage of the decays if that is known. */
  readonly modes: readonly { readonly mode: string; readonly percent: number | undefined }[];
}

const PREFIXES: Readonly<Record<string, number>> = {
  y: 1e-24,
  z: 1e-21,
  a: 1e-18,
  f: 1e-15,
  p: 1e-12,
  n: 1e-9,
  u: 1e-6,
  m: 1e-3,
  '': 1,
  k: 1e3,
  M: 1e6,
  G: 1e9,
  T: 1e12,
  P: 1e15,
  E: 1e18,
  Z: 1e21,
  Y: 1e24,
};
const SECONDS: Readonly<Record<string, number>> = { s: 1, m: 60, h: 3600, d: 86400, y: YEAR };

export function readNubase(file: TextFile): NubaseState[] {
  return file.lines.filter((line) => line.toCount(line.columns(8, 8), 'the number of a state') <= 1).map(readState);
}

function readState(line: Line): NubaseState {
  const protons = line.toCount(line.columns(5, 7), 'Z');
  const neutrons = line.toCount(line.columns(1, 3), 'A') - protons;
  const keV = line.columns(19, 31).replace('#', '');
  const [, twiceOrWhole, isHalf] = /^\(?(\d+)(\/2)?/.exec(line.columns(89, 102)) ?? [];
  return {
    name: nuclideName(protons, neutrons),
    protons,
    neutrons,
    isIsomer: line.columns(8, 8) === '1',
    massExcess: keV === '' || keV === 'non-exist' ? undefined : line.toNumber(keV, 'a mass excess') / 1000,
    spin: twiceOrWhole === undefined ? undefined : Number(twiceOrWhole) / (isHalf ? 2 : 1),
    halfLife: readHalfLife(line),
    modes: readModes(line.columns(120, 209)),
  };
}

/** A bound, such as <30 ns, is taken as the value. */
function readHalfLife(line: Line): number | undefined {
  const text = line.columns(70, 78);
  if (text === 'stbl') return Number.POSITIVE_INFINITY;
  if (text === 'p-unst') return 0;
  const value = parseNumber(text.replace(/[#<>~]/g, ''));
  if (value === undefined) return undefined;
  const unit = line.columns(79, 80);
  const seconds = PREFIXES[unit.slice(0, -1)] * SECONDS[unit.slice(-1)];
  if (!(seconds > 0)) throw line.error(`expected the unit of a half-life, found ${quote(unit)}`);
  return value * seconds;
}

/** An upper bound, such as "A<0.1", is not a branch that has been seen. IS is the isotope's natural abundance. */
function readModes(text: string): NubaseState['modes'] {
  return text.split(';').flatMap((entry) => {
    const [, mode, relation, value] = /^\s*([^\s=~<>?]+)\s*([=~<>?])\s*([\d.]+(?:e-?\d+)?)?/.exec(entry) ?? [];
    return mode === undefined || mode === 'IS' || relation === '<' ? [] : { mode, percent: parseNumber(value ?? '') };
  });
}
