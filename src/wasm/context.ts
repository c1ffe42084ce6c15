import type { Linker } from './linker.ts';
import type { Locals } from './locals.ts';
import type { Place } from './places.ts';
import type { Routine } from './syntax.ts';
import type { Type, Value } from './values.ts';

/** The WebAssembly function being written, which the routines inlined into it share. */
export interface Context {
  readonly linker: Linker;
  readonly locals: Locals;
  call(routine: Routine, owner: Value | undefined, args: readonly Value[]): Value;
  /** A variable that starts as this type. `declaration` is whatever stands for it in the source. */
  variable(declaration: object, type: Type): Place;
}

/** What the names in a block mean. */
export class Scope {
  private readonly meanings = new Map<string, Place | Value>();
  private readonly outer: Scope | undefined;

  constructor(outer?: Scope) {
    this.outer = outer;
  }

  define(name: string, meaning: Place | Value): void {
    this.meanings.set(name, meaning);
  }

  lookUp(name: string): Place | Value {
    const meaning = this.meanings.get(name) ?? this.outer?.lookUp(name);
    if (!meaning) throw new Error(`${name} is not defined`);
    return meaning;
  }
}
