// What a program says of the members of an object.
import type { FieldKind, Program, Routine } from './syntax.ts';

/** The definition that JavaScript would find, unless that is in a class that cannot be compiled. */
export function methodOf({ routines }: Program, object: object, name: string): Routine | undefined {
  let level = object;
  while (level && !Object.hasOwn(level, name)) level = Object.getPrototypeOf(level);
  return level && level !== object ? routines[`${level.constructor.name}.${name}`] : undefined;
}

/** Undefined for the members of a plain object. */
export function declaredKind({ fields }: Program, object: object, name: string): FieldKind | undefined {
  for (let level = Object.getPrototypeOf(object); level; level = Object.getPrototypeOf(level)) {
    const kind = fields[`${level.constructor.name}.${name}`];
    if (kind) return kind;
  }
  return undefined;
}
