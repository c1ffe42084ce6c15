import { type Context, Scope } from './context.ts';
import { type Code, op } from './encoding.ts';
import { Expressions } from './expressions.ts';
import { applyOperator } from './operators.ts';
import type { Place } from './places.ts';
import type { Loop, Routine, Statement } from './syntax.ts';
import { codeAs, computed, constant, typeOf, type Value } from './values.ts';

type Label = 'return' | 'break' | 'continue' | 'other';

/** A @simd loop of no more passes than this, known when compiling, is written out. */
const LONGEST_UNROLLED = 4;

/** Compiles the body of one routine, for one set of arguments, into an expression. */
export class Statements {
  private readonly context: Context;
  private readonly routine: Routine;
  /** The blocks that are open, outermost first. */
  private readonly labels: Label[] = ['return'];
  private readonly initialValues = new Map<Place, Value>();
  private result: Place | undefined;

  constructor(context: Context, routine: Routine) {
    this.context = context;
    this.routine = routine;
  }

  /** `scope` holds the parameters. */
  compile(body: Statement, scope: Scope): Value {
    const code = op.block(this.statement(body, scope));
    const { result } = this;
    return result ? computed(result.type, code, codeAs(result.type, result.read())) : computed('void', code);
  }

  private statement(node: Statement, scope: Scope): Code {
    const expressions = new Expressions(this.context, scope);
    switch (node.is) {
      case 'declare': {
        const value = expressions.value(node.value);
        if (!node.isMutable) {
          const [code, held] = this.context.locals.hold(value);
          scope.define(node.name, held);
          return code;
        }
        const variable = this.context.variable(node, node.isReal && typeOf(value) !== 'pair' ? 'real' : typeOf(value));
        scope.define(node.name, variable);
        this.initialValues.set(variable, value);
        return variable.write(value);
      }
      case 'evaluate':
        return expressions.effect(node.value);
      case 'block': {
        const inner = new Scope(scope);
        return node.body.map((part) => this.statement(part, inner));
      }
      case 'if': {
        const test = expressions.value(node.test);
        const branch = (part: Statement | undefined): Code => (part ? this.statement(part, scope) : []);
        if (test.is === 'constant') return branch(test.value ? node.yes : node.no);
        return this.within(['other'], () => op.if(codeAs('flag', test), branch(node.yes), branch(node.no)));
      }
      case 'loop':
        return node.isSimd ? this.simdLoop(node, scope) : this.loop(node, scope);
      case 'return': {
        if (!node.value) return this.leave('return');
        const value = expressions.value(node.value);
        this.result ??= this.context.variable(this.routine, typeOf(value));
        return [this.result.write(value), this.leave('return')];
      }
      default:
        return this.leave(node.is);
    }
  }

  private loop({ test, body, update }: Loop, scope: Scope): Code {
    const goesOn = () => new Expressions(this.context, scope).value(test);
    const updates = () => update.map((part) => this.statement(part, scope));
    return this.repeat(goesOn, () => [
      op.block(this.within(['continue'], () => this.statement(body, scope))),
      updates(),
    ]);
  }

  /** Two passes at a time, and then the last one if it is left over. */
  private simdLoop({ test, body, update }: Loop, scope: Scope): Code {
    const [counter, limit] = test.is === 'call' && test.name === '<' ? test.args : [];
    const index = counter?.is === 'local' ? scope.lookUp(counter.name) : undefined;
    if (counter?.is !== 'local' || !index || !('read' in index) || update.length !== 1)
      throw new Error('a @simd loop must have the form for (let i = a; i < b; i++)');
    const [prepare, end] = this.context.locals.hold(new Expressions(this.context, scope).value(limit));
    const start = this.initialValues.get(index);
    const plus = (count: number) => applyOperator('+', [index.read(), constant(count)]);
    if (
      start?.is === 'constant' &&
      end.is === 'constant' &&
      Number(end.value) - Number(start.value) <= LONGEST_UNROLLED
    )
      return this.unrolled(body, scope, counter.name, Number(start.value), Number(end.value));
    const inPairs = new Scope(scope);
    inPairs.define(counter.name, { is: 'indices', lanes: [index.read(), plus(1)], areAdjacent: true });
    const pairs = this.repeat(
      () => applyOperator('<', [plus(1), end]),
      () => [this.statement(body, inPairs), index.write(plus(2))],
    );
    const isEven =
      start?.is === 'constant' && end.is === 'constant' && (Number(end.value) - Number(start.value)) % 2 === 0;
    if (isEven) return pairs;
    const isLeft = codeAs('flag', applyOperator('<', [index.read(), end]));
    return [
      prepare,
      pairs,
      op.if(
        isLeft,
        this.within(['other'], () => this.statement(body, scope)),
        [],
      ),
    ];
  }

  private unrolled(body: Statement, outer: Scope, counter: string, first: number, end: number): Code {
    if (first >= end) return [];
    const scope = new Scope(outer);
    const lanes = [constant(first), constant(first + 1)] as const;
    scope.define(counter, first + 1 < end ? { is: 'indices', lanes, areAdjacent: true } : lanes[0]);
    return [this.statement(body, scope), this.unrolled(body, outer, counter, first + 2, end)];
  }

  /** The test stands before the loop and again at its end, which saves a jump in every pass. */
  private repeat(goesOn: () => Value, pass: () => Code): Code {
    const loop = this.within(['break', 'other'], () => op.loop([pass(), op.branchIf(codeAs('flag', goesOn()), 0)]));
    return op.if(codeAs('flag', goesOn()), loop, []);
  }

  private within(labels: readonly Label[], compile: () => Code): Code {
    this.labels.push(...labels);
    const code = compile();
    this.labels.length -= labels.length;
    return code;
  }

  private leave(label: Label): Code {
    return op.branch(this.labels.length - 1 - this.labels.lastIndexOf(label));
  }
}
