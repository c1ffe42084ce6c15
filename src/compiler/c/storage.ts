// Where the objects' fields and arrays lie in C: those that change in a workspace, and the rest in constant tables.
import { isNumberArray, type NumberArray } from '../heap.ts';
import { Namer } from './names.ts';
import { C_TYPES, literalOf, type Type } from './terms.ts';

const LONGEST_LINE = 120;

/** A field, an array or a list of arrays, under the first name by which the code reached it. */
export interface Slot {
  readonly part: string;
  readonly name: string;
  readonly value: number | boolean | NumberArray | readonly NumberArray[];
  readonly type: string;
  /** Of an array. It may have more room than its value fills. */
  readonly length: number;
  /** Stands for it in code, until it is known whether anything writes to it. */
  readonly mark: string;
  isWritten: boolean;
}

const elementTypeOf = (array: NumberArray): string =>
  array instanceof Float64Array ? 'double' : array instanceof Int32Array ? 'int32_t' : 'uint8_t';

export class Storage {
  private readonly slots: Slot[] = [];
  private readonly used = new Set<Slot>();
  private readonly namer = new Namer();
  private readonly parts = new Map<object, string>();
  /** For each object, the owner and the field by which the code first reached it. */
  private readonly origins = new Map<object, readonly [owner: object, name: string]>();
  private readonly fields = new Map<object, Map<string, Slot>>();
  private readonly arrays = new Map<object, Slot>();

  constructor(root: object, name: string) {
    this.parts.set(root, this.namer.take(name));
  }

  noteOrigin(value: object, owner: object, name: string): void {
    if (!this.origins.has(value)) this.origins.set(value, [owner, name]);
  }

  /** That of the field by which the code first reached it. */
  nameOf(object: object): string {
    return this.originOf(object)[1];
  }

  /** The name of an object's part of the workspace. */
  partOf(object: object): string {
    const known = this.parts.get(object);
    if (known) return known;
    const [owner, name] = this.originOf(object);
    const part = this.namer.take(name, `${this.partOf(owner)}_${name}`);
    this.parts.set(object, part);
    return part;
  }

  ofField(owner: object, name: string, type: Type): Slot {
    const own = this.fields.get(owner) ?? new Map<string, Slot>();
    const slot = own.get(name) ?? this.add([owner, name], Reflect.get(owner, name), C_TYPES[type], 0);
    this.fields.set(owner, own.set(name, slot));
    return Object.assign(slot, { isWritten: true });
  }

  /** Of an array, or of a list of arrays of one kind and length. Only the first call's `room` counts. */
  ofArray(value: NumberArray | readonly NumberArray[], room = 0): Slot {
    const like = isNumberArray(value) ? value : value[0];
    const slot =
      this.arrays.get(value) ?? this.add(this.originOf(value), value, elementTypeOf(like), Math.max(like.length, room));
    this.arrays.set(value, slot);
    return slot;
  }

  /** Replaces the marks in code that is final. */
  resolve(code: string): string {
    return code.replaceAll(/@(\d+)@/g, (_, number) => {
      const slot = this.slots[number];
      this.used.add(slot);
      return slot.isWritten ? `w->${slot.part}.${slot.name}` : `${slot.part}_${slot.name}`;
    });
  }

  /** These cover what resolved code uses: the members of the workspace, the statements that fill a zeroed one, and tables. */
  print(): { members: string; filling: string; declarations: string; tables: string } {
    const slots = this.slots.filter((slot) => this.used.has(slot));
    const changing = slots.filter(({ isWritten }) => isWritten);
    const tables = slots
      .filter(({ isWritten }) => !isWritten)
      .map((slot) => tableOf(slot, `${slot.part}_${slot.name}`));
    const filling = changing.flatMap((slot) => {
      const [place, { value, length }] = [`w->${slot.part}.${slot.name}`, slot];
      if (typeof value !== 'object')
        return Object.is(Number(value), 0) ? [] : `${place} = ${literalOf(Number(value))};`;
      if (rowsOf(value).every((row) => row.every((one) => one === 0))) return [];
      if (isNumberArray(value) && value.length === length && value.every((one) => one === value[0]))
        return `for (int i = 0; i < ${length}; i++) ${place}[i] = ${literalOf(value[0])};`;
      const name = `${slot.part}_${slot.name}_at_first`;
      tables.push(tableOf({ ...slot, length: rowsOf(value)[0].length }, name));
      return `memcpy(${place}, ${name}, sizeof ${name});`;
    });
    const members = [...new Set(changing.map(({ part }) => part))].map((part) => {
      const own = changing
        .filter((slot) => slot.part === part)
        .map((slot) => `    ${slot.type} ${slot.name}${shapeOf(slot)};\n`);
      return `  struct {\n${own.join('')}  } ${part};\n`;
    });
    return {
      members: members.join(''),
      filling: filling.map((statement) => `  ${statement}\n`).join(''),
      declarations: tables.map(([head]) => `${head};\n`).join(''),
      tables: tables.map(([head, values]) => `${head} = ${values};\n`).join('\n'),
    };
  }

  private originOf(object: object): readonly [object, string] {
    const origin = this.origins.get(object);
    if (!origin) throw new Error('cannot name an object that is in no field');
    return origin;
  }

  private add([owner, name]: readonly [object, string], value: Slot['value'], type: string, length: number): Slot {
    const slot = {
      part: this.partOf(owner),
      name,
      value,
      type,
      length,
      mark: `@${this.slots.length}@`,
      isWritten: false,
    };
    this.slots.push(slot);
    return slot;
  }
}

const rowsOf = (value: NumberArray | readonly NumberArray[]): readonly NumberArray[] =>
  isNumberArray(value) ? [value] : value;

/** C has no empty arrays. */
function shapeOf({ value, length }: Slot): string {
  if (typeof value !== 'object') return '';
  return `${isNumberArray(value) ? '' : `[${value.length}]`}[${Math.max(length, 1)}]`;
}

function tableOf(slot: Slot, name: string): [head: string, values: string] {
  const value = slot.value as NumberArray | readonly NumberArray[];
  const braced = (row: NumberArray) => {
    const kept = row.subarray(0, row.findLastIndex((one) => one !== 0) + 1);
    const text = `${Array.from(kept, literalOf).join(', ') || 0} `;
    return `{\n${text.replaceAll(new RegExp(`(.{1,${LONGEST_LINE - 2}}) `, 'g'), '  $1\n')}}`;
  };
  return [
    `static const ${slot.type} ${name}${shapeOf(slot)}`,
    isNumberArray(value) ? braced(value) : `{${value.map(braced).join(', ')}}`,
  ];
}
