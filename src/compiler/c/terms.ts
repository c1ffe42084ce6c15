// What an expression turns out to be when it is printed as C, and the conversions between those.

/** A `text` is a member of an enumeration. */
export type Type = 'void' | 'bool' | 'text' | 'int' | 'double';

export const C_TYPES = { void: 'void', bool: 'bool', text: 'enum text', int: 'int', double: 'double' } as const;

/** How tightly an expression holds together. Operators that compilers warn of mixing share the level `loose`. */
export const BINDING = {
  assignment: 0,
  choice: 1,
  loose: 2,
  comparison: 3,
  sum: 4,
  product: 5,
  unary: 6,
  tight: 7,
} as const;

/** Known while printing: a number, an object, an array or undefined. A constant of the source keeps its name. */
export interface Known {
  readonly is: 'known';
  readonly value: unknown;
  readonly code?: string;
}

export interface Scalar {
  readonly is: 'scalar';
  readonly type: Type;
  readonly code: string;
  readonly binding: number;
}

/** One of a list of arrays, chosen as the code runs. */
export interface Pointer {
  readonly is: 'pointer';
  readonly list: readonly object[];
  readonly code: string;
}

export type Term = Known | Scalar | Pointer;

export const known = (value: unknown): Known => ({ is: 'known', value });

export const scalar = (type: Type, code: string, binding: number = BINDING.tight): Scalar => ({
  is: 'scalar',
  type,
  code,
  binding,
});

/** A larger whole number is taken as a double, so that its products cannot overflow. */
const LARGEST_INT = 2 ** 25;

export function typeOf(term: Term): Type {
  if (term.is !== 'known') return term.is === 'scalar' ? term.type : 'void';
  const { value } = term;
  if (typeof value === 'number') return Object.is(value | 0, value) && Math.abs(value) < LARGEST_INT ? 'int' : 'double';
  return typeof value === 'boolean' ? 'bool' : typeof value === 'string' ? 'text' : 'void';
}

export const widerOf = (a: Type, b: Type): Type => (a === 'void' || b === 'double' ? b : a);

export const upperSnake = (name: string): string => name.replaceAll(/\W/g, '_').toUpperCase();

/** It reads back as the same double. */
export function literalOf(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'NAN' : `${value}`.toUpperCase();
  if (Object.is(value, -0)) return '-0.0';
  return Math.abs(value) < LARGEST_INT ? `${value}` : value.toExponential();
}

/** In brackets, if it holds together less tightly than `least`. */
export function codeOf(term: Term, least: number = BINDING.assignment): string {
  if (term.is === 'pointer') return term.code;
  if (term.is === 'scalar') return term.binding < least ? `(${term.code})` : term.code;
  const { value, code } = term;
  if (typeOf(term) === 'void') throw new Error('cannot use an object or undefined as a value');
  if (typeof value !== 'number') return typeof value === 'string' ? upperSnake(value) : `${value}`;
  const literal = code ?? literalOf(value);
  return literal.startsWith('-') && least > BINDING.product ? `(${literal})` : literal;
}

/** As `x | 0` gives it, for any number that has 32 bits or is not finite. */
export function asInt(term: Term): Term {
  if (typeOf(term) !== 'double') return term;
  return term.is === 'known' ? scalar('int', `${Number(term.value) | 0}`) : scalar('int', `to_int(${codeOf(term)})`);
}

export function asDouble(term: Term): Term {
  if (typeOf(term) !== 'int') return term;
  if (term.is === 'known' && !term.code) return scalar('double', `${term.value}.0`, BINDING.unary);
  return scalar('double', `(double)${codeOf(term, BINDING.unary)}`, BINDING.unary);
}

export function truthOf(term: Term): Term {
  if (term.is === 'known') return known(Boolean(term.value));
  if (typeOf(term) === 'bool') return term;
  const code = typeOf(term) === 'int' ? `${codeOf(term, BINDING.sum)} != 0` : `fabs(${codeOf(term)}) > 0`;
  return scalar('bool', code, BINDING.comparison);
}
