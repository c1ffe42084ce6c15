import type { Declaration, Routine, Statement } from '../syntax.ts';
import { Effects } from './effects.ts';
import { ExpressionPrinter } from './expressions.ts';
import { Frame, isPassed, type PrintedFunction, type Unit, type Variable } from './frame.ts';
import { BINDING, C_TYPES, codeOf, known, type Term, type Type, typeOf, widerOf } from './terms.ts';

/** A declaration is a function, since it is printed only once it is known whether its variable is read. */
type Line = string | (() => string | undefined);

const indented = (lines: readonly Line[]): Line[] => lines.map((line) => prefixed('  ', line));

function prefixed(prefix: string, line: Line): Line {
  if (typeof line === 'string') return prefix + line;
  return () => line()?.replace(/^/, prefix);
}

const braced = (head: string, body: readonly Line[]): Line[] => [`${head}{`, ...indented(body), '}'];

/** Prints one routine, for one owner and one set of arguments. */
export class FunctionPrinter {
  private readonly frame: Frame;
  private readonly expressions: ExpressionPrinter;
  private returns: Type = 'void';
  /** Whether control can come to the end of what has been printed. */
  private isReached = true;

  constructor(unit: Unit) {
    this.frame = new Frame(unit);
    this.expressions = new ExpressionPrinter(this.frame);
  }

  print(name: string, routine: Routine, owner: object | undefined, args: readonly Term[]): PrintedFunction {
    const { frame } = this;
    frame.hasWidened = false;
    frame.effects = new Effects();
    this.isReached = true;
    frame.bind('this', known(owner));
    const parameters = routine.parameters.flatMap((own, i) => {
      const given = args[i] ?? known(undefined);
      if (isPassed(given)) return frame.declare(i, own, given);
      frame.bind(own, given);
      return [];
    });
    const body = this.sequence(routine.body ?? []);
    if (frame.hasWidened) return this.print(name, routine, owner, args);

    const lines = indented(body).flatMap((line) => (typeof line === 'string' ? line : (line() ?? [])));
    const takesWorkspace =
      owner !== undefined || args.some((term) => term.is === 'known' && typeof term.value === 'object');
    const heads = [...(takesWorkspace ? ['splitburn_workspace *w'] : []), ...parameters.map((one) => this.headOf(one))];
    const idle = parameters.filter(({ isRead }) => !isRead).map((one) => `  (void)${one.name};`);
    const head = `static ${C_TYPES[this.returns]} ${name}(${heads.join(', ') || 'void'}) {`;
    const code = [`/* ${routine.file}:${routine.line} */`, head, ...idle, ...lines, '}\n'].join('\n');
    const { effects } = frame;
    for (const places of [effects.reads, effects.writes])
      for (const place of places) if ('isRead' in place) places.delete(place);
    return { name, returns: this.returns, takesWorkspace, code, effects };
  }

  private headOf({ name, type, list }: Variable): string {
    return list
      ? `${this.frame.unit.storage.ofArray(list as Float64Array[]).type} *${name}`
      : `${C_TYPES[type]} ${name}`;
  }

  private sequence(nodes: readonly Statement[]): Line[] {
    const { stack } = this.frame.unit;
    return nodes.flatMap((node) => (this.isReached ? stack.atLine(node.line, () => this.statement(node)) : []));
  }

  /** In a scope of its own, but without the braces. */
  private body(node: Statement): Line[] {
    return this.frame.inScope(() => this.sequence(node.is === 'block' && !isLoop(node) ? node.body : [node]));
  }

  private statement(node: Statement): Line[] {
    const { expressions } = this;
    switch (node.is) {
      case 'declare':
        return this.declare(node);
      case 'evaluate': {
        const code = expressions.effect(node.value);
        return code ? [`${code};`] : [];
      }
      case 'block':
        return isLoop(node) ? this.frame.inScope(() => this.loop(node.body)) : braced('', this.body(node));
      case 'if':
        return this.branch(expressions.condition(node.test), node.yes, node.no);
      case 'loop':
        return this.loop([node]);
      case 'simd': {
        const counter = { is: 'local', name: node.counter.name } as const;
        const step = {
          is: 'assign',
          target: counter,
          operator: '+',
          value: { is: 'literal', value: 1 },
          yieldsOld: true,
        } as const;
        const { line, body, limit } = node;
        const test = { is: 'call', name: '<', args: [counter, limit] } as const;
        const loop: Statement = { is: 'loop', line, test, update: [{ is: 'evaluate', line, value: step }], body };
        return this.frame.inScope(() => this.loop([Object.assign(node.counter, { line }), loop]));
      }
      case 'return': {
        const term = node.value && expressions.value(node.value);
        this.isReached = false;
        if (!term || typeOf(term) === 'void') return [...(term?.is === 'scalar' ? [`${term.code};`] : []), 'return;'];
        this.returns = widerOf(this.returns, typeOf(term));
        return [`return ${codeOf(term)};`];
      }
      default:
        this.isReached = false;
        return [`${node.is};`];
    }
  }

  private declare(node: Declaration): Line[] {
    const { frame } = this;
    const given = this.expressions.value(node.value);
    if (!node.isMutable && given.is === 'known') {
      frame.bind(node.name, given);
      return [];
    }
    const variable = frame.declare(node, node.name, given);
    const head = `${node.isMutable || variable.list ? '' : 'const '}${this.headOf(variable)}`;
    // What would have read it may lie in a branch that a constant has ruled out.
    return [`${head} = ${codeOf(given)};`, () => (variable.isRead ? undefined : `(void)${variable.name};`)];
  }

  private branch(test: Term, yes: Statement, no: Statement | undefined): Line[] {
    if (test.is === 'known') {
      const taken = test.value ? yes : no;
      return taken ? this.sequence([taken]) : [];
    }
    const lines = braced(`if (${codeOf(test, BINDING.choice)}) `, this.body(yes));
    const isReachedByYes = this.isReached;
    this.isReached = true;
    const otherwise = no ? this.body(no) : [];
    this.isReached ||= isReachedByYes;
    return otherwise.length > 0 ? [...lines.slice(0, -1), ...braced('} else ', otherwise)] : lines;
  }

  /** The statements before the loop, and then the loop itself. */
  private loop(nodes: readonly Statement[]): Line[] {
    const { expressions } = this;
    const loop = nodes[nodes.length - 1] as Extract<Statement, { is: 'loop' }>;
    const start = this.sequence(nodes.slice(0, -1));
    const test = expressions.condition(loop.test);
    if (test.is === 'known' && !test.value) return [];
    const body = this.body(loop.body);
    this.isReached = true;
    const update = loop.update.flatMap((node) => (node.is === 'evaluate' && expressions.effect(node.value)) || []);
    const rest = `${test.is === 'known' ? '' : codeOf(test, BINDING.choice)}; ${update.join(', ')}) `;
    const before = start.filter((line) => typeof line === 'string');
    if (before.length <= 1) return braced(`for (${before[0] ?? ';'} ${rest}`, body);
    return braced('', [...start, ...braced(`for (; ${rest}`, body)]);
  }
}

/** A `for` loop is lowered to a block of its declarations and the loop. */
const isLoop = (node: Extract<Statement, { is: 'block' }>): boolean => node.body.at(-1)?.is === 'loop';
