import { type Code, op } from './encoding.ts';
import { codeAs, computed, type Type, typeOf, type Value, WASM_TYPES } from './values.ts';

/** The local variables of one WebAssembly function. */
export class Locals {
  readonly types: number[] = [];

  add(type: Type): number {
    return this.types.push(WASM_TYPES[type] ?? 0) - 1;
  }

  /** Code that evaluates a value once, and a stand-in for it that can then be used any number of times. */
  hold(value: Value): [Code, Value] {
    if (value.is === 'constant') return [[], value];
    if (value.is === 'pointer') {
      const [code, address] = this.hold(value.address);
      return [code, { ...value, address }];
    }
    if (value.is === 'indices') {
      const [[firstCode, first], [secondCode, second]] = value.lanes.map((lane) => this.hold(lane));
      return [[firstCode, secondCode], { ...value, lanes: [first, second] }];
    }
    const type = typeOf(value);
    const local = this.add(type);
    return [[codeAs(type, value), op.set(local)], computed(type, op.get(local))];
  }
}
