// From Babel's syntax tree of an expression to the few forms of syntax.ts.
import type * as ts from '@babel/types';
import { type Names, nameOf } from './names.ts';
import type { Assignment, Expression } from './syntax.ts';

export const literal = (value?: number | boolean | string): Expression => ({ is: 'literal', value });
const call = (name: string, ...args: Expression[]): Expression => ({ is: 'call', name, args });

/** JSON has no infinities, so they are divisions until they are compiled. */
const GLOBALS: Readonly<Record<string, Expression>> = {
  undefined: literal(),
  Infinity: call('/', literal(1), literal(0)),
  'Number.POSITIVE_INFINITY': call('/', literal(1), literal(0)),
  'Number.NEGATIVE_INFINITY': call('/', literal(-1), literal(0)),
  'Number.NaN': call('/', literal(0), literal(0)),
};

export const lineOf = (node: ts.Node): number => node.loc?.start.line ?? 0;

export function unsupported(node: ts.Node, what: string = node.type): Expression {
  return { is: 'unsupported', what: `the ${what} at ${node.loc?.filename}:${lineOf(node)}` };
}

export class ExpressionLowering {
  private readonly names: Names;

  constructor(names: Names) {
    this.names = names;
  }

  lower(node: ts.Node): Expression {
    switch (node.type) {
      case 'NumericLiteral':
        return Number.isFinite(node.value) ? literal(node.value) : GLOBALS.Infinity;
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
        return call(`unary ${node.operator}`, this.lower(node.argument));
      case 'BinaryExpression':
      case 'LogicalExpression':
        return call(node.operator === '**' ? 'Math.pow' : node.operator, this.lower(node.left), this.lower(node.right));
      case 'ConditionalExpression': {
        const [test, yes, no] = [node.test, node.consequent, node.alternate].map((part) => this.lower(part));
        return { is: 'choice', test, yes, no };
      }
      case 'UpdateExpression': {
        const target = this.lower(node.argument);
        const [operator, yieldsOld, isStep] = [node.operator[0], !node.prefix, target.is !== 'element'];
        return this.noted({ is: 'assign', target, operator, value: literal(1), yieldsOld, isStep });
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

  private identifier(node: ts.Identifier): Expression {
    if (this.names.local(node.name)) return { is: 'local', name: node.name };
    const value = this.names.module(node.name);
    if (typeof value === 'object') return { is: 'named', name: node.name, value };
    return (value === undefined && GLOBALS[node.name]) || unsupported(node);
  }

  private member(node: ts.MemberExpression): Expression {
    const { object, property } = node;
    if (node.computed)
      return { is: 'element', of: this.lower(object), index: this.lower(property), line: lineOf(property) };
    const global = this.globalName(node);
    const ofMath: unknown = global?.startsWith('Math.') && Reflect.get(Math, nameOf(property));
    if (typeof ofMath === 'number') return literal(ofMath);
    if (property.type !== 'Identifier') return unsupported(property);
    return (global && GLOBALS[global]) || { is: 'member', of: this.lower(object), name: nameOf(property) };
  }

  private assignment(node: ts.AssignmentExpression): Expression {
    const target = this.lower(node.left);
    const value = this.lower(node.right);
    // x = Math.max(x, y) is a running maximum, as x += y is a running sum.
    const isRunning =
      node.operator === '=' && target.is === 'local' && value.is === 'call' && /^Math\.m(ax|in)$/.test(value.name);
    const variable = target.is === 'local' ? this.names.local(target.name) : undefined;
    if (variable?.declaration && !variable.isInLoopHead && (isRunning || /^[-+*]=$/.test(node.operator)))
      variable.declaration.isReal = true;
    if (isRunning && value.args.length === 2 && JSON.stringify(value.args[0]) === JSON.stringify(target))
      return this.noted({ is: 'assign', target, operator: value.name, value: value.args[1] });
    const isStep = variable?.isInLoopHead && /^[-+]=$/.test(node.operator);
    return this.noted({ is: 'assign', target, operator: node.operator.slice(0, -1) || undefined, value, isStep });
  }

  /** Records with a variable's declaration how it is changed. */
  private noted(assignment: Assignment): Assignment {
    const { target, operator, value, isStep } = assignment;
    const { declaration, isInLoopHead } = (target.is === 'local' && this.names.local(target.name)) || {};
    if (declaration && isStep && isInLoopHead) declaration.isCounter = true;
    const step = value.is === 'named' ? value.value : value;
    const rises = isStep && operator === '+' && step.is === 'literal' && Number(step.value) >= 0;
    if (declaration && !rises) declaration.mayFall = true;
    return assignment;
  }

  private call(node: ts.CallExpression | ts.OptionalCallExpression): Expression {
    const { callee } = node;
    const args = node.arguments.map((argument) => this.lower(argument));
    const isOfModule = callee.type === 'Identifier' && !this.names.local(callee.name);
    const name = isOfModule ? this.names.module(callee.name) : this.globalName(callee);
    if (typeof name === 'string') return { is: 'call', name, args };
    if ((callee.type !== 'MemberExpression' && callee.type !== 'OptionalMemberExpression') || callee.computed)
      return unsupported(node);
    const of = this.lower(callee.object);
    const invoke: Expression = { is: 'invoke', of, name: nameOf(callee.property), args };
    return callee.optional ? { is: 'choice', test: of, yes: invoke, no: literal() } : invoke;
  }

  private globalName(node: ts.Node): string | undefined {
    if (node.type !== 'MemberExpression' || node.computed) return undefined;
    const owner = nameOf(node.object);
    const isGlobal = /^(Math|Number)$/.test(owner) && !this.names.local(owner) && !this.names.module(owner);
    return isGlobal ? `${owner}.${nameOf(node.property)}` : undefined;
  }
}
