import type { Context, Scope } from './context.ts';
import { type Code, op } from './encoding.ts';
import { isNumberArray } from './heap.ts';
import { applyOperator, isOperator } from './operators.ts';
import { elementOf, fieldOf, isContiguous, type Place, pointerAmong, pointerTo } from './places.ts';
import type { Assignment, Expression } from './syntax.ts';
import { codeAs, commonType, computed, constant, laneOf, pairOf, typeOf, type Value, WASM_TYPES } from './values.ts';

const isPlace = (thing: Place | Value): thing is Place => 'read' in thing;
const read = (thing: Place | Value): Value => (isPlace(thing) ? thing.read() : thing);

/** Compiles the expressions of one routine. Whatever depends on constants alone is worked out here and now. */
export class Expressions {
  private readonly context: Context;
  private readonly scope: Scope;

  constructor(context: Context, scope: Scope) {
    this.context = context;
    this.scope = scope;
  }

  value(node: Expression): Value {
    switch (node.is) {
      case 'literal':
        return constant(node.value);
      case 'local':
        return read(this.scope.lookUp(node.name));
      case 'member':
        return read(this.member(this.value(node.of), node.name));
      case 'element':
        return this.element(this.value(node.of), this.value(node.index));
      case 'choice':
        return this.choice(
          this.value(node.test),
          () => this.value(node.yes),
          () => this.value(node.no),
        );
      case 'call':
        return this.call(node.name, node.args);
      case 'invoke':
        return this.invoke(this.value(node.of), node.name, this.values(node.args));
      case 'assign':
        return this.assign(node, true);
      case 'unsupported':
        throw new Error(`cannot compile ${node.what}`);
    }
  }

  /** For its effects alone. */
  effect(node: Expression): Code {
    return codeAs('void', node.is === 'assign' ? this.assign(node, false) : this.value(node));
  }

  private values(nodes: readonly Expression[]): Value[] {
    return nodes.map((node) => this.value(node));
  }

  private member(owner: Value, name: string): Place | Value {
    const { linker } = this.context;
    if (name === 'length' && owner.is === 'pointer') return owner.length;
    if (owner.is !== 'constant') throw new Error(`the owner of ${name} must be known when compiling`);
    const object = owner.value as object;
    if (isNumberArray(object) || Array.isArray(object)) return constant(Reflect.get(object, name));
    const getter = linker.methodOf(object, name);
    return getter
      ? this.context.call(getter, owner, [])
      : fieldOf(linker.heap, object, name, linker.kindOf(object, name));
  }

  private element(owner: Value, index: Value): Value {
    const { heap } = this.context.linker;
    if (owner.is === 'constant' && Array.isArray(owner.value))
      return index.is === 'constant'
        ? constant(owner.value[Number(index.value)])
        : pointerAmong(heap, owner.value, index);
    const array = pointerTo(heap, owner);
    if (isContiguous(array, index)) return elementOf(array, index)[1].read();
    const [first, second] = [0, 1].map((lane) => this.element(array, laneOf(index, lane)));
    return typeOf(first) === 'real'
      ? pairOf([first, second])
      : { is: 'indices', lanes: [first, second], areAdjacent: false };
  }

  private choice(test: Value, ifYes: () => Value, ifNo: () => Value): Value {
    if (test.is === 'constant') return test.value ? ifYes() : ifNo();
    const [yes, no] = [ifYes(), ifNo()];
    if (typeOf(test) === 'mask')
      return computed('pair', codeAs('pair', yes), codeAs('pair', no), codeAs('mask', test), op.selectBits);
    const type = commonType([yes, no]);
    return computed(type, op.if(codeAs('flag', test), codeAs(type, yes), codeAs(type, no), WASM_TYPES[type]));
  }

  private call(name: string, nodes: readonly Expression[]): Value {
    if (name === '&&' || name === '||') return this.combine(name, this.value(nodes[0]), () => this.value(nodes[1]));
    const args = this.values(nodes);
    const [first] = args;
    if (name === 'unary !')
      return first.is === 'constant' ? constant(!first.value) : computed('flag', codeAs('flag', first), op.isZero);
    const isOfInts = args.every((value) => typeOf(value) === 'int') && args.some((value) => value.is !== 'constant');
    // These have no instruction for ints, or none at all, and are written out in src/math/built-ins.ts.
    const writtenOut = this.context.linker.routineNamed(`src/math/built-ins.ts ${name.replace(/^\w+\./, '')}`);
    if (writtenOut && (isOfInts || !isOperator(name))) return this.context.call(writtenOut, undefined, args);
    if (isOperator(name)) return applyOperator(name, args);
    const routine = this.context.linker.routineNamed(name);
    if (routine) return this.context.call(routine, undefined, args);
    if (!name.startsWith('Math.')) throw new Error(`cannot compile ${name}`);
    const inJavaScript = Reflect.get(Math, name.slice('Math.'.length));
    if (args.every((value) => value.is === 'constant'))
      return constant(inJavaScript(...args.map(({ value }) => value)));
    return this.context.linker.callHost(inJavaScript, args);
  }

  private combine(name: string, left: Value, right: () => Value): Value {
    const asFlag = (value: Value) =>
      value.is === 'constant' ? constant(Boolean(value.value)) : computed('flag', codeAs('flag', value));
    if (name === '&&')
      return this.choice(
        left,
        () => asFlag(right()),
        () => constant(false),
      );
    if (name === '||')
      return this.choice(
        left,
        () => constant(true),
        () => asFlag(right()),
      );
    return applyOperator(name, [left, right()]);
  }

  private invoke(owner: Value, name: string, args: readonly Value[]): Value {
    const { linker } = this.context;
    if (owner.is === 'constant' && !isNumberArray(owner.value)) {
      const method = linker.methodOf(owner.value as object, name);
      if (method) return this.context.call(method, owner, args);
    }
    const ofArrays = linker.routineNamed(`src/math/built-ins.ts ${name}`);
    if (!ofArrays) throw new Error(`cannot compile a call of ${name}`);
    return this.context.call(ofArrays, undefined, [owner, ...args]);
  }

  private assign({ target, operator, value: source, yieldsOld }: Assignment, isUsed: boolean): Value {
    const { locals, linker } = this.context;
    const combined = (old: Value, given: () => Value) => (operator ? this.combine(operator, old, given) : given());
    const store = (place: Place, given: Value): Code => place.write(combined(place.read(), () => given));
    /** The passes of a @simd loop that meet in one sum, or scatter, are stored one after the other. */
    const storeByLane = (given: Value, placeOf: (lane: number) => [Code, Place]): Value => {
      const [prepare, held] = locals.hold(given);
      const stores = [0, 1].map(placeOf).map(([locate, place], lane) => [locate, store(place, laneOf(held, lane))]);
      return computed('void', prepare, stores);
    };

    let locate: Code = [];
    let place: Place | Value = constant(undefined);
    if (target.is === 'local') place = this.scope.lookUp(target.name);
    if (target.is === 'member') place = this.member(this.value(target.of), target.name);
    if (target.is === 'element') {
      const [array, index] = [pointerTo(linker.heap, this.value(target.of)), this.value(target.index)];
      if (!isContiguous(array, index))
        return storeByLane(this.value(source), (lane) => elementOf(array, laneOf(index, lane), locals));
      [locate, place] = elementOf(array, index, operator ? locals : undefined);
    }
    if (!isPlace(place)) throw new Error(`cannot assign to ${JSON.stringify(target)}`);

    const fixed = place;
    const given = this.value(source);
    if (typeOf(given) === 'pair' && place.type !== 'pair') {
      if (!operator) throw new Error('a @simd loop can only add to a value outside it, or take a maximum or minimum');
      return storeByLane(given, () => [[], fixed]);
    }
    if (!isUsed) return computed('void', locate, store(place, given));
    const [prepare, held] = locals.hold(yieldsOld ? place.read() : combined(place.read(), () => given));
    const write = place.write(yieldsOld ? combined(held, () => given) : held);
    return computed(typeOf(held), locate, prepare, write, codeAs(typeOf(held), held));
  }
}
