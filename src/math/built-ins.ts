// What compiled code runs in place of the array methods of these names. Nothing imports them.

type Numbers = Float64Array | Int32Array | Uint8Array;

/** A place between elements, from 0 to `length`. Compiled code treats it as it does an index. */
export function boundary(position: number, _length: number): number {
  return position;
}

export function fill(array: Numbers, value: number, start?: number, end?: number): void {
  const first = start === undefined ? 0 : boundary(start, array.length);
  const last = end === undefined ? array.length : boundary(end, array.length);
  // @simd
  for (let i = first; i < last; i++) array[i] = value;
}

export function set(array: Numbers, source: Numbers): void {
  // @simd
  for (let i = 0; i < source.length; i++) array[i] = source[i];
}

export function indexOf(array: Numbers, value: number): number {
  for (let i = 0; i < array.length; i++) if (array[i] === value) return i;
  return -1;
}
