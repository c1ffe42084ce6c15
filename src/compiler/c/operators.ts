// Operators and built-in functions in C. Each gives what JavaScript gives, but for the sign of a zero and libm's rounding.
import { foldingOf, POWER_OF_TWO } from '../operators.ts';
import { asDouble, asInt, BINDING, codeOf, known, scalar, type Term, typeOf, widerOf } from './terms.ts';

/** What the printed code may call besides libm. */
export const HELPERS = `\
/* JavaScript's Math.max and Math.min, which pass NaN on. With a constant bound, one comparison does that. */
static inline double greater(double a, double b) { return a != a ? a : a > b ? a : b; }
static inline double lesser(double a, double b) { return a != a ? a : a < b ? a : b; }
static inline double at_least(double x, double bound) { return bound > x ? bound : x; }
static inline double at_most(double x, double bound) { return bound < x ? bound : x; }
static inline int greater_int(int a, int b) { return a > b ? a : b; }
static inline int lesser_int(int a, int b) { return a < b ? a : b; }

/* A cast of NaN or of a huge number would be undefined. */
static inline int to_int(double x) { return fabs(x) < 2147483648.0 ? (int)x : 0; }
static inline int wrapping_product(int a, int b) { return (int)((uint32_t)a * (uint32_t)b); }

/* src/math/bits.ts */
static inline double powerOfTwo(double k) {
  double x = k + (4503599627370496.0 + 1023);
  uint64_t bits;
  memcpy(&bits, &x, sizeof bits);
  bits <<= 52;
  memcpy(&x, &bits, sizeof x);
  return x;
}

static inline double binaryExponent(double x) {
  uint64_t bits;
  memcpy(&bits, &x, sizeof bits);
  bits = bits >> 52 | UINT64_C(0x4330000000000000);
  memcpy(&x, &bits, sizeof x);
  return x - (4503599627370496.0 + 1023);
}
`;

const OF_LIBM = 'acos asin asinh atan cbrt ceil cos exp expm1 floor log log10 log1p pow sin sqrt tanh trunc'.split(' ');

const FUNCTIONS = new Map([
  ...OF_LIBM.map((name) => [`Math.${name}`, name] as const),
  ['Math.abs', 'fabs'],
  [POWER_OF_TWO, 'powerOfTwo'],
  ['src/math/bits.ts binaryExponent', 'binaryExponent'],
]);

/** No function or variable may take one of these. */
export const BUILT_IN_NAMES = [
  ...FUNCTIONS.values(),
  ...[...HELPERS.matchAll(/inline \w+ (\w+)/g)].map(([, name]) => name),
];

const COMPARISONS = ['<', '>', '<=', '>=', '===', '!=='];
const ON_BITS = ['&', '|', '^', '<<', '>>'];

export const isBuiltIn = (name: string): boolean =>
  name.startsWith('Math.') || FUNCTIONS.has(name) || foldingOf(name) !== undefined;

export function applyBuiltIn(name: string, operands: readonly Term[]): Term {
  const [a, b, ...rest] = operands;
  if (rest.length > 0) return applyBuiltIn(name, [applyBuiltIn(name, [a, b]), ...rest]);
  const fold = foldingOf(name) ?? (name.startsWith('Math.') && Reflect.get(Math, name.slice('Math.'.length)));
  if (fold && operands.every((term) => term.is === 'known')) return known(fold(...operands.map(({ value }) => value)));
  if (operands.some((term) => term.is === 'known' && term.value === undefined) && /^[=!]==$/.test(name))
    return known(name === '!==');

  const call = (callee: string, args = operands) => `${callee}(${args.map((term) => codeOf(term)).join(', ')})`;
  const type = operands.map(typeOf).reduce(widerOf);
  const inLibrary = FUNCTIONS.get(name);
  if (inLibrary) return scalar('double', call(inLibrary, inLibrary === 'fabs' ? [asDouble(a)] : operands));
  if (name === 'Math.imul') return scalar('int', call('wrapping_product', operands.map(asInt)));
  if (name === 'Math.max' || name === 'Math.min') {
    const [general, bounded] = name === 'Math.max' ? ['greater', 'at_least'] : ['lesser', 'at_most'];
    const isBounded = b.is === 'known' && !Number.isNaN(b.value);
    return scalar(type, call(type === 'int' ? `${general}_int` : isBounded ? bounded : general));
  }
  if (name.startsWith('Math.')) throw new Error(`cannot print ${name}`);
  if (name === 'unary -') return scalar(type, `-${codeOf(a, BINDING.tight)}`, BINDING.unary);
  if (name === '|' && b.is === 'known' && b.value === 0) return asInt(a);

  const joined = (left: Term, right: Term, least: number, leastOnRight = least) =>
    `${codeOf(left, least)} ${name.slice(0, 2)} ${codeOf(right, leastOnRight)}`;
  if (ON_BITS.includes(name)) return scalar('int', joined(asInt(a), asInt(b), BINDING.unary), BINDING.loose);
  if (COMPARISONS.includes(name)) return scalar('bool', joined(a, b, BINDING.sum), BINDING.comparison);
  const binding = name === '+' || name === '-' ? BINDING.sum : BINDING.product;
  const left = name === '/' && type === 'int' ? asDouble(a) : a;
  return scalar(name === '/' ? 'double' : type, joined(left, b, binding, binding + 1), binding);
}
