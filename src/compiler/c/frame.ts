import type { CallStack } from '../call-stack.ts';
import type { Program, Routine } from '../syntax.ts';
import { Effects } from './effects.ts';
import { safeName } from './names.ts';
import type { Slot, Storage } from './storage.ts';
import { codeOf, type Known, scalar, type Term, type Type, typeOf, widerOf } from './terms.ts';

export interface Variable {
  readonly is: 'variable';
  readonly name: string;
  type: Type;
  /** If it points to one of a list of arrays. */
  readonly list: readonly object[] | undefined;
  isRead: boolean;
}

export interface PrintedFunction {
  readonly name: string;
  readonly returns: Type;
  readonly takesWorkspace: boolean;
  readonly code: string;
  /** On slots alone. */
  readonly effects: Effects;
}

/** The file being printed. */
export interface Unit {
  readonly program: Program;
  readonly storage: Storage;
  readonly stack: CallStack;
  /** The length of each array that could grow in JavaScript, unless its owner has a `mostRoom`. */
  readonly room: number;
  literal(value: unknown): Known;
  constant(name: string, term: Term): Term;
  define(routine: Routine, owner: object | undefined, args: readonly Term[]): PrintedFunction;
}

/** The rest of a function's arguments are built into it. */
export const isPassed = (term: Term): boolean => term.is !== 'known' || typeOf(term) !== 'void';

/** The variables of one function, which may be printed several times until their types have settled. */
export class Frame {
  readonly unit: Unit;
  /** Of the code since the innermost `watching` began. */
  effects = new Effects();
  /** A variable that was taken for an int has been given a double. */
  hasWidened = false;

  private readonly variables = new Map<unknown, Variable>();
  private readonly scopes = [new Map<string, Variable | Term>()];

  constructor(unit: Unit) {
    this.unit = unit;
  }

  inScope<Result>(print: () => Result): Result {
    this.scopes.unshift(new Map());
    const result = print();
    this.scopes.shift();
    return result;
  }

  lookUp(name: string): Variable | Term {
    const meaning = this.scopes.find((scope) => scope.has(name))?.get(name);
    if (!meaning) throw new Error(`cannot use ${name} here`);
    return meaning;
  }

  bind(name: string, term: Term): void {
    this.scopes[0].set(name, term);
  }

  /** `key` is whatever stands for it in the source. It keeps its type from the last printing. */
  declare(key: unknown, name: string, initial: Term): Variable {
    const type = widerOf(this.variables.get(key)?.type ?? 'void', typeOf(initial));
    const list = initial.is === 'pointer' ? initial.list : undefined;
    const variable: Variable = { is: 'variable', name: safeName(name), type, list, isRead: false };
    this.variables.set(key, variable);
    this.scopes[0].set(name, variable);
    return variable;
  }

  noteRead(holder: Variable | Slot): void {
    if ('isRead' in holder) holder.isRead = true;
    this.effects.reads.add(holder);
  }

  noteWrite(holder: Variable | Slot, type: Type): void {
    this.effects.writes.add(holder);
    if ('isWritten' in holder) holder.isWritten = true;
    else if (holder.type === 'int' && type === 'double') [holder.type, this.hasWidened] = [type, true];
  }

  watching<Result>(print: () => Result): [Result, Effects] {
    const [outer, own] = [this.effects, new Effects()];
    this.effects = own;
    const result = print();
    this.effects = outer;
    outer.add(own);
    return [result, own];
  }

  /** JavaScript takes operands from left to right, but C in any order. */
  inAnyOrder<Result>(operands: readonly (() => Result)[]): Result[] {
    const printed = operands.map((print) => this.watching(print));
    if (printed.some(([, one], i) => printed.slice(0, i).some(([, other]) => one.clashesWith(other))))
      throw new Error('cannot print operands whose order matters; give one a statement of its own');
    return printed.map(([result]) => result);
  }

  /** What would be left to JavaScript cannot be done: the workspace has run out of room. */
  call(routine: Routine, owner: object | undefined, args: readonly Term[]): Term {
    if (!routine.body) {
      this.effects.writes.add(routine);
      return scalar('void', 'longjmp(w->escape, 1)');
    }
    const { name, returns, takesWorkspace, effects } = this.unit.define(routine, owner, args);
    this.effects.add(effects);
    const passed = args.filter(isPassed).map((term) => codeOf(term));
    return scalar(returns, `${name}(${[...(takesWorkspace ? ['w'] : []), ...passed].join(', ')})`);
  }
}
