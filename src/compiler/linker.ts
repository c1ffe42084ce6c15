import { type Block, Blocks } from './blocks.ts';
import { CallStack } from './call-stack.ts';
import { callOfDefinition, callOfHost, encodeModule, type Flat, HOST_ARGUMENTS, op } from './encoding.ts';
import { type WrittenFunction, writeFunction } from './function-writer.ts';
import { declaredKind, methodOf } from './members.ts';
import { isPassed, passedCode, passedKind } from './parameters.ts';
import { type Reading, Readings } from './readings.ts';
import { RuntimeMonitor } from './runtime-monitor.ts';
import type { FieldKind, Program, Routine } from './syntax.ts';
import { codeAs, computed, constant, TEXTS, type Type, truthOf, type Value } from './values.ts';
import { wideOfReal } from './whole-numbers.ts';

/** A function that stays in JavaScript, and how many numbers it is given. `owner` is a number among the Readings. */
export interface HostCall {
  readonly owner: number | 'Math';
  readonly name: string;
  readonly count: number;
}

/** A compiled method, as plain data that can be sent to another thread. */
export interface Translation {
  readonly name: string;
  readonly takesIndex: boolean;
  readonly returns: Type;
  readonly module: Flat;
  /** The export that is the method. */
  readonly entry: number;
  /** From two roots: the method's object, and a RuntimeMonitor. */
  readonly readings: readonly Reading[];
  readonly blocks: readonly Block[];
  readonly hostCalls: readonly HostCall[];
  readonly complaints: readonly string[];
  readonly texts: readonly string[];
}

/** Collects the functions of one module: a copy of each routine for each object and arrays that it is called with. */
export class Linker {
  readonly readings: Readings;
  readonly blocks: Blocks;
  readonly isChecked: boolean;
  readonly stack = new CallStack();
  readonly monitor = new RuntimeMonitor();

  private readonly program: Program;
  private readonly hostCalls: HostCall[] = [];
  private readonly functions: WrittenFunction[] = [];
  private readonly indexByKey = new Map<string, number>();
  private readonly kinds = new Map<object, Map<string, FieldKind | undefined>>();
  private readonly identities = new Map<unknown, number>();

  constructor(program: Program, object: object, resident: readonly ArrayBufferLike[] | undefined, isChecked: boolean) {
    this.isChecked = isChecked;
    this.program = program;
    this.readings = new Readings([object, this.monitor]);
    this.blocks = new Blocks(this.readings, resident);
  }

  routineNamed(name: string): Routine | undefined {
    return this.program.routines[name];
  }

  methodOf(object: object, name: string): Routine | undefined {
    return methodOf(this.program, object, name);
  }

  kindOf(object: object, name: string): FieldKind | undefined {
    const kinds = this.kinds.get(object) ?? new Map<string, FieldKind | undefined>();
    if (!kinds.has(name)) this.kinds.set(object, kinds.set(name, declaredKind(this.program, object, name)));
    return kinds.get(name);
  }

  call(routine: Routine, owner: Value | undefined, args: readonly Value[]): Value {
    const index = this.define(routine, owner, args);
    const passed = args.filter(isPassed).map(passedCode);
    const { returns, range } = this.functions[index];
    const code = [passed, callOfDefinition(index)];
    return range ? wideOfReal(code, range) : computed(returns, code);
  }

  /** Numbers go out, padded with zeros, and a number comes back. */
  callHost(owner: HostCall['owner'], name: string, args: readonly Value[]): Value {
    if (args.length > HOST_ARGUMENTS) throw new Error(`cannot give JavaScript over ${HOST_ARGUMENTS} numbers`);
    const numbers = Array.from({ length: HOST_ARGUMENTS }, (_, i) => codeAs('real', args[i] ?? constant(0)));
    return computed('real', op.int(this.hostCalls.push({ owner, name, count: args.length }) - 1), numbers, callOfHost);
  }

  callHostMethod({ name, returns, isGetter }: Routine, owner: Value | undefined, args: readonly Value[]): Value {
    if (owner?.is !== 'constant' || isGetter) throw new Error(`cannot call ${name} as a @host method`);
    const result = this.callHost(this.readings.numberOf(owner.value as object), name.split('.')[1], args);
    if (returns === 'number') return result;
    return returns === 'boolean' ? truthOf(result) : computed('void', codeAs('void', result));
  }

  /** The index of the function for this call, which is written if it is new. */
  define(routine: Routine, owner: Value | undefined, args: readonly Value[]): number {
    const key = [routine.name, ...[owner, ...args].map((value) => value && this.keyOf(value))].join();
    const index = this.indexByKey.get(key) ?? this.functions.push(writeFunction(this, routine, owner, args)) - 1;
    this.indexByKey.set(key, index);
    return index;
  }

  /** `entry` is the index of the function that stands for the method `name`. */
  link(name: string, entry: number): Translation {
    const { parameters, returns } = this.functions[entry];
    return {
      name,
      takesIndex: parameters.length > 0,
      returns,
      module: encodeModule(this.functions),
      entry,
      readings: this.readings.log,
      blocks: this.blocks.list,
      hostCalls: this.hostCalls,
      complaints: this.monitor.complaints,
      texts: [...TEXTS],
    };
  }

  private keyOf(value: Value): string {
    if (value.is !== 'constant' || isPassed(value)) return passedKind(value);
    if (!this.identities.has(value.value)) this.identities.set(value.value, this.identities.size);
    return `${this.identities.get(value.value)}`;
  }
}
