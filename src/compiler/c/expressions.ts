import { isNumberArray, type NumberArray } from '../heap.ts';
import { declaredKind, methodOf } from '../members.ts';
import type { Assignment, Expression } from '../syntax.ts';
import type { Frame, Variable } from './frame.ts';
import { applyBuiltIn, isBuiltIn } from './operators.ts';
import type { Slot } from './storage.ts';
import { asInt, BINDING, codeOf, known, type Scalar, scalar, type Term, truthOf, typeOf, widerOf } from './terms.ts';

const BUILT_INS = 'src/math/built-ins.ts';

/** Something that can be assigned to: a variable, a field or an element. */
interface Place {
  readonly is: 'place';
  readonly term: Scalar;
  readonly holder: Variable | Slot;
}

const isListOfArrays = (value: unknown): value is readonly NumberArray[] =>
  Array.isArray(value) && isNumberArray(value[0]);

/** Prints the expressions of one function. Whatever depends on constants alone is worked out here and now. */
export class ExpressionPrinter {
  private readonly frame: Frame;

  constructor(frame: Frame) {
    this.frame = frame;
  }

  value(node: Expression): Term {
    const meaning = this.meaning(node);
    if (meaning.is !== 'place') return meaning;
    this.frame.noteRead(meaning.holder);
    return meaning.term;
  }

  /** For its truth alone, so the operands of && and || may be of any types. */
  condition(node: Expression): Term {
    if (node.is !== 'call' || (node.name !== '&&' && node.name !== '||')) return truthOf(this.value(node));
    return joinLogically(node.name, this.condition(node.args[0]), () => this.condition(node.args[1]));
  }

  /** For its effects alone. Undefined if it has none that matter. */
  effect(node: Expression): string | undefined {
    const [term, { writes }] = this.frame.watching(() =>
      node.is === 'assign' ? this.assign(node, false) : this.value(node),
    );
    if (term.is !== 'scalar' || writes.size === 0) return undefined;
    return node.is === 'assign' || term.binding === BINDING.tight ? term.code : `(void)(${term.code})`;
  }

  private meaning(node: Expression): Term | Place {
    const { frame } = this;
    switch (node.is) {
      case 'literal':
        return frame.unit.literal(node.value);
      case 'named':
        return frame.unit.constant(node.name, this.value(node.value));
      case 'local': {
        const meaning = frame.lookUp(node.name);
        if (meaning.is !== 'variable') return meaning;
        if (!meaning.list) return { is: 'place', holder: meaning, term: scalar(meaning.type, meaning.name) };
        frame.noteRead(meaning);
        return { is: 'pointer', list: meaning.list, code: meaning.name };
      }
      case 'member':
        return this.member(this.value(node.of), node.name);
      case 'element': {
        const [owner, index] = this.values([node.of, node.index]);
        return this.element(
          owner,
          typeOf(index) === 'double' ? scalar('int', `(int)${codeOf(index, BINDING.unary)}`) : index,
        );
      }
      case 'choice':
        return this.choose(this.condition(node.test), node.yes, node.no);
      case 'call':
        return this.call(node.name, node.args);
      case 'invoke':
        return this.invoke(this.value(node.of), node.name, this.values(node.args));
      case 'assign':
        return this.assign(node, true);
      case 'unsupported':
        throw new Error(`cannot print ${node.what}`);
    }
  }

  private values(nodes: readonly Expression[]): Term[] {
    return this.frame.inAnyOrder(nodes.map((node) => () => this.value(node)));
  }

  private member(owner: Term, name: string): Term | Place {
    const { program, storage, room } = this.frame.unit;
    const object = owner.is === 'known' ? owner.value : undefined;
    if (name === 'length' && (owner.is === 'pointer' || isNumberArray(object)))
      return known(this.arrayOf(owner).slot.length);
    if (typeof object !== 'object' || object === null)
      throw new Error(`cannot print .${name} of what is not a known object`);
    const getter = methodOf(program, object, name);
    if (getter?.isGetter) return this.frame.call(getter, object, []);

    const value: unknown = Reflect.get(object, name);
    const kind = Array.isArray(object) ? 'constant' : declaredKind(program, object, name);
    if (kind !== 'constant' && (typeof value === 'number' || typeof value === 'boolean')) {
      const type = typeof value === 'boolean' ? 'bool' : kind === 'int' ? 'int' : 'double';
      const holder = storage.ofField(object, name, type);
      return { is: 'place', holder, term: scalar(type, holder.mark) };
    }
    if (typeof value === 'object' && value !== null) storage.noteOrigin(value, object, name);
    // An array that JavaScript would replace by a longer one gets all its room at once.
    if (kind === 'variable' && isNumberArray(value)) storage.ofArray(value, Reflect.get(object, 'mostRoom') ?? room);
    return known(value);
  }

  private arrayOf(array: Term): { slot: Slot; code: string } {
    const { storage } = this.frame.unit;
    if (array.is === 'pointer') return { slot: storage.ofArray(array.list as NumberArray[]), code: array.code };
    if (array.is !== 'known' || !isNumberArray(array.value)) throw new Error('cannot index what is not a typed array');
    const slot = storage.ofArray(array.value);
    return { slot, code: slot.mark };
  }

  private element(owner: Term, index: Term): Term | Place {
    if (owner.is === 'known' && isListOfArrays(owner.value)) {
      // A pointer into it is not constant, so neither is the list.
      const { mark } = Object.assign(this.frame.unit.storage.ofArray(owner.value), { isWritten: true });
      return { is: 'pointer', list: owner.value, code: `${mark}[${codeOf(index)}]` };
    }
    const { slot, code } = this.arrayOf(owner);
    return {
      is: 'place',
      holder: slot,
      term: scalar(slot.type === 'double' ? 'double' : 'int', `${code}[${codeOf(index)}]`),
    };
  }

  private choose(test: Term, ifYes: Expression, ifNo: Expression): Term {
    if (test.is === 'known') return this.value(test.value ? ifYes : ifNo);
    const [yes, no] = [this.value(ifYes), this.value(ifNo)];
    const code = `${codeOf(test, BINDING.comparison)} ? ${codeOf(yes, BINDING.loose)} : ${codeOf(no, BINDING.choice)}`;
    return scalar(widerOf(typeOf(yes), typeOf(no)), code, BINDING.choice);
  }

  private call(name: string, nodes: readonly Expression[]): Term {
    if (name === '&&' || name === '||') return joinLogically(name, this.value(nodes[0]), () => this.value(nodes[1]));
    if (name === 'unary !') {
      const truth = this.condition(nodes[0]);
      return truth.is === 'known'
        ? known(!truth.value)
        : scalar('bool', `!${codeOf(truth, BINDING.tight)}`, BINDING.comparison);
    }
    if (name === `${BUILT_INS} boundary`) return asInt(this.value(nodes[0]));
    if (isBuiltIn(name)) return applyBuiltIn(name, this.values(nodes));
    const routine = this.frame.unit.program.routines[name];
    if (!routine) throw new Error(`cannot print ${name}`);
    return this.frame.call(routine, undefined, this.values(nodes));
  }

  private invoke(owner: Term, name: string, args: readonly Term[]): Term {
    const { program } = this.frame.unit;
    const object = owner.is === 'known' && !isNumberArray(owner.value) ? Object(owner.value) : undefined;
    const routine = object ? methodOf(program, object, name) : program.routines[`${BUILT_INS} ${name}`];
    if (!routine) throw new Error(`cannot print a call of ${name}`);
    return this.frame.call(routine, object, object ? args : [owner, ...args]);
  }

  private assign(node: Assignment, isUsed: boolean): Term {
    const { frame } = this;
    const { operator, yieldsOld } = node;
    const locate = () => {
      const place = this.meaning(node.target);
      if (place.is === 'place' && operator) frame.effects.reads.add(place.holder);
      return place;
    };
    const [place, given] = frame.inAnyOrder<Term | Place>([locate, () => this.value(node.value)]);
    if (place.is !== 'place' || given.is === 'place') throw new Error('cannot assign to this target');
    const { holder, term: old } = place;
    if (isUsed) frame.noteRead(holder);
    const isLogical = operator === '&&' || operator === '||';
    const value = !operator
      ? given
      : isLogical
        ? joinLogically(operator, old, () => given)
        : applyBuiltIn(operator, [old, given]);
    frame.noteWrite(holder, typeOf(value));

    if (yieldsOld !== undefined) {
      const step = `${operator}${operator}`;
      return scalar(old.type, yieldsOld ? old.code + step : step + old.code, BINDING.unary);
    }
    const stored = old.type === 'int' ? asInt(value) : value;
    const isCompound = stored === value && operator?.length === 1 && typeOf(value) === old.type;
    const code = isCompound ? `${old.code} ${operator}= ${codeOf(given)}` : `${old.code} = ${codeOf(stored)}`;
    if (operator && !isCompound && /\+\+|--/.test(old.code))
      throw new Error('cannot print a target with an effect twice');
    return scalar(old.type, code, BINDING.assignment);
  }
}

function joinLogically(operator: string, left: Term, right: () => Term): Term {
  const decisive = operator === '||';
  if (left.is === 'known') return Boolean(left.value) === decisive ? left : right();
  const second = right();
  if (typeOf(left) !== 'bool' || typeOf(second) !== 'bool')
    throw new Error(`cannot print ${operator} of numbers as a value`);
  if (second.is === 'known' && second.value !== decisive) return left;
  return scalar(
    'bool',
    `${codeOf(left, BINDING.comparison)} ${operator} ${codeOf(second, BINDING.comparison)}`,
    BINDING.loose,
  );
}
