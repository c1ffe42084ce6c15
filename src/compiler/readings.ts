import { isNumberArray } from './heap.ts';

/** The number of an object, the name of one of its properties, and what was found there. */
export type Reading = readonly [owner: number, name: string, found: string];

/**
 * Whatever the compiler has taken as constant. Objects are numbered as they are first met, so the same readings of
 * objects that were built alike, on any thread, give those the same numbers.
 */
export class Readings {
  readonly objects: object[] = [];
  readonly log: Reading[] = [];

  private readonly numbers = new Map<object, number>();
  private readonly namesRead: Set<string>[] = [];

  constructor(roots: readonly object[]) {
    for (const root of roots) this.numberOf(root);
  }

  /** The objects that `log` leads to from these roots. Throws unless all is as it was found then. */
  static retrace(log: readonly Reading[], roots: readonly object[]): readonly object[] {
    const again = new Readings(roots);
    const difference = again.differenceFrom(log);
    if (difference) throw new Error(`the code was compiled for ${difference}`);
    return again.objects;
  }

  /** Reads what `log` read, and describes the first thing that is not as it was then. */
  differenceFrom(log: readonly Reading[]): string | undefined {
    for (const [owner, name, expected] of log) {
      const found = this.describe(Reflect.get(this.objects[owner], name));
      if (found !== expected) return `${name} = ${expected}, not ${found}`;
    }
    return undefined;
  }

  read(owner: object, name: string): unknown {
    const value: unknown = Reflect.get(owner, name);
    const number = this.numberOf(owner);
    if (!this.namesRead[number].has(name)) {
      this.namesRead[number].add(name);
      this.log.push([number, name, this.describe(value)]);
    }
    return value;
  }

  numberOf(object: object): number {
    const known = this.numbers.get(object);
    if (known !== undefined) return known;
    this.numbers.set(object, this.objects.length);
    this.namesRead.push(new Set());
    return this.objects.push(object) - 1;
  }

  private describe(value: unknown): string {
    if (typeof value === 'string') return `"${value}"`;
    if (Object(value) !== value) return Object.is(value, -0) ? '-0' : String(value);
    const object = value as object;
    return `${object.constructor?.name}${isNumberArray(object) ? `(${object.length})` : ''} #${this.numberOf(object)}`;
  }
}
