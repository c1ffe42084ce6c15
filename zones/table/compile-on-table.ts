import { compileMethod } from '../../src/compiler/compile.ts';
import { isCompiled } from '../../src/integrate/burner.ts';
import type { BurnSettings } from '../../src/integrate/settings.ts';
import type { TableMemory } from './memory.ts';

/** Has a pass over the table's columns run as WebAssembly, in place, wherever the burner does. */
export function compileOnTable<Name extends string>(
  object: Record<Name, () => unknown>,
  name: Name,
  { wasm, buffer }: TableMemory,
  burn: BurnSettings,
): void {
  if (wasm && isCompiled(burn)) compileMethod(object, name, { memory: wasm, buffers: [buffer] });
}
