// From Babel's syntax tree of one function to the few forms of syntax.ts.
import type * as ts from '@babel/types';
import type { Declaration, Expression, Routine, Statement } from './syntax.ts';

/** What a name at the top level of a module stands for: a constant's expression, or the name of a routine. */
export type ModuleScope = (name: string) => Expression | string | undefined;

const literal = (value?: number | boolean | string): Expression => ({ is: 'literal', value });
const call = (name: string, ...args: Expression[]): Expression => ({ is: 'call', name, args });

/** JSON has no infinities, so they are divisions until they are compiled. */
const GLOBALS: Readonly<Record<string, Expression>> = {
  undefined: literal(),
  Infinity: call('/', literal(1), literal(0)),
  'Number.POSITIVE_INFINITY': call('/', literal(1), literal(0)),
  'Number.NEGATIVE_INFINITY': call('/', literal(-1), literal(0)),
  'Number.NaN': call('/', literal(0), literal(0)),
};

export const isTagged = (node: ts.Node, tag: string): boolean =>
  node.leadingComments?.some(({ value }) => value.includes(tag)) ?? false;

export class Lowering {
  private readonly scope: ModuleScope;
  private readonly locals = new Set<string>();
  /** The variables that are not loop counters. */
  private readonly variables = new Map<string, Declaration>();

  constructor(scope: ModuleScope) {
    this.scope = scope;
  }

  routine(name: string, node: ts.Function, isHost: boolean): Routine {
    const patterns: Statement[] = [];
    const parameters = node.params.map((parameter, i) => {
      const local = parameter.type === 'Identifier' ? parameter.name : `#${i}`;
      this.locals.add(local);
      if (local.startsWith('#')) patterns.push(...this.declare(parameter, { is: 'local', name: local }, false));
      return local;
    });
    const { body: source } = node;
    const rest: Statement =
      source.type === 'BlockStatement' ? this.statement(source) : { is: 'return', value: this.expression(source) };
    const body: Statement | undefined = isHost ? undefined : { is: 'block', body: [...patterns, rest] };
    return { name, parameters, body, size: Number(source.end) - Number(source.start) };
  }

  expression(node: ts.Node): Expression {
    switch (node.type) {
      case 'NumericLiteral':
      case 'BooleanLiteral':
      case 'StringLiteral':
        return literal(node.value);
      case 'ThisExpression':
        return { is: 'local', name: 'this' };
      case 'Identifier':
        return this.identifier(node);
      case 'MemberExpression':
        return this.member(node);
      case 'UnaryExpression':
        return call(`unary ${node.operator}`, this.expression(node.argument));
      case 'BinaryExpression':
      case 'LogicalExpression':
        return call(
          node.operator === '**' ? 'Math.pow' : node.operator,
          this.expression(node.left),
          this.expression(node.right),
        );
      case 'ConditionalExpression': {
        const [test, yes, no] = [node.test, node.consequent, node.alternate].map((part) => this.expression(part));
        return { is: 'choice', test, yes, no };
      }
      case 'UpdateExpression': {
        const target = this.expression(node.argument);
        return { is: 'assign', target, operator: node.operator[0], value: literal(1), yieldsOld: !node.prefix };
      }
      case 'AssignmentExpression':
        return this.assignment(node);
      case 'CallExpression':
      case 'OptionalCallExpression':
        return this.call(node);
      default:
        return unsupported(node);
    }
  }

  private statement(node: ts.Node): Statement {
    switch (node.type) {
      case 'BlockStatement':
        return { is: 'block', body: node.body.flatMap((inner) => this.statements(inner)) };
      case 'ExpressionStatement':
        return { is: 'evaluate', value: this.expression(node.expression) };
      case 'IfStatement': {
        const no = node.alternate ? this.statement(node.alternate) : undefined;
        return { is: 'if', test: this.expression(node.test), yes: this.statement(node.consequent), no };
      }
      case 'ForStatement':
      case 'WhileStatement':
        return this.loop(node);
      case 'BreakStatement':
        return { is: 'break' };
      case 'ContinueStatement':
        return { is: 'continue' };
      case 'ReturnStatement':
        return { is: 'return', value: node.argument ? this.expression(node.argument) : undefined };
      default:
        return { is: 'evaluate', value: this.expression(node) };
    }
  }

  private statements(node: ts.Node | null | undefined): Statement[] {
    if (node?.type === 'SequenceExpression') return node.expressions.map((part) => this.statement(part));
    if (node?.type !== 'VariableDeclaration') return node ? [this.statement(node)] : [];
    return node.declarations.flatMap(({ id, init }) =>
      this.declare(id, init ? this.expression(init) : unsupported(node), node.kind === 'let'),
    );
  }

  private declare(pattern: ts.Node, value: Expression, isMutable: boolean): Statement[] {
    if (pattern.type === 'Identifier') {
      this.locals.add(pattern.name);
      const declaration: Declaration = { is: 'declare', name: pattern.name, value, isMutable };
      this.variables.set(pattern.name, declaration);
      return [declaration];
    }
    if (pattern.type !== 'ObjectPattern') return [{ is: 'evaluate', value: unsupported(pattern) }];
    return pattern.properties.flatMap((property) =>
      property.type === 'ObjectProperty' && property.key.type === 'Identifier'
        ? this.declare(property.value, { is: 'member', of: value, name: property.key.name }, isMutable)
        : this.declare(property, value, isMutable),
    );
  }

  private loop(node: ts.ForStatement | ts.WhileStatement): Statement {
    const isFor = node.type === 'ForStatement';
    const start = isFor ? this.statements(node.init) : [];
    for (const part of start) if (part.is === 'declare') this.variables.delete(part.name);
    const test = node.test ? this.expression(node.test) : literal(true);
    const update = isFor ? this.statements(node.update) : [];
    const loop: Statement = {
      is: 'loop',
      test,
      update,
      body: this.statement(node.body),
      isSimd: isTagged(node, '@simd'),
    };
    return { is: 'block', body: [...start, loop] };
  }

  private identifier(node: ts.Identifier): Expression {
    if (this.locals.has(node.name)) return { is: 'local', name: node.name };
    const meaning = this.scope(node.name) ?? GLOBALS[node.name];
    return typeof meaning === 'object' ? meaning : unsupported(node);
  }

  private member(node: ts.MemberExpression): Expression {
    const { object, property } = node;
    if (node.computed) return { is: 'element', of: this.expression(object), index: this.expression(property) };
    const global = globalName(node);
    if (global?.startsWith('Math.')) return literal(Reflect.get(Math, nameOf(property)));
    return (global && GLOBALS[global]) || { is: 'member', of: this.expression(object), name: nameOf(property) };
  }

  private assignment(node: ts.AssignmentExpression): Expression {
    const target = this.expression(node.left);
    const value = this.expression(node.right);
    // x = Math.max(x, y) is a running maximum, as x += y is a running sum.
    const isRunning =
      node.operator === '=' && target.is === 'local' && value.is === 'call' && /^Math\.m(ax|in)$/.test(value.name);
    const variable = target.is === 'local' ? this.variables.get(target.name) : undefined;
    if (variable && (isRunning || /^[-+*]=$/.test(node.operator))) variable.isReal = true;
    if (isRunning && value.args.length === 2 && JSON.stringify(value.args[0]) === JSON.stringify(target))
      return { is: 'assign', target, operator: value.name, value: value.args[1] };
    return { is: 'assign', target, operator: node.operator.slice(0, -1) || undefined, value };
  }

  private call(node: ts.CallExpression | ts.OptionalCallExpression): Expression {
    const { callee } = node;
    const args = node.arguments.map((argument) => this.expression(argument));
    const name = callee.type === 'Identifier' ? this.scope(callee.name) : globalName(callee);
    if (typeof name === 'string') return { is: 'call', name, args };
    if (callee.type !== 'MemberExpression' && callee.type !== 'OptionalMemberExpression') return unsupported(node);
    const of = this.expression(callee.object);
    const invoke: Expression = { is: 'invoke', of, name: nameOf(callee.property), args };
    return callee.optional ? { is: 'choice', test: of, yes: invoke, no: literal() } : invoke;
  }
}

export const nameOf = (node: ts.Node): string => (node.type === 'Identifier' ? node.name : '');

function globalName(node: ts.Node): string | undefined {
  const isGlobal = node.type === 'MemberExpression' && /^(Math|Number)$/.test(nameOf(node.object));
  return isGlobal ? `${nameOf(node.object)}.${nameOf(node.property)}` : undefined;
}

function unsupported({ type, loc }: ts.Node): Expression {
  return { is: 'unsupported', what: `the ${type} at ${loc?.filename}:${loc?.start.line}` };
}
