// The second target of the compiler: C99 that keeps the source's names, and does the same arithmetic in the same order.
import { CallStack } from '../call-stack.ts';
import { isNumberArray } from '../heap.ts';
import { methodOf } from '../members.ts';
import { loadProgram } from '../program.ts';
import type { Program, Routine } from '../syntax.ts';
import { constant } from '../values.ts';
import { isPassed, type PrintedFunction, type Unit } from './frame.ts';
import { FunctionPrinter } from './functions.ts';
import { Namer } from './names.ts';
import { HELPERS } from './operators.ts';
import { Storage } from './storage.ts';
import { type Known, known, literalOf, type Term, typeOf, upperSnake } from './terms.ts';

export interface PrintOptions {
  /** Of the object's own part of the workspace. */
  readonly name: string;
  /** The length of each array that could grow in JavaScript, unless its owner has a `mostRoom`. */
  readonly room: number;
  readonly program?: Program;
}

/**
 * `code` defines `struct splitburn_workspace`, a function `initialise` that fills a zeroed one, and `Class_method(w)` for
 * each of the methods. Where an array would have to grow, they jump to the workspace's `escape`. `tables` must follow it.
 */
export function printC(
  object: object,
  methods: readonly string[],
  options: PrintOptions,
): { code: string; tables: string } {
  const unit = new CUnit(object, options);
  const entries = methods.map((name) => {
    const routine = methodOf(unit.program, object, name);
    if (!routine?.body) throw new Error(`${name} is not among the methods that can be compiled`);
    return unit.stack.locatingErrors(() => unit.define(routine, object, []));
  });
  return unit.print(entries);
}

class CUnit implements Unit {
  readonly program: Program;
  readonly storage: Storage;
  readonly stack = new CallStack();
  readonly room: number;

  private readonly namer = new Namer();
  /** A function comes after those that it calls. */
  private readonly functions = new Map<string, PrintedFunction>();
  private readonly identities = new Map<unknown, number>();
  private readonly constants = new Map<string, { name: string; literal: string }>();
  private readonly texts = new Set<string>();

  constructor(object: object, { name, room, program = loadProgram() }: PrintOptions) {
    this.program = program;
    this.storage = new Storage(object, name);
    this.room = room;
  }

  literal(value: unknown): Known {
    if (typeof value === 'string') this.texts.add(upperSnake(value));
    return known(value);
  }

  constant(name: string, term: Term): Term {
    if (term.is !== 'known' || typeof term.value !== 'number') return term;
    const literal = literalOf(term.value);
    const key = `${name} ${literal}`;
    const own = this.constants.get(key) ?? { name: this.namer.take(name), literal };
    this.constants.set(key, own);
    return { ...term, code: own.name };
  }

  /** Each routine is printed once for each owner, arrays and types that it is called with. */
  define(routine: Routine, owner: object | undefined, args: readonly Term[]): PrintedFunction {
    const kinds = args.map((term) =>
      term.is === 'pointer'
        ? `list ${this.identityOf(term.list)}`
        : isPassed(term)
          ? typeOf(term)
          : this.identityOf((term as Known).value),
    );
    const key = [routine.name, this.identityOf(owner), ...kinds].join();
    const known = this.functions.get(key);
    if (known) return known;
    const plain = routine.name.replace(/.* /, '').replace('.', '_');
    const arrays = args.flatMap((term) =>
      term.is === 'known' && isNumberArray(term.value) ? this.storage.nameOf(term.value) : [],
    );
    const name = this.namer.take(
      plain,
      [plain, ...arrays].join('_'),
      ...(owner ? [`${plain}_of_${this.storage.partOf(owner)}`] : []),
    );
    const printed = this.stack.within(routine, constant(owner), () =>
      new FunctionPrinter(this).print(name, routine, owner, args),
    );
    this.functions.set(key, printed);
    return printed;
  }

  print(entries: readonly PrintedFunction[]): { code: string; tables: string } {
    const wordsOf = (code: string): string[] => code.match(/\w+/g) ?? [];
    const wanted = new Set(entries.map(({ name }) => name));
    const functions = [...this.functions.values()].reverse().flatMap(({ name, code, takesWorkspace }) => {
      if (!wanted.has(name)) return [];
      const resolved = this.storage.resolve(code);
      const words = wordsOf(resolved.slice(resolved.indexOf('{')));
      for (const word of words) wanted.add(word);
      return takesWorkspace && !words.includes('w') ? resolved.replace('{\n', '{\n  (void)w;\n') : resolved;
    });
    const constants = [...this.constants.values()]
      .filter(({ name }) => wanted.has(name))
      .map(({ name, literal }) => `#define ${name} ${literal.startsWith('-') ? `(${literal})` : literal}\n`);
    const { members, filling, declarations, tables } = this.storage.print();
    const sections = [
      constants.sort().join(''),
      `enum text { ${[...this.texts].join(', ') || 'NO_TEXT'} };\n`,
      `struct splitburn_workspace {\n  jmp_buf escape;\n${members}};\n`,
      `/* Their values are at the end of the file. */\n${declarations}`,
      HELPERS,
      `static void initialise(splitburn_workspace *w) {\n${filling || '  (void)w;\n'}}\n`,
      ...functions.reverse(),
    ];
    return { code: sections.join('\n'), tables };
  }

  private identityOf(value: unknown): number {
    if (!this.identities.has(value)) this.identities.set(value, this.identities.size);
    return this.identities.get(value) as number;
  }
}
