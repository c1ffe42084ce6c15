import { InputError } from '../../src/errors.ts';
import { quote } from '../../src/formats/text.ts';
import { validate } from '../input/schema.ts';
import type { CommonParameters, Problem } from './problem.ts';
import { sod } from './sod.ts';
import { whiteDwarf } from './white-dwarf.ts';

export const PROBLEMS: readonly Problem[] = [whiteDwarf, sod];

export interface ChosenProblem {
  readonly problem: Problem;
  readonly parameters: CommonParameters;
}

type Tree = { [key: string]: unknown };

/** Each override reads KEY=VALUE, with dots between the levels of a key. */
export function chooseProblem(name: string, overrides: readonly string[]): ChosenProblem {
  const problem = PROBLEMS.find((candidate) => candidate.name === name);
  if (!problem) {
    throw new InputError(`there is no problem ${quote(name)}; try ${PROBLEMS.map((known) => known.name).join(', ')}`);
  }
  const values: Tree = {};
  const keys = keysOf(problem.schema.parse({}));
  for (const override of overrides) {
    const [, key, value] = /^\s*([^=\s]+)\s*=(.*)$/.exec(override) ?? [];
    if (!key) throw new InputError(`--set needs KEY=VALUE, not ${quote(override)}`);
    if (!keys.includes(key)) throw new InputError(`--set: ${name} has no key ${quote(key)}; it has ${keys.join(', ')}`);
    assign(values, key.split('.'), value.trim());
  }
  return { problem, parameters: validate(problem.schema, values, (key) => `${name}: ${key}`) };
}

function keysOf(tree: object): string[] {
  return Object.entries(tree).flatMap(([key, value]) =>
    typeof value === 'object' ? keysOf(value).map((inner) => `${key}.${inner}`) : key,
  );
}

function assign(tree: Tree, [key, ...rest]: readonly string[], value: string): void {
  if (rest.length === 0) {
    tree[key] = value;
  } else {
    tree[key] ??= {};
    assign(tree[key] as Tree, rest, value);
  }
}
