import { CallStack } from './call-stack.ts';
import { callOfDefinition, callOfHost, encodeModule, HOST_ARGUMENTS, op } from './encoding.ts';
import { type WrittenFunction, writeFunction } from './function-writer.ts';
import type { Heap } from './heap.ts';
import { isPassed, passedCode, passedKind } from './parameters.ts';
import { RuntimeMonitor } from './runtime-monitor.ts';
import type { FieldKind, Program, Routine } from './syntax.ts';
import { codeAs, computed, constant, TEXTS, truthOf, type Value } from './values.ts';
import { wideOfReal } from './whole-numbers.ts';

type HostFunction = (...numbers: number[]) => unknown;

/** Collects the functions of one module: a copy of each routine for each object and arrays that it is called with. */
export class Linker {
  readonly heap: Heap;
  readonly isChecked: boolean;
  readonly stack = new CallStack();
  readonly monitor = new RuntimeMonitor();

  private readonly program: Program;
  private readonly hostFunctions: HostFunction[] = [];
  private readonly functions: WrittenFunction[] = [];
  private readonly indexByKey = new Map<string, number>();
  private readonly kinds = new Map<object, Map<string, FieldKind | undefined>>();
  private readonly identities = new Map<unknown, number>();

  constructor(program: Program, heap: Heap, isChecked: boolean) {
    this.isChecked = isChecked;
    this.program = program;
    this.heap = heap;
  }

  routineNamed(name: string): Routine | undefined {
    return this.program.routines[name];
  }

  methodOf(object: object, name: string): Routine | undefined {
    // The definition that JavaScript would find, which may be in a class that cannot be compiled.
    let level = object;
    while (level && !Object.hasOwn(level, name)) level = Object.getPrototypeOf(level);
    return level && level !== object ? this.program.routines[`${level.constructor.name}.${name}`] : undefined;
  }

  kindOf(object: object, name: string): FieldKind | undefined {
    const kinds = this.kinds.get(object) ?? new Map<string, FieldKind | undefined>();
    if (!kinds.has(name)) this.kinds.set(object, kinds.set(name, this.declaredKind(object, name)));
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
  callHost(run: HostFunction, args: readonly Value[]): Value {
    if (args.length > HOST_ARGUMENTS) throw new Error(`cannot give JavaScript over ${HOST_ARGUMENTS} numbers`);
    const numbers = Array.from({ length: HOST_ARGUMENTS }, (_, i) => codeAs('real', args[i] ?? constant(0)));
    const unpadded: HostFunction[] = [() => run(), (a) => run(a), (a, b) => run(a, b), run];
    return computed('real', op.int(this.hostFunctions.push(unpadded[args.length]) - 1), numbers, callOfHost);
  }

  callHostMethod({ name, returns, isGetter }: Routine, owner: Value | undefined, args: readonly Value[]): Value {
    if (owner?.is !== 'constant' || isGetter) throw new Error(`cannot call ${name} as a @host method`);
    const method: HostFunction = Reflect.get(owner.value as object, name.split('.')[1]);
    const result = this.callHost(method.bind(owner.value), args);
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

  /** Makes the module, and returns one of its functions. */
  link(index: number): HostFunction {
    const module = new WebAssembly.Module(encodeModule(this.functions));
    const { hostFunctions } = this;
    const host: HostFunction = (which, a, b, c) => hostFunctions[which](a, b, c);
    const env = { memory: this.heap.memory, host };
    const run = new WebAssembly.Instance(module, { env }).exports[index] as (...numbers: number[]) => number;
    const { returns } = this.functions[index];
    if (returns === 'text') return (argument) => TEXTS[run(argument)];
    return returns === 'flag' ? (argument) => run(argument) !== 0 : run;
  }

  private declaredKind(object: object, name: string): FieldKind | undefined {
    for (let level = Object.getPrototypeOf(object); level; level = Object.getPrototypeOf(level)) {
      const kind = this.program.fields[`${level.constructor.name}.${name}`];
      if (kind) return kind;
    }
    return undefined;
  }

  private keyOf(value: Value): string {
    if (value.is !== 'constant' || isPassed(value)) return passedKind(value);
    if (!this.identities.has(value.value)) this.identities.set(value.value, this.identities.size);
    return `${this.identities.get(value.value)}`;
  }
}
