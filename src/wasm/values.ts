// What an expression turns out to be when it is compiled, and the conversions between those.
import { type Code, F64, I32, op, V128 } from './encoding.ts';
import type { NumberArray } from './heap.ts';

/** `pair` is a real for each of two passes of a loop, and `mask` a flag for each. A `text` is a string's number. */
export type Type = 'int' | 'flag' | 'text' | 'real' | 'pair' | 'mask' | 'void';

export const WASM_TYPES = { int: I32, flag: I32, text: I32, real: F64, pair: V128, mask: V128, void: undefined };

/** Known while compiling: a number, an object, an array... */
export interface Constant {
  readonly is: 'constant';
  readonly value: unknown;
}

/** Its code leaves it on the stack, and must be used exactly once. */
export interface Computed {
  readonly is: 'computed';
  readonly type: Type;
  readonly code: Code;
  /** If it is an int plus a constant, the two apart, so that the constant can go into an address. */
  readonly sum?: readonly [Computed, number];
}

/** An int for each of two passes of a loop. */
export interface Indices {
  readonly is: 'indices';
  readonly lanes: readonly [Value, Value];
  readonly areAdjacent: boolean;
}

/** An array whose place is only known at run time. */
export interface Pointer {
  readonly is: 'pointer';
  readonly like: NumberArray;
  readonly address: Value;
  readonly length: Value;
}

export type Value = Constant | Computed | Indices | Pointer;

export const constant = (value: unknown): Constant => ({ is: 'constant', value });
export const computed = (type: Type, ...code: Code[]): Computed => ({ is: 'computed', type, code });

export function typeOf(value: Value): Type {
  if (value.is === 'computed') return value.type;
  if (value.is !== 'constant') return value.is === 'indices' ? 'pair' : 'void';
  if (typeof value.value === 'number') return Object.is(value.value | 0, value.value) ? 'int' : 'real';
  return typeof value.value === 'boolean' ? 'flag' : typeof value.value === 'string' ? 'text' : 'void';
}

/** The type that can hold all these values. */
export function commonType(values: readonly Value[]): Type {
  const types = values.map(typeOf);
  return (['mask', 'pair', 'real', 'int'] as const).find((type) => types.includes(type)) ?? types[0];
}

/** Strings are only ever compared and returned, so each is a number. */
export const TEXTS: string[] = [];

export function codeAs(type: Type, value: Value): Code {
  const from = typeOf(value);
  if (value.is === 'indices' && type === 'pair') return pairOf(value.lanes).code;
  if (type === 'void') return value.is === 'computed' ? [value.code, from === 'void' ? [] : op.drop] : [];
  if (value.is === 'constant') return constantAs(type, value.value);
  if (value.is !== 'computed') throw new Error(`cannot use ${value.is} as ${type}`);
  if (from === type || (from === 'flag' && type === 'int')) return value.code;
  if (type === 'pair') return [codeAs('real', value), op.splat];
  if (type === 'real' && (from === 'int' || from === 'flag')) return [value.code, op.intToReal];
  if (type === 'int' && from === 'real') return [value.code, op.realToInt];
  if (type === 'flag' && from === 'int') return [value.code, op.isZero, op.isZero];
  if (type === 'flag' && from === 'real') return [value.code, op.isTruthy];
  throw new Error(`cannot use ${from} as ${type}`);
}

function constantAs(type: Type, value: unknown): Code {
  if (type === 'text' && typeof value === 'string') {
    if (!TEXTS.includes(value)) TEXTS.push(value);
    return op.int(TEXTS.indexOf(value));
  }
  if (type === 'flag') return op.int(value ? 1 : 0);
  if (typeof value !== 'number' && typeof value !== 'boolean') throw new Error(`cannot use ${value} as ${type}`);
  if (type === 'int') return op.int(Number(value));
  return [op.real(Number(value)), type === 'pair' ? op.splat : []];
}

export function pairOf(lanes: readonly Value[]): Computed {
  return computed('pair', codeAs('real', lanes[0]), op.splat, codeAs('real', lanes[1]), op.replaceLane(1));
}

/** One pass's share of a value, which must be safe to use twice. */
export function laneOf(value: Value, lane: number): Value {
  if (value.is === 'indices') return value.lanes[lane];
  return value.is === 'computed' && value.type === 'pair' ? computed('real', value.code, op.extractLane(lane)) : value;
}
