import { type Context, Scope } from './context.ts';
import { type Code, type Definition, flatten } from './encoding.ts';
import type { Linker } from './linker.ts';
import { Locals } from './locals.ts';
import { inLocal, type Place } from './places.ts';
import { Statements } from './statements.ts';
import type { Routine } from './syntax.ts';
import { codeAs, computed, constant, type Type, typeOf, type Value, WASM_TYPES } from './values.ts';

/** In characters of source. V8 does not inline WebAssembly itself. */
const LONGEST_INLINED = 260;

/** Variables that start with a whole number, as in `let sum = 0`, are ints until one is seen to take a real. */
const widened = new WeakSet<object>();

/** A value that is passed when the function is called. The rest of the arguments are built into it. */
export const isPassed = (value: Value): boolean => value.is !== 'constant' || typeof value.value === 'number';

export interface WrittenFunction extends Definition {
  readonly returns: Type;
}

export function writeFunction(
  linker: Linker,
  routine: Routine,
  owner: Value | undefined,
  args: readonly Value[],
): WrittenFunction {
  for (;;) {
    const writer = new FunctionWriter(linker);
    const written = writer.write(routine, owner, args);
    if (!writer.hasWidened) return written;
  }
}

class FunctionWriter implements Context {
  readonly linker: Linker;
  readonly locals = new Locals();
  /** If so, what has been written treats a real as an int, and must be written again. */
  hasWidened = false;

  constructor(linker: Linker) {
    this.linker = linker;
  }

  write(routine: Routine, owner: Value | undefined, args: readonly Value[]): WrittenFunction {
    const receive = (type: Type) => inLocal(type, this.locals.add(type)).read();
    const received = args.map((value): Value => {
      if (value.is === 'pointer') return { ...value, address: receive('int'), length: receive('int') };
      return isPassed(value) ? receive(typeOf(value)) : value;
    });
    const count = this.locals.types.length;
    const value = this.inline(routine, owner, received);
    const returns = typeOf(value);
    const [parameters, locals] = [this.locals.types.slice(0, count), this.locals.types.slice(count)];
    return {
      name: routine.name,
      parameters,
      locals,
      result: WASM_TYPES[returns],
      returns,
      // Nested, the code of all functions would keep the garbage collector busy.
      body: flatten(codeAs(returns, value)),
    };
  }

  call(routine: Routine, owner: Value | undefined, args: readonly Value[]): Value {
    if (!routine.body) return this.linker.callHostMethod(routine, owner, args);
    const isInlined = routine.size <= LONGEST_INLINED || args.some((value) => typeOf(value) === 'pair');
    return isInlined ? this.inline(routine, owner, args) : this.linker.call(routine, owner, args);
  }

  variable(declaration: object, initial: Type): Place {
    const type = initial === 'int' && widened.has(declaration) ? 'real' : initial;
    const place = inLocal(type, this.locals.add(type));
    const write = (value: Value): Code => {
      if (type === 'int' && typeOf(value) === 'real') {
        widened.add(declaration);
        this.hasWidened = true;
      }
      return place.write(value);
    };
    return { ...place, write };
  }

  private inline(routine: Routine, owner: Value | undefined, args: readonly Value[]): Value {
    const scope = new Scope();
    if (owner) scope.define('this', owner);
    const prepare = routine.parameters.map((name, i) => {
      const [code, held] = this.locals.hold(args[i] ?? constant(undefined));
      scope.define(name, held);
      return code;
    });
    try {
      const value = new Statements(this, routine).compile(routine.body ?? { is: 'return' }, scope);
      return computed(typeOf(value), prepare, codeAs(typeOf(value), value));
    } catch (error) {
      if (error instanceof Error) error.message += `, in ${routine.name}`;
      throw error;
    }
  }
}
