// Where values are kept: in locals, in fields and in elements of arrays.
import { ACCESS, type Access, type Code, op, unsigned } from './encoding.ts';
import { type Heap, isNumberArray, type NumberArray } from './heap.ts';
import type { Locals } from './locals.ts';
import { applyOperator } from './operators.ts';
import type { FieldKind } from './syntax.ts';
import { codeAs, computed, constant, type Pointer, type Type, type Value } from './values.ts';

export interface Place {
  readonly type: Type;
  read(): Value;
  write(value: Value): Code;
}

/** `base` is evaluated at each use. */
function inMemory(type: Type, access: Access, base: Code, offset: number): Place {
  const address = [0, unsigned(offset)];
  return {
    type,
    read: () => computed(type, base, access.load, address),
    write: (value) => [base, codeAs(type, value), access.store, address],
  };
}

export function inLocal(type: Type, local: number): Place {
  return { type, read: () => computed(type, op.get(local)), write: (value) => [codeAs(type, value), op.set(local)] };
}

/** A place if the field holds a number or boolean that can change, and otherwise the value that it stands for. */
export function fieldOf(heap: Heap, owner: object, name: string, kind: FieldKind | undefined): Place | Value {
  const value: unknown = Reflect.get(owner, name);
  const isScalar = typeof value === 'number' || typeof value === 'boolean';
  // A plain object declares no kinds: its numbers may change, and what else it holds may not.
  if (kind === 'constant' || (kind === undefined && !isScalar)) return constant(value);
  if (isNumberArray(value)) {
    const cell = heap.arrayField(owner, name);
    const [address, length] = [cell, cell + 4].map((at) => inMemory('int', ACCESS.int, op.int(0), at).read());
    return { is: 'pointer', like: value, address, length };
  }
  if (!isScalar) throw new Error(`the field ${name} must be readonly, or hold a number, a boolean or a typed array`);
  if (typeof value === 'number' && kind !== 'int')
    return inMemory('real', ACCESS.real, op.int(0), heap.scalarField(owner, name, new Float64Array()));
  return inMemory(
    kind === 'int' ? 'int' : 'flag',
    ACCESS.int,
    op.int(0),
    heap.scalarField(owner, name, new Int32Array()),
  );
}

export function pointerTo(heap: Heap, array: Value): Pointer {
  if (array.is === 'pointer') return array;
  if (array.is !== 'constant' || !isNumberArray(array.value)) throw new Error('only typed arrays can be indexed');
  const like = array.value;
  return { is: 'pointer', like, address: constant(heap.addressOf(like)), length: constant(like.length) };
}

/** One of a list of arrays of one kind and length. */
export function pointerAmong(heap: Heap, arrays: readonly NumberArray[], index: Value): Pointer {
  const addresses = constant(Int32Array.from(arrays, (array) => heap.addressOf(array)));
  const [, address] = elementOf(pointerTo(heap, addresses), index);
  return { is: 'pointer', like: arrays[0], address: address.read(), length: constant(arrays[0].length) };
}

/**
 * An element, or two adjacent reals. With `locals`, the address is worked out once by the code that is returned first,
 * so the place may be both read and written.
 */
export function elementOf(array: Pointer, index: Value, locals?: Locals): [Code, Place] {
  const [first, isPair] = index.is === 'indices' ? [index.lanes[0], true] : [index, false];
  const kind = isPair
    ? 'pair'
    : array.like instanceof Float64Array
      ? 'real'
      : array.like instanceof Int32Array
        ? 'int'
        : 'byte';
  const access = ACCESS[kind];
  const [varying, fixed] =
    first.is === 'constant' ? [constant(0), Number(first.value)] : (first.is === 'computed' && first.sum) || [first, 0];
  let base = applyOperator('<<', [varying, constant(access.shift)]);
  let offset = fixed * 2 ** access.shift;
  if (array.address.is === 'constant') offset += Number(array.address.value);
  else base = applyOperator('+', [array.address, base]);
  const [prepare, held] = locals ? locals.hold(base) : [[], base];
  return [prepare, inMemory(kind === 'byte' ? 'int' : kind, access, codeAs('int', held), offset)];
}

/** Whether one instruction reaches the elements at this index, for both passes of a loop if there are two. */
export const isContiguous = (array: Pointer, index: Value): boolean =>
  index.is !== 'indices' || (index.areAdjacent && array.like instanceof Float64Array);
