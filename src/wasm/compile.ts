import { createMemory, Heap } from './heap.ts';
import { Linker } from './linker.ts';
import { loadProgram } from './program.ts';
import { computed, constant } from './values.ts';

/** Memory that other threads see too, with the buffers of it that arrays have already been made over. */
export interface SharedMemory {
  readonly memory: WebAssembly.Memory;
  readonly buffers: readonly ArrayBufferLike[];
}

/**
 * Replaces a method of `object` by WebAssembly that gives the same bits, compiled from the method's own TypeScript and
 * from all that it calls. The objects that it leads to are taken as they are now, so their readonly fields become
 * constants. The method takes one whole number at most. Returns false, and changes nothing, if there is no memory for it.
 */
export function compileMethod<Name extends string>(
  object: Record<Name, (index: number) => unknown>,
  name: Name,
  shared?: SharedMemory,
): boolean {
  const memory = shared?.memory ?? createMemory(0);
  if (!memory || !hasSimd()) return false;
  const linker = new Linker(loadProgram(), new Heap(memory, shared?.buffers));
  const routine = linker.methodOf(object, name);
  if (!routine) throw new Error(`${name} is not among the methods that can be compiled`);
  const args = routine.parameters.map(() => computed('int'));
  object[name] = linker.link(linker.define(routine, constant(object), args));
  linker.heap.redirect(object);
  return true;
}

/** Whether a module that only declares a function of one vector is valid. Some old processors lack the instructions. */
function hasSimd(): boolean {
  return WebAssembly.validate(Uint8Array.of(0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0, 1, 5, 1, 0x60, 1, 0x7b, 0));
}
