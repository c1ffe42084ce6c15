// Seeded expressions over the fields of test/support/subject.ts, rich in the values at which ints and doubles part.
import { LENGTH } from './subject.ts';

const WHOLES = [
  '0',
  '1',
  '2',
  '3',
  '7',
  '(-1)',
  '(-5)',
  '31',
  '33',
  '255',
  '65536',
  '1e9',
  '2147483647',
  '(-2147483648)',
];
export const REALS = [
  '0.5',
  '(-0)',
  '(-1.5)',
  '0.1',
  '4294967296.5',
  '3e9',
  '1e19',
  '(-3e22)',
  '1e300',
  'Infinity',
  'Number.NaN',
];
const COMPARISONS = ['<', '<=', '>', '>=', '===', '!=='];

export class ExpressionWriter {
  /** The variables in scope, each with a `name`, a `kind` and perhaps `isMutable`. */
  variables = [];
  /** The methods that may be called: those already written, so there is no recursion. */
  methods = [];
  /** The counter of the @simd loop that is being written. */
  lane = undefined;

  constructor(seed) {
    this.state = Math.imul(seed + 1, 0x9e3779b1);
  }

  /** From 0 to below `count`, by Marsaglia's xorshift. */
  below(count) {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return Math.floor(((this.state >>> 0) / 2 ** 32) * count);
  }

  pick(items) {
    return items[this.below(items.length)];
  }

  /** Takes pairs of a weight and a function, and calls one. */
  oneOf(...choices) {
    let left = this.below(choices.reduce((sum, [weight]) => sum + weight, 0));
    for (const [weight, write] of choices) {
      left -= weight;
      if (left < 0) return write();
    }
  }

  named(kind, otherwise, mustBeMutable = false) {
    const found = this.variables.filter((v) => v.kind === kind && (v.isMutable || !mustBeMutable));
    return found.length > 0 ? this.pick(found).name : otherwise;
  }

  scoped(variables, write) {
    const outer = this.variables;
    this.variables = [...outer, ...variables];
    const text = write();
    this.variables = outer;
    return text;
  }

  /** The weight of something that a @simd loop refuses: still tried there, but seldom. */
  scalar(weight) {
    return this.lane && this.below(25) > 0 ? 0 : weight;
  }

  index(depth) {
    const counter = this.named('counter', '2');
    return this.oneOf(
      [this.lane ? 200 : 0, () => this.lane],
      [30, () => counter],
      [20, () => `${this.below(LENGTH)}`],
      [10, () => `${counter} + 1`],
      [6, () => `${LENGTH - 1} - ${counter}`],
      [6, () => `(${counter} - 2) + 2`],
      [10, () => `this.order[${counter}]`],
      [depth > 0 ? 20 : 0, () => `${this.whole(depth - 1)} & ${LENGTH - 1}`],
      [this.below(8) === 0 ? 1 : 0, () => this.whole(0)],
    );
  }

  element(arrays, depth) {
    return `this.${this.pick(arrays)}[${this.index(depth)}]`;
  }

  whole(depth) {
    const inner = () => this.whole(depth - 1);
    const deeper = (weight) => (depth > 0 ? weight : 0);
    return this.oneOf(
      [3, () => this.pick(WHOLES)],
      [3, () => this.pick(['this.count', 'this.large', 'this.size', 'this.spare.length'])],
      [4, () => this.named(this.pick(['whole', 'whole', 'counter']), 'this.count')],
      [3, () => this.element(['ints', 'ints', 'bytes'], depth - 1)],
      [deeper(10), () => `(${inner()} ${this.pick(['+', '-', '*'])} ${inner()})`],
      [deeper(3), () => `(${inner()} ${this.pick(['&', '|', '^', '<<', '>>'])} ${inner()})`],
      [deeper(1), () => `Math.imul(${inner()}, ${inner()})`],
      [deeper(this.scalar(2)), () => `(${this.number(depth - 1)} | 0)`],
      [deeper(this.scalar(2)), () => this.extreme(inner)],
      [deeper(this.scalar(2)), () => `(${this.condition(depth - 1)} ? ${inner()} : ${inner()})`],
      [deeper(this.scalar(1)), () => `(${inner()} ${this.pick(['||', '&&'])} ${inner()})`],
      [deeper(this.scalar(1)), () => `(${this.step(depth - 1)})`],
    );
  }

  extreme(operand) {
    return `Math.${this.pick(['min', 'max'])}(${Array.from({ length: 2 + this.below(2) }, operand).join(', ')})`;
  }

  number(depth) {
    const inner = () => this.number(depth - 1);
    const deeper = (weight) => (depth > 0 ? weight : 0);
    return this.oneOf(
      [8, () => this.whole(depth)],
      [2, () => this.pick(REALS)],
      [3, () => this.named('number', 'this.y')],
      [this.scalar(1), () => 'this.x'],
      [4, () => this.element(['reals', 'reals', 'spare', 'rows[this.count & 1]'], depth - 1)],
      [1, () => this.element(['out'], depth - 1)],
      [deeper(8), () => `(${inner()} ${this.pick(['+', '-', '*', '/'])} ${inner()})`],
      [
        deeper(2),
        () => `${this.pick(['-', 'Math.abs', 'Math.floor', 'Math.sqrt'])}(${inner()})`.replace(/^-.*/, '($&)'),
      ],
      [deeper(2), () => this.extreme(inner)],
      [deeper(2), () => `(${this.comparison(depth - 1)} ? ${inner()} : ${inner()})`],
      [deeper(this.scalar(2)), () => `(${inner()} ${this.pick(['||', '&&'])} ${inner()})`],
      [deeper(this.scalar(1)), () => `${this.pick(['Math.round', 'Math.hypot', 'this.halved'])}(${inner()})`],
      [deeper(this.scalar(1)), () => `this.reals.indexOf(${inner()})`],
      [deeper(this.scalar(2)), () => `(${this.assignment(depth - 1)})`],
      [
        deeper(this.methods.length && this.scalar(3)),
        () => `this.${this.pick(this.methods)}(${inner()}, ${this.whole(1)})`,
      ],
    );
  }

  comparison(depth) {
    return `(${this.number(depth)} ${this.pick(COMPARISONS)} ${this.number(depth)})`;
  }

  boolean(depth) {
    const inner = () => this.boolean(depth - 1);
    return this.oneOf(
      [5, () => this.comparison(depth)],
      [1, () => this.named('boolean', 'this.isOn')],
      [1, () => `this.isLarge(${this.number(0)})`],
      [depth > 0 ? 1 : 0, () => `!${this.condition(depth - 1)}`],
      [depth > 0 ? 2 : 0, () => `(${inner()} ${this.pick(['&&', '||', '==='])} ${inner()})`],
    );
  }

  condition(depth) {
    return this.oneOf(
      [4, () => this.boolean(depth)],
      [1, () => this.number(depth)],
      [1, () => `(${this.number(0)} ${this.pick(['&&', '||'])} ${this.boolean(0)})`],
    );
  }

  step(depth) {
    const target = this.pick([this.named('whole', 'this.count', true), this.element(['ints', 'bytes'], depth)]);
    return this.pick([`${target}++`, `${target}--`, `++${target}`, `--${target}`]);
  }

  assignment(depth) {
    const target = this.oneOf(
      [this.scalar(3), () => this.named(this.pick(['number', 'whole']), 'this.x', true)],
      [4, () => this.element(['out', 'out', 'out', 'reals', 'ints', 'bytes', 'spare', 'rows[1]'], depth)],
    );
    const operators = ['=', '=', '=', '+=', '-=', '*=', '/=', ...(this.scalar(1) ? ['|=', '>>=', '||=', '&&='] : [])];
    return `${target} ${this.pick(operators)} ${this.number(depth)}`;
  }
}
