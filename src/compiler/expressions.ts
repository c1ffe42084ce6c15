import { Assigner } from './assignments.ts';
import { callFunction, callMethod } from './calls.ts';
import { applyLogical, choose, isLogical } from './choices.ts';
import type { Context, Scope } from './context.ts';
import { readElement } from './elements.ts';
import { type Code, op } from './encoding.ts';
import { isNumberArray } from './heap.ts';
import { fieldOf, isPlace, type Place } from './places.ts';
import type { Assignment, Expression } from './syntax.ts';
import { after, codeAs, computed, constant, truthOf, type Value } from './values.ts';

/** Compiles the expressions of one routine. Whatever depends on constants alone is worked out here and now. */
export class Expressions {
  private readonly context: Context;
  private readonly scope: Scope;

  constructor(context: Context, scope: Scope) {
    this.context = context;
    this.scope = scope;
  }

  value(node: Expression): Value {
    const { pair } = this.context;
    if (!pair) return this.evaluate(node);
    if (node.is === 'assign') throw new Error('cannot assign in the middle of an expression in a @simd loop');
    return pair.inside('expression', () => this.evaluate(node));
  }

  /** For its effects alone. */
  effect(node: Expression): Code {
    return codeAs('void', node.is === 'assign' ? this.assign(node, false) : this.evaluate(node));
  }

  /** For its truth alone, so the operands of && and || may be of different types. */
  condition(node: Expression): Value {
    if (node.is !== 'call' || !isLogical(node.name)) return truthOf(this.value(node));
    const [left, right] = node.args;
    return truthOf(applyLogical(node.name, this.condition(left), () => this.condition(right), this.context.locals));
  }

  private evaluate(node: Expression): Value {
    const { context } = this;
    switch (node.is) {
      case 'literal':
        return constant(node.value);
      case 'named':
        return this.evaluate(node.value);
      case 'local':
        return this.read(this.scope.lookUp(node.name));
      case 'member':
        return this.read(this.member(this.value(node.of), node.name));
      case 'element':
        return context.linker.stack.atLine(node.line, () =>
          readElement(context, this.value(node.of), this.value(node.index)),
        );
      case 'choice':
        return choose(
          this.condition(node.test),
          () => this.value(node.yes),
          () => this.value(node.no),
        );
      case 'call':
        return this.call(node.name, node.args);
      case 'invoke':
        return callMethod(context, this.value(node.of), node.name, this.values(node.args));
      case 'assign':
        return this.assign(node, true);
      case 'unsupported':
        throw new Error(`cannot compile ${node.what}`);
    }
  }

  private values(nodes: readonly Expression[]): Value[] {
    return nodes.map((node) => this.value(node));
  }

  private read(thing: Place | Value): Value {
    if (!isPlace(thing)) return thing;
    this.context.pair?.noteRead(thing);
    return thing.read();
  }

  private member(owner: Value, name: string): Place | Value {
    if (name === 'length' && owner.is === 'pointer') return after(codeAs('void', owner), owner.length);
    if (owner.is !== 'constant' || typeof owner.value !== 'object' || owner.value === null)
      throw new Error(`cannot compile .${name} of what is not an object known when compiling`);
    const object = owner.value;
    if (isNumberArray(object) || Array.isArray(object))
      return constant(this.context.linker.readings.read(object, name));
    if (Object.hasOwn(object, name) || !(name in object)) return fieldOf(this.context, object, name);
    const getter = this.context.linker.methodOf(object, name);
    if (!getter?.isGetter) throw new Error(`cannot compile ${name}, which is not a field`);
    return this.context.call(getter, owner, []);
  }

  private call(name: string, nodes: readonly Expression[]): Value {
    if (isLogical(name))
      return applyLogical(name, this.value(nodes[0]), () => this.value(nodes[1]), this.context.locals);
    if (name !== 'unary !') return callFunction(this.context, name, this.values(nodes));
    const truth = this.condition(nodes[0]);
    return truth.is === 'constant' ? constant(!truth.value) : computed('flag', codeAs('flag', truth), op.isZero);
  }

  private assign(node: Assignment, isUsed: boolean): Value {
    const { target, value: source } = node;
    const assigner = new Assigner(this.context, node, isUsed);
    // a = b = c is the one use of an assignment's value that a @simd loop allows.
    const isChain = source.is === 'assign' && !source.operator && !node.operator;
    const given = () => (isChain ? this.assign(source, true) : this.value(source));
    if (target.is === 'element')
      return this.context.linker.stack.atLine(target.line, () =>
        assigner.toElement(this.value(target.of), this.value(target.index), given()),
      );
    let place: Place | Value | undefined;
    if (target.is === 'local') place = this.scope.lookUp(target.name);
    if (target.is === 'member') place = this.member(this.value(target.of), target.name);
    if (!place || !isPlace(place))
      throw new Error(`cannot assign to ${'name' in target ? target.name : 'this target'}`);
    return assigner.toPlace(place, given());
  }
}
