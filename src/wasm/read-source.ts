// Reads the project's own TypeScript. A build does it once, so only developers need the parser.

import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative } from 'node:path';
import type { ParserOptions } from '@babel/parser';
import type * as ts from '@babel/types';
import { isTagged, Lowering, type ModuleScope, nameOf } from './lower.ts';
import type { FieldKind, Program } from './syntax.ts';

const COMPILABLE =
  /^(src\/(eos|equilibrium|integrate|math|nuclear)\/(?!builtin).*|zones\/(row-burner|staged-row))\.ts$/;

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

class SourceReader {
  readonly program: Program = { routines: {}, fields: {} };

  private readonly root: string;
  private readonly parser: typeof import('@babel/parser') = createRequire(import.meta.url)('@babel/parser');
  private readonly scopes = new Map<string, ModuleScope>();

  constructor(root: string) {
    this.root = root;
  }

  /** Adds a module's routines to the program, and returns what its top-level names mean. */
  read(path: string): ModuleScope {
    const known = this.scopes.get(path);
    if (known) return known;
    const meanings = new Map<string, () => ReturnType<ModuleScope>>();
    const scope: ModuleScope = (name) => meanings.get(name)?.();
    this.scopes.set(path, scope);

    const sourceFilename = relative(this.root, path);
    const options: ParserOptions = { sourceType: 'module', plugins: ['typescript'], sourceFilename };
    const routines: [name: string, node: ts.Function, isHost: boolean][] = [];
    const addFunction = (name: string, node: ts.Function) => {
      meanings.set(name, () => `${sourceFilename.replaceAll('\\', '/')} ${name}`);
      routines.push([String(scope(name)), node, false]);
    };
    for (const top of this.parser.parse(readFileSync(path, 'utf8'), options).program.body) {
      const node = top.type === 'ExportNamedDeclaration' ? top.declaration : top;
      if (node?.type === 'ImportDeclaration' && node.source.value.startsWith('.')) {
        const from = join(dirname(path), node.source.value);
        for (const { local } of node.specifiers) meanings.set(local.name, () => this.read(from)(local.name));
      } else if (node?.type === 'FunctionDeclaration' && node.id) {
        addFunction(node.id.name, node);
      } else if (node?.type === 'VariableDeclaration') {
        for (const { id, init } of node.declarations) {
          if (init?.type === 'ArrowFunctionExpression') addFunction(nameOf(id), init);
          else if (init) meanings.set(nameOf(id), () => new Lowering(scope).expression(init));
        }
      } else if (node?.type === 'ClassDeclaration') {
        for (const member of node.body.body) {
          const name = `${node.id?.name}.${'key' in member ? nameOf(member.key) : ''}`;
          if (member.type === 'ClassProperty') this.program.fields[name] = kindOf(member);
          if (member.type === 'ClassMethod' && (member.kind === 'method' || member.kind === 'get'))
            routines.push([name, member, isTagged(member, '@host')]);
        }
      }
    }
    for (const [name, node, isHost] of routines) {
      if (name in this.program.routines) throw new Error(`${sourceFilename}: another class has a ${name}`);
      this.program.routines[name] = new Lowering(scope).routine(name, node, isHost);
    }
    return scope;
  }
}

function kindOf({ readonly, typeAnnotation }: ts.ClassProperty): FieldKind {
  const type = typeAnnotation?.type === 'TSTypeAnnotation' ? typeAnnotation.typeAnnotation : undefined;
  if (readonly) return 'constant';
  return type?.type === 'TSTypeReference' && nameOf(type.typeName) === 'Int' ? 'int' : 'variable';
}
