import { callOfDefinition, callOfHost, encodeModule, HOST_ARGUMENTS, op } from './encoding.ts';
import { isPassed, type WrittenFunction, writeFunction } from './function-writer.ts';
import type { Heap } from './heap.ts';
import type { FieldKind, Program, Routine } from './syntax.ts';
import { codeAs, computed, constant, TEXTS, typeOf, type Value } from './values.ts';

type HostFunction = (...numbers: number[]) => unknown;

/** Collects the functions of one module: a copy of each routine for each object and arrays that it is called with. */
export class Linker {
  readonly heap: Heap;

  private readonly program: Program;
  private readonly hostFunctions: HostFunction[] = [];
  private readonly functions: WrittenFunction[] = [];
  private readonly indexByKey = new Map<string, number>();
  private readonly identities = new Map<unknown, number>();

  constructor(program: Program, heap: Heap) {
    this.program = program;
    this.heap = heap;
  }

  routineNamed(name: string): Routine | undefined {
    return this.program.routines[name];
  }

  methodOf(object: object, name: string): Routine | undefined {
    return inherited(this.program.routines, object, name);
  }

  kindOf(object: object, name: string): FieldKind | undefined {
    return inherited(this.program.fields, object, name);
  }

  call(routine: Routine, owner: Value | undefined, args: readonly Value[]): Value {
    const index = this.define(routine, owner, args);
    const passed = args
      .filter(isPassed)
      .map((value) =>
        value.is === 'pointer'
          ? [codeAs('int', value.address), codeAs('int', value.length)]
          : codeAs(typeOf(value), value),
      );
    return computed(this.functions[index].returns, passed, callOfDefinition(index));
  }

  /** Numbers go out, padded with zeros, and a number or a boolean comes back. */
  callHost(run: HostFunction, args: readonly Value[]): Value {
    if (args.length > HOST_ARGUMENTS) throw new Error(`JavaScript can only be given ${HOST_ARGUMENTS} numbers`);
    const numbers = Array.from({ length: HOST_ARGUMENTS }, (_, i) => codeAs('real', args[i] ?? constant(0)));
    return computed('real', op.int(this.hostFunctions.push(run) - 1), numbers, callOfHost);
  }

  callHostMethod({ name }: Routine, owner: Value | undefined, args: readonly Value[]): Value {
    if (owner?.is !== 'constant' || !args.every(isPassed))
      throw new Error(`${name} is @host, so it can only take numbers`);
    const method: HostFunction = Reflect.get(owner.value as object, name.split('.')[1]);
    return this.callHost(method.bind(owner.value), args);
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

  private keyOf(value: Value): string {
    if (value.is === 'pointer') return value.like.constructor.name;
    if (value.is !== 'constant' || isPassed(value)) return typeOf(value);
    if (!this.identities.has(value.value)) this.identities.set(value.value, this.identities.size);
    return `${this.identities.get(value.value)}`;
  }
}

function inherited<Entry>(entries: Readonly<Record<string, Entry>>, object: object, name: string): Entry | undefined {
  for (let level = Object.getPrototypeOf(object); level; level = Object.getPrototypeOf(level)) {
    const entry = entries[`${level.constructor.name}.${name}`];
    if (entry) return entry;
  }
  return undefined;
}
