// The subset of TypeScript that can be compiled, as plain data. docs/code.md describes it for those who write it.

export type Expression =
  | { readonly is: 'literal'; readonly value?: number | boolean | string }
  | { readonly is: 'local'; readonly name: string }
  /** A constant of a module. */
  | { readonly is: 'named'; readonly name: string; readonly value: Expression }
  | { readonly is: 'member'; readonly of: Expression; readonly name: string }
  | Element
  | { readonly is: 'choice'; readonly test: Expression; readonly yes: Expression; readonly no: Expression }
  /** An operator such as "+", a built-in such as "Math.abs", or a function of the project such as "fastExp". */
  | { readonly is: 'call'; readonly name: string; readonly args: readonly Expression[] }
  | { readonly is: 'invoke'; readonly of: Expression; readonly name: string; readonly args: readonly Expression[] }
  | Assignment
  /** It is an error only if compiled code can reach it. */
  | { readonly is: 'unsupported'; readonly what: string };

export interface Element {
  readonly is: 'element';
  readonly of: Expression;
  readonly index: Expression;
  readonly line: number;
}

export interface Assignment {
  readonly is: 'assign';
  readonly target: Expression;
  /** What combines the old value with the given one: "+" for +=. */
  readonly operator?: string;
  readonly value: Expression;
  readonly yieldsOld?: boolean;
  /** It moves a counter, which is promised to stay within 32 bits. */
  readonly isStep?: boolean;
}

export type Statement = StatementForm & { readonly line: number };

export type StatementForm =
  | Declaration
  | { readonly is: 'evaluate'; readonly value: Expression }
  | { readonly is: 'block'; readonly body: readonly Statement[] }
  | { readonly is: 'if'; readonly test: Expression; readonly yes: Statement; readonly no?: Statement }
  | Loop
  | SimdLoop
  | { readonly is: 'break' | 'continue' }
  | { readonly is: 'return'; readonly value?: Expression };

export interface Declaration {
  readonly is: 'declare';
  readonly name: string;
  readonly value: Expression;
  readonly isMutable: boolean;
  /** It is a running sum or maximum. Finding that out while compiling would mean writing its function twice. */
  isReal?: true;
  /** It is declared in the head of a `for` loop that steps it. */
  isCounter?: true;
  /** Something other than a step up is assigned to it. */
  mayFall?: true;
}

export interface Loop {
  readonly is: 'loop';
  readonly test: Expression;
  readonly update: readonly Statement[];
  readonly body: Statement;
}

/** `for (let i = a; i < b; i++)` marked `@simd`. Its passes are independent, apart from sums and maxima. */
export interface SimdLoop {
  readonly is: 'simd';
  readonly counter: Declaration;
  readonly limit: Expression;
  readonly body: Statement;
}

export interface Routine {
  readonly name: string;
  readonly file: string;
  readonly line: number;
  readonly isGetter: boolean;
  readonly parameters: readonly string[];
  /** As it is annotated, which is all that is known of a `@host` method. */
  readonly returns: 'number' | 'boolean' | undefined;
  /** Undefined if it is marked `@host`, and so is called in JavaScript. */
  readonly body: readonly Statement[] | undefined;
  /** Characters of source, by which short ones are inlined. */
  readonly size: number;
}

/** A `constant` is readonly, so its value is known when compiling. An `int` is declared as Int. */
export type FieldKind = 'constant' | 'int' | 'variable';

export interface Program {
  /** Functions by their names, and methods and getters as "Class.name". */
  readonly routines: Record<string, Routine>;
  /** By "Class.name". */
  readonly fields: Record<string, FieldKind>;
}
