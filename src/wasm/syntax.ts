// The subset of TypeScript that can be compiled, as plain data. docs/code.md describes it for those who write it.

export type Expression =
  | { readonly is: 'literal'; readonly value?: number | boolean | string }
  | { readonly is: 'local'; readonly name: string }
  | { readonly is: 'member'; readonly of: Expression; readonly name: string }
  | { readonly is: 'element'; readonly of: Expression; readonly index: Expression }
  | { readonly is: 'choice'; readonly test: Expression; readonly yes: Expression; readonly no: Expression }
  /** An operator such as "+", a built-in such as "Math.abs", or a function of the project such as "fastExp". */
  | { readonly is: 'call'; readonly name: string; readonly args: readonly Expression[] }
  | { readonly is: 'invoke'; readonly of: Expression; readonly name: string; readonly args: readonly Expression[] }
  | Assignment
  /** It is an error only if compiled code can reach it. */
  | { readonly is: 'unsupported'; readonly what: string };

export interface Assignment {
  readonly is: 'assign';
  readonly target: Expression;
  /** What combines the old value with the given one: "+" for +=. */
  readonly operator?: string;
  readonly value: Expression;
  readonly yieldsOld?: boolean;
}

export type Statement =
  | Declaration
  | { readonly is: 'evaluate'; readonly value: Expression }
  | { readonly is: 'block'; readonly body: readonly Statement[] }
  | { readonly is: 'if'; readonly test: Expression; readonly yes: Statement; readonly no?: Statement }
  | Loop
  | { readonly is: 'break' | 'continue' }
  | { readonly is: 'return'; readonly value?: Expression };

export interface Declaration {
  readonly is: 'declare';
  readonly name: string;
  readonly value: Expression;
  readonly isMutable: boolean;
  /** It is a running sum or maximum. Finding that out while compiling would mean writing its function twice. */
  isReal?: true;
}

export interface Loop {
  readonly is: 'loop';
  readonly test: Expression;
  readonly update: readonly Statement[];
  readonly body: Statement;
  /** Marked `@simd`: its passes are independent, apart from sums and maxima, and may be taken two at a time. */
  readonly isSimd: boolean;
}

export interface Routine {
  readonly name: string;
  readonly parameters: readonly string[];
  /** Undefined if it is marked `@host`, and so is called in JavaScript. */
  readonly body: Statement | undefined;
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
