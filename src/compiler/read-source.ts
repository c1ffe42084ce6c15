// Reads the project's own TypeScript. A build does it once, so only developers need the parser.

import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative } from 'node:path';
import type { ParserOptions } from '@babel/parser';
import type * as ts from '@babel/types';
import { lowerRoutine } from './lower.ts';
import { ExpressionLowering } from './lower-expressions.ts';
import { type ModuleScope, Names, nameOf } from './names.ts';
import type { FieldKind, Program } from './syntax.ts';

const COMPILABLE =
  /^(src\/(eos|equilibrium|integrate|math|neutrinos|nuclear)\/(?!builtin|packed).*|src\/hydro\/(lagrangian|viscosity)|src\/compiler\/runtime-monitor|zones\/(coupling\/(burn-clocks|local-eos)|pool\/row-burner|table\/staged-row))\.ts$/;

/** `root` is the folder that holds src/ and zones/. */
export function readSource(root: string): Program {
  const reader = new SourceReader(root);
  for (const folder of ['src', 'zones']) {
    for (const name of readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' }).sort()) {
      if (COMPILABLE.test(`${folder}/${name}`.replaceAll('\\', '/'))) reader.read(join(root, folder, name));
    }
  }
  return reader.program;
}

/** The routines of one module that is given as text. `path` is from `root`, and need not exist. */
export function readModule(root: string, path: string, text: string): Program {
  const reader = new SourceReader(root);
  reader.read(join(root, path), text);
  return reader.program;
}

class SourceReader {
  readonly program: Program = { routines: {}, fields: {} };

  private readonly root: string;
  private readonly parser: typeof import('@babel/parser') = createRequire(import.meta.url)('@babel/parser');
  private readonly scopes = new Map<string, ModuleScope>();

  constructor(root: string) {
    this.root = root;
  }

  /** Adds a module's routines to the program, and returns what its top-level names mean. */
  read(path: string, text?: string): ModuleScope {
    const known = this.scopes.get(path);
    if (known) return known;
    const meanings = new Map<string, () => ReturnType<ModuleScope>>();
    const scope: ModuleScope = (name) => meanings.get(name)?.();
    this.scopes.set(path, scope);

    const sourceFilename = relative(this.root, path).replaceAll('\\', '/');
    const options: ParserOptions = { sourceType: 'module', plugins: ['typescript'], sourceFilename };
    const routines: [name: string, node: ts.Function][] = [];
    const addFunction = (name: string, node: ts.Function) => {
      meanings.set(name, () => `${sourceFilename} ${name}`);
      routines.push([String(scope(name)), node]);
    };
    for (const top of this.parser.parse(text ?? readFileSync(path, 'utf8'), options).program.body) {
      const node = top.type === 'ExportNamedDeclaration' ? top.declaration : top;
      if (node?.type === 'ImportDeclaration' && node.source.value.startsWith('.')) {
        const from = join(dirname(path), node.source.value);
        for (const part of node.specifiers) {
          if (part.type === 'ImportSpecifier')
            meanings.set(part.local.name, () => this.read(from)(nameOf(part.imported)));
        }
      } else if (node?.type === 'FunctionDeclaration' && node.id) {
        addFunction(node.id.name, node);
      } else if (node?.type === 'VariableDeclaration' && node.kind === 'const') {
        for (const { id, init } of node.declarations) {
          if (init?.type === 'ArrowFunctionExpression') addFunction(nameOf(id), init);
          else if (init) meanings.set(nameOf(id), () => new ExpressionLowering(new Names(scope)).lower(init));
        }
      } else if (node?.type === 'ClassDeclaration') {
        for (const member of node.body.body) {
          if (!('computed' in member) || member.computed || member.static) continue;
          const name = `${node.id?.name}.${nameOf(member.key)}`;
          if (member.type === 'ClassProperty') this.program.fields[name] = kindOf(member);
          if (member.type === 'ClassMethod' && (member.kind === 'method' || member.kind === 'get'))
            routines.push([name, member]);
        }
      }
    }
    for (const [name, node] of routines) {
      if (name in this.program.routines) throw new Error(`${sourceFilename}: another class has a ${name}`);
      this.program.routines[name] = lowerRoutine(name, node, scope);
    }
    return scope;
  }
}

function kindOf({ readonly, typeAnnotation }: ts.ClassProperty): FieldKind {
  const type = typeAnnotation?.type === 'TSTypeAnnotation' ? typeAnnotation.typeAnnotation : undefined;
  if (readonly) return 'constant';
  return type?.type === 'TSTypeReference' && nameOf(type.typeName) === 'Int' ? 'int' : 'variable';
}
