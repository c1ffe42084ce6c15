// Operators and the built-in functions that are instructions. Each gives exactly what JavaScript gives.
import { type Code, op, simd } from './encoding.ts';
import type { Locals } from './locals.ts';
import { codeAs, commonType, computed, constant, isUndefined, laneOf, typeOf, type Value } from './values.ts';
import { extremeOfInts, isWhole, toInt32, wholeArithmetic } from './whole-numbers.ts';

interface Operator {
  readonly fold: (a: number, b: number) => unknown;
  /** Without `real`, the operands are cut to 32 bits first. */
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
  '+': { fold: (a, b) => a + b, real: 0xa0, pair: simd(0xf0) },
  '-': { fold: (a, b) => a - b, real: 0xa1, pair: simd(0xf1) },
  '*': { fold: (a, b) => a * b, real: 0xa2, pair: simd(0xf2) },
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

export const POWER_OF_TWO = 'src/math/bits.ts powerOfTwo';

/** The two functions of src/math/bits.ts, which JavaScript can only do through memory. */
const ON_BITS: Readonly<Record<string, (x: Value, isPair: boolean) => Value>> = {
  [POWER_OF_TWO]: (k, isPair) => {
    const biased = applyToReals('+', [k, constant(BIASED)]);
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
    return applyToReals('-', [exponent, constant(BIASED)]);
  },
};

/** What an operator gives for constants. Undefined if it is none. */
export const foldingOf = (name: string): ((...operands: number[]) => unknown) | undefined => OPERATORS[name]?.fold;

export const isOperator = (name: string): boolean => name in OPERATORS || name in ON_BITS;

export function applyOperator(name: string, operands: readonly Value[], locals: Locals): Value {
  if (!isOperator(name)) throw new Error(`cannot compile ${name}`);
  const a = operands[0];
  const b = operands[1];
  const isExtreme = name === 'Math.min' || name === 'Math.max';
  if (isExtreme && operands.length > 2)
    return applyOperator(name, [applyOperator(name, [a, b], locals), ...operands.slice(2)], locals);
  const operator = OPERATORS[name];
  if (operands.length !== (operator?.fold.length ?? 1))
    throw new Error(`cannot compile ${name} of ${operands.length} arguments`);
  if (!operator) return ON_BITS[name](a, typeOf(a) === 'pair');
  if (a.is === 'constant' && (!b || b.is === 'constant'))
    return constant(operator.fold(a.value as number, b?.value as number));

  const isEquality = name === '===' || name === '!==';
  if (isEquality && operands.some(isUndefined) && operands.some(isPlainlyDefined)) return constant(name === '!==');
  const type = commonType(operands);
  if (operator.isComparison && (type === 'int' || (isEquality && (type === 'flag' || type === 'text'))))
    return computed('flag', codeAs(type, a), codeAs(type, b), operator.int ?? []);
  if (isExtreme && type === 'int') return extremeOfInts(name, a, b, locals);

  const isArithmetic = name === '+' || name === '-' || name === '*';
  const isOfWholes = operands.every((value) => value.is === 'indices' || isWhole(value));
  if (type === 'pair' && isOfWholes && (isArithmetic || !operator.real)) return applyToIndices(name, a, b, locals);
  if (!operator.real) return computed('int', toInt32(a, locals), toInt32(b, locals), operator.int ?? []);
  return (isArithmetic && isOfWholes && wholeArithmetic(name, a, b)) || applyToReals(name, operands);
}

/** It is not undefined, and nothing is lost if it is never evaluated. */
function isPlainlyDefined(value: Value): boolean {
  if (value.is === 'pointer') return isPlainlyDefined(value.address);
  return value.is === 'indices' || (value.is !== 'constant' && value.isHeld === true);
}

function applyToReals(name: string, operands: readonly Value[]): Value {
  const operator = OPERATORS[name];
  const a = operands[0];
  const b = operands[1];
  const type = commonType(operands) === 'pair' ? 'pair' : 'real';
  if (operator.withBound && b.is === 'constant' && b.value) {
    const bounded = computed('pair', codeAs('pair', a), codeAs('pair', b), operator.withBound);
    return type === 'pair' ? bounded : laneOf(bounded, 0);
  }
  const result = operator.isComparison ? ({ real: 'flag', pair: 'mask' } as const)[type] : type;
  return computed(result, codeAs(type, a), b ? codeAs(type, b) : [], operator[type] ?? []);
}

function applyToIndices(name: string, a: Value, b: Value, locals: Locals): Value {
  const [first, second] = [0, 1].map((lane) => applyOperator(name, [laneOf(a, lane), laneOf(b, lane)], locals));
  const keepsStride = (varying: Value, fixed: Value) =>
    varying.is === 'indices' && varying.areAdjacent && fixed.is !== 'indices';
  const areAdjacent = (name === '+' && (keepsStride(a, b) || keepsStride(b, a))) || (name === '-' && keepsStride(a, b));
  return { is: 'indices', lanes: [first, second], areAdjacent: areAdjacent && isWhole(first) };
}
