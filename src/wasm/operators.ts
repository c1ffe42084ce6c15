// Operators and the built-in functions that are instructions. Each gives exactly what JavaScript gives.
import { type Code, op, simd } from './encoding.ts';
import { type Computed, codeAs, commonType, computed, constant, laneOf, typeOf, type Value } from './values.ts';

interface Operator {
  readonly fold: (a: number, b: number) => unknown;
  readonly int?: Code;
  readonly real?: Code;
  readonly pair?: Code;
  readonly isComparison?: true;
  /** For pairs: a single machine instruction, which is exact if the second operand is neither zero nor NaN. */
  readonly withBound?: Code;
}

/** Adding this to a whole number leaves it, with the bias of an exponent, in the low bits of the double. */
const BIASED = 2 ** 52 + 1023;

const OPERATORS: Readonly<Record<string, Operator>> = {
  '+': { fold: (a, b) => a + b, int: 0x6a, real: 0xa0, pair: simd(0xf0) },
  '-': { fold: (a, b) => a - b, int: 0x6b, real: 0xa1, pair: simd(0xf1) },
  '*': { fold: (a, b) => a * b, int: 0x6c, real: 0xa2, pair: simd(0xf2) },
  '/': { fold: (a, b) => a / b, real: 0xa3, pair: simd(0xf3) },
  '&': { fold: (a, b) => a & b, int: 0x71 },
  '|': { fold: (a, b) => a | b, int: 0x72 },
  '^': { fold: (a, b) => a ^ b, int: 0x73 },
  '<<': { fold: (a, b) => a << b, int: 0x74 },
  '>>': { fold: (a, b) => a >> b, int: 0x75 },
  '===': { fold: (a, b) => a === b, int: 0x46, real: 0x61, pair: simd(0x47), isComparison: true },
  '!==': { fold: (a, b) => a !== b, int: 0x47, real: 0x62, pair: simd(0x48), isComparison: true },
  '<': { fold: (a, b) => a < b, int: 0x48, real: 0x63, pair: simd(0x49), isComparison: true },
  '>': { fold: (a, b) => a > b, int: 0x4a, real: 0x64, pair: simd(0x4a), isComparison: true },
  '<=': { fold: (a, b) => a <= b, int: 0x4c, real: 0x65, pair: simd(0x4b), isComparison: true },
  '>=': { fold: (a, b) => a >= b, int: 0x4e, real: 0x66, pair: simd(0x4c), isComparison: true },
  'unary -': { fold: (a) => -a, real: 0x9a, pair: simd(0xed) },
  'Math.imul': { fold: Math.imul, int: 0x6c },
  'Math.abs': { fold: Math.abs, real: 0x99, pair: simd(0xec) },
  'Math.floor': { fold: Math.floor, real: 0x9c, pair: simd(0x75) },
  'Math.sqrt': { fold: Math.sqrt, real: 0x9f, pair: simd(0xef) },
  'Math.min': { fold: Math.min, real: 0xa4, pair: simd(0xf4), withBound: simd(0xf6) },
  'Math.max': { fold: Math.max, real: 0xa5, pair: simd(0xf5), withBound: simd(0xf7) },
};

/** The two functions of src/math/bits.ts, which JavaScript can only do through memory. */
const ON_BITS: Readonly<Record<string, (x: Value, isPair: boolean) => Value>> = {
  'src/math/bits.ts powerOfTwo': (k, isPair) => {
    const biased = applyOperator('+', [k, constant(BIASED)]);
    return isPair
      ? computed('pair', codeAs('pair', biased), op.int(52), simd(0xcb))
      : computed('real', codeAs('real', biased), op.realToBits, op.long(52), 0x86, op.bitsToReal);
  },
  'src/math/bits.ts binaryExponent': (x, isPair) => {
    const exponent = isPair
      ? computed('pair', codeAs('pair', x), op.int(52), simd(0xcd), codeAs('pair', constant(2 ** 52)), simd(0x50))
      : computed(
          'real',
          codeAs('real', x),
          op.realToBits,
          op.long(52),
          0x88,
          op.real(2 ** 52),
          op.realToBits,
          0x84,
          op.bitsToReal,
        );
    return applyOperator('-', [exponent, constant(BIASED)]);
  },
};

export const isOperator = (name: string): boolean => name in OPERATORS || name in ON_BITS;

export function applyOperator(name: string, operands: readonly Value[]): Value {
  const [a, b] = operands;
  if (name in ON_BITS) return ON_BITS[name](a, typeOf(a) === 'pair');
  if (operands.length > 2) return applyOperator(name, [applyOperator(name, [a, b]), ...operands.slice(2)]);
  const operator = OPERATORS[name];
  if (a.is === 'constant' && (!b || b.is === 'constant'))
    return constant(operator.fold(a.value as number, b?.value as number));

  const isAbsent = (value: Value) => value.is === 'constant' && value.value === undefined;
  if (operator.isComparison && operands.some(isAbsent)) return constant(name === '!==');

  const isWhole = (value: Value) => value.is === 'indices' || ['int', 'flag', 'text'].includes(typeOf(value));
  if (operator.int && (operands.every(isWhole) || !operator.real)) return applyToInts(name, operator, operands);
  const type = commonType(operands) === 'pair' ? 'pair' : 'real';
  if (operator.withBound && b.is === 'constant' && b.value) {
    const bounded = computed('pair', codeAs('pair', a), codeAs('pair', b), operator.withBound);
    return type === 'pair' ? bounded : laneOf(bounded, 0);
  }
  const instruction = operator[type];
  if (!instruction) throw new Error(`${name} is only for whole numbers`);
  const result = operator.isComparison ? ({ real: 'flag', pair: 'mask' } as const)[type] : type;
  return computed(result, ...operands.map((operand) => codeAs(type, operand)), instruction);
}

function applyToInts(name: string, operator: Operator, [a, b]: readonly Value[]): Value {
  if (a.is === 'indices' || b.is === 'indices') {
    if (operator.isComparison) throw new Error('a @simd loop cannot compare its indices');
    const [first, second] = [0, 1].map((lane) => applyOperator(name, [laneOf(a, lane), laneOf(b, lane)]));
    const keepsStride = (varying: Value, fixed: Value) =>
      varying.is === 'indices' && varying.areAdjacent && fixed.is !== 'indices';
    const areAdjacent =
      (name === '+' && (keepsStride(a, b) || keepsStride(b, a))) || (name === '-' && keepsStride(a, b));
    return { is: 'indices', lanes: [first, second], areAdjacent };
  }
  const type = typeOf(a) === 'text' ? 'text' : 'int';
  const result = computed(operator.isComparison ? 'flag' : 'int', codeAs(type, a), codeAs(type, b), operator.int ?? []);
  return name === '+' ? { ...result, sum: splitSum(a, b) ?? splitSum(b, a) } : result;
}

function splitSum(varying: Value, fixed: Value): Computed['sum'] {
  if (varying.is !== 'computed' || fixed.is !== 'constant' || !(Number(fixed.value) >= 0)) return undefined;
  const [rest, offset] = varying.sum ?? [varying, 0];
  return [rest, offset + Number(fixed.value)];
}
