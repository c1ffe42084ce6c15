import { BUILT_IN_NAMES } from './operators.ts';

/** C's own words, and what its headers and the printed code have taken. JavaScript's keywords cannot occur. */
const RESERVED = new Set([
  ...'auto bool char double extern float goto inline int long register restrict short signed sizeof static'.split(' '),
  ...'struct typedef union unsigned volatile w free index gamma y0 y1 j0 j1 escape'.split(' '),
  ...BUILT_IN_NAMES,
]);

export const safeName = (name: string): string => (RESERVED.has(name) ? `${name}_` : name);

/** Gives out names that differ from one another. */
export class Namer {
  private readonly taken = new Set<string>();

  /** The first of these that is free, or else the last with a number. */
  take(...wishes: string[]): string {
    let name = wishes.map(safeName).find((wish) => !this.taken.has(wish));
    for (let number = 2; name === undefined || this.taken.has(name); number++) name = `${wishes.at(-1)}_${number}`;
    this.taken.add(name);
    return name;
  }
}
