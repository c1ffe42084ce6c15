import { createMemory, Heap } from './heap.ts';
import { Linker } from './linker.ts';
import { loadProgram } from './program.ts';
import type { Program } from './syntax.ts';
import { computed, constant } from './values.ts';

export interface CompileOptions {
  /** Memory that other threads see too. */
  readonly memory?: WebAssembly.Memory;
  /** The buffers of that memory that arrays have already been made over. */
  readonly buffers?: readonly ArrayBufferLike[];
  /** Makes the code throw when it breaks a promise, such as to stay in bounds. SPLITBURN_CHECKED=1 sets the default. */
  readonly checked?: boolean;
  /** The routines to compile from, if not the project's own. */
  readonly program?: Program;
}

/**
 * Replaces a method of `object` by WebAssembly that gives the same bits, compiled from the method's own TypeScript and
 * from all that it calls. The objects that it leads to are taken as they are now, so their readonly fields become
 * constants. The method takes one whole number at most. Returns false, and changes nothing, if there is no memory for it.
 */
export function compileMethod<Name extends string>(
  object: Record<Name, (index: number) => unknown>,
  name: Name,
  options: CompileOptions = {},
): boolean {
  const { memory = createMemory(0), buffers, checked = process.env.SPLITBURN_CHECKED === '1' } = options;
  if (!memory || !hasSimd()) return false;
  const linker = new Linker(options.program ?? loadProgram(), new Heap(memory, buffers), checked);
  const routine = linker.methodOf(object, name);
  if (!routine?.body) throw new Error(`${name} is not among the methods that can be compiled`);
  if (routine.parameters.length > 1)
    throw new Error(`cannot compile a method of several parameters, at ${routine.file}:${routine.line}`);
  const args = routine.parameters.map(() => computed('int'));
  const run = linker.link(linker.stack.locatingErrors(() => linker.define(routine, constant(object), args)));
  object[name] = (index) => {
    if (args.length > 0 && !Object.is(index | 0, index)) throw new RangeError(`${name} takes an Int, not ${index}`);
    return run(index);
  };
  linker.heap.redirect(object);
  return true;
}

/** Whether a module that only declares a function of one vector is valid. Some old processors lack the instructions. */
function hasSimd(): boolean {
  return WebAssembly.validate(Uint8Array.of(0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0, 1, 5, 1, 0x60, 1, 0x7b, 0));
}
