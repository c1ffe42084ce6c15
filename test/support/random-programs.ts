// Seeded programs for test/support/subject.ts. All of them end. A few leave the subset, or break a promise, on purpose.
import { ExpressionWriter, REALS } from './random-expressions.ts';
import { sourceOf } from './subject.ts';

/** A comment that makes a method too long to be inlined. */
const PADDING = `/*${' '.repeat(260)}*/`;

export const randomProgram = (seed) => new ProgramWriter(seed).program();

class ProgramWriter extends ExpressionWriter {
  loopDepth = 0;
  nameCount = 0;

  declaration() {
    const kind = this.pick(['whole', 'whole', 'number', 'number', ...(this.scalar(1) ? ['boolean'] : [])]);
    const [name, isMutable] = [`v${this.nameCount++}`, this.below(2) === 0];
    const value = this[kind](2);
    this.variables = [...this.variables, { name, kind, isMutable }];
    return `${isMutable ? 'let' : 'const'} ${name} = ${value};`;
  }

  /** Hides a variable of the blocks outside. */
  shadowing(depth) {
    const name = this.named('number', 'unused');
    return `{ const ${name} = ${this.pick(REALS)};\n${this.scoped([], () => this.statement(depth - 1))} }`;
  }

  loop(depth, isSimd) {
    const name = `i${this.nameCount++}`;
    const [start, end] = [
      this.pick(['0', '0', '1', '(this.count & 1)']),
      this.pick(['7', '6', '3', 'this.size', '(this.large & 3) + 4', 'this.size - 0.5']),
    ];
    const rising = `let ${name} = ${start}; ${name} < ${end}; ${this.below(isSimd ? 40 : 4) ? `${name}++` : `${name} += 2`}`;
    const head = isSimd || this.below(4) ? rising : `let ${name} = 6; ${name} >= ${start}; ${name}--`;
    const outerLane = this.lane;
    if (isSimd) this.lane = name;
    this.loopDepth++;
    const body = this.scoped([{ name, kind: 'counter' }], () => this.block(depth - 1));
    this.loopDepth--;
    this.lane = outerLane;
    return `${isSimd ? '// @simd\n' : ''}for (${head}) ${body}`;
  }

  accumulation() {
    const sum = this.pick([this.named('number', 'this.x', true), 'this.x']);
    return this.oneOf(
      [4, () => `${sum} += ${this.number(1)};`],
      [1, () => `${this.named('whole', 'this.count', true)}++;`],
      [sum === 'this.x' ? 0 : 2, () => `${sum} = Math.max(${sum}, ${this.number(1)});`],
    );
  }

  statement(depth) {
    const deeper = (weight) => (depth > 0 ? weight : 0);
    const test = () => (this.scalar(1) ? this.condition(1) : this.pick(['this.isOn', 'this.y > 0']));
    return this.oneOf(
      [8, () => `${this.assignment(2)};`],
      [6, () => this.declaration()],
      [this.lane ? 5 : 1, () => this.accumulation()],
      [this.scalar(1), () => `this.count = ${this.whole(1)}${this.below(6) ? ' | 0' : ''};`],
      [this.scalar(1), () => `this.isOn ${this.pick(['=', '||=', '&&='])} ${this.boolean(1)};`],
      [
        this.scalar(1),
        () =>
          `this.${this.pick(['out', 'bytes'])}.fill(${this.number(1)}${this.pick(['', ', 2', ', 1, this.count & 7'])});`,
      ],
      [this.scalar(1), () => `this.${this.pick(['out', 'ints'])}.set(this.${this.pick(['reals', 'bytes'])});`],
      [this.scalar(1), () => `if (${this.condition(1)}) return ${this.number(1)};`],
      [this.loopDepth && this.scalar(2), () => `if (${test()}) ${this.pick(['break', 'continue'])};`],
      [
        deeper(3),
        () => `if (${test()}) ${this.block(depth - 1)}${this.below(2) ? ` else ${this.block(depth - 1)}` : ''}`,
      ],
      [deeper(1), () => this.shadowing(depth)],
      [deeper(3), () => this.loop(depth, false)],
      [deeper(this.scalar(4)), () => this.loop(depth, true)],
    );
  }

  statements(count, depth) {
    return Array.from({ length: count }, () => this.statement(depth)).join('\n');
  }

  block(depth) {
    return `{\n${this.scoped([], () => this.statements(1 + this.below(2), depth))}\n}`;
  }

  body(parameters, count, depth) {
    return this.scoped(parameters, () => {
      const statements = this.statements(count, depth);
      return `${statements}\n${this.below(100) ? '' : 'if (this.y > 0) '}return ${this.number(2)};`;
    });
  }

  method(name) {
    const parameters = [
      { name: 'a', kind: 'number' },
      { name: 'b', kind: 'whole' },
    ];
    const text = `${name}(a, b) {${this.below(2) ? PADDING : ''}\n${this.body(parameters, this.below(2), 1)}\n}`;
    this.methods.push(name);
    return text;
  }

  program() {
    const members = [
      ...['first', 'second'].map((name) => this.method(name)),
      '/** @host */ halved(a): number { this.y += 1; return a / 2; }',
      '/** @host */ isLarge(a): boolean { return a > 2; }',
    ];
    return sourceOf(this.body([{ name: 'n', kind: 'whole' }], 2 + this.below(3), 2), members.join('\n'));
  }
}
