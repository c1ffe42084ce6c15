import { install, type Placement } from './install.ts';
import { Linker, type Translation } from './linker.ts';
import { loadProgram } from './program.ts';
import { Readings } from './readings.ts';
import { RuntimeMonitor } from './runtime-monitor.ts';
import { storedTranslation } from './stored-code.ts';
import type { Program } from './syntax.ts';
import { computed, constant } from './values.ts';

export interface CompileOptions extends Placement {
  /** Makes the code throw when it breaks a promise, such as to stay in bounds. SPLITBURN_CHECKED=1 sets the default. */
  readonly checked?: boolean;
  /** The routines to compile from, if not the project's own. */
  readonly program?: Program;
  /** Of a translation that the build may have stored. It is used if the object is built like the one that it was made for. */
  readonly storedAs?: string;
}

type WithMethod<Name extends string> = Record<Name, (index: number) => unknown>;

/**
 * WebAssembly that gives the same bits as a method of `object`, compiled from the method's own TypeScript and from all
 * that it calls. The objects that it leads to are taken as they are now, so their readonly fields become constants. The
 * method takes one whole number at most. Undefined on a machine that could not run it.
 */
export function translate<Name extends string>(
  object: WithMethod<Name>,
  name: Name,
  options: CompileOptions = {},
): Translation | undefined {
  if (!hasSimd()) return undefined;
  const { buffers, checked = process.env.SPLITBURN_CHECKED === '1' } = options;
  const stored = checked || options.storedAs === undefined ? undefined : storedTranslation(options.storedAs);
  if (stored && !new Readings([object, new RuntimeMonitor()]).differenceFrom(stored.readings)) return stored;
  const linker = new Linker(options.program ?? loadProgram(), object, buffers, checked);
  const routine = linker.methodOf(object, name);
  if (!routine?.body) throw new Error(`${name} is not among the methods that can be compiled`);
  if (routine.parameters.length > 1)
    throw new Error(`cannot compile a method of several parameters, at ${routine.file}:${routine.line}`);
  const args = routine.parameters.map(() => computed('int'));
  const entry = linker.stack.locatingErrors(() => linker.define(routine, constant(object), args));
  return linker.link(name, entry);
}

/** Replaces a method by its translation. Returns false, and changes nothing, if the machine or its memory rules that out. */
export function compileMethod<Name extends string>(
  object: WithMethod<Name>,
  name: Name,
  options: CompileOptions = {},
): boolean {
  const translation = translate(object, name, options);
  return translation !== undefined && install(translation, object, options);
}

/** Whether a module that only declares a function of one vector is valid. Some old processors lack the instructions. */
function hasSimd(): boolean {
  const module = Uint8Array.of(0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0, 1, 5, 1, 0x60, 1, 0x7b, 0);
  return typeof WebAssembly === 'object' && WebAssembly.validate(module);
}
