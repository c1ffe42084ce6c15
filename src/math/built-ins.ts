// What compiled code runs in place of the built-in functions and array methods of these names. Nothing imports them.

type Numbers = Float64Array | Int32Array | Uint8Array;

export function min(a: number, b: number): number {
  if (a < b) return a;
  return b;
}

export function max(a: number, b: number): number {
  if (a > b) return a;
  return b;
}

export function fill(array: Numbers, value: number, start?: number, end?: number): void {
  // @simd
  for (let i = start === undefined ? 0 : start; i < (end === undefined ? array.length : end); i++) array[i] = value;
}

export function set(array: Numbers, source: Numbers): void {
  // @simd
  for (let i = 0; i < source.length; i++) array[i] = source[i];
}

export function indexOf(array: Numbers, value: number): number {
  for (let i = 0; i < array.length; i++) if (array[i] === value) return i;
  return -1;
}
