import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { workspace } from '../support/command.ts';
import { examples, ROOT } from '../support/examples.ts';
import { saveTable } from '../support/saved-tables.ts';

const { path } = workspace();

// npm tells its scripts where the project is, and an npm started from one would install there.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(config_(local_)?prefix|package|lifecycle)/i.test(name)),
);
const inFolder = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe', maxBuffer: 1 << 28 });

function tarball() {
  const name = inFolder(ROOT, 'npm', 'pack', '--silent', '--pack-destination', path()).trim().split('\n').at(-1);
  return path(name);
}

/** A repository of the work tree as it is now, committed or not. */
function gitUrl() {
  const isSource = (file) => !['node_modules', 'dist', 'runs', '.git'].includes(basename(file));
  cpSync(ROOT, path('repository'), { recursive: true, filter: isSource });
  const git = (...args) =>
    inFolder(path('repository'), 'git', '-c', 'user.name=test', '-c', 'user.email=test@localhost', ...args);
  git('init');
  git('add', '.');
  git('commit', '-m', 'The work tree');
  return `git+${pathToFileURL(path('repository'))}`;
}

describe.each([
  ['a tarball', tarball],
  ['a git URL', gitUrl],
])('installed from %s', (name, source) => {
  const project = path(name.replaceAll(' ', '-'));
  const splitburn = (...args) =>
    JSON.parse(inFolder(project, join(project, 'node_modules/.bin/splitburn'), ...args, '--json'));

  beforeAll(() => {
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{ "type": "module" }');
    inFolder(project, 'npm', 'install', '--prefer-offline', '--no-audit', source());
  });

  test('it explodes the white dwarf, and draws it, with none of the tools that built it', () => {
    const { exploded, yields, out } = splitburn('run');
    expect([exploded, yields.ni56 > 0.4, existsSync(join(project, out, 'report.html'))]).toEqual([true, true, true]);
    expect(['esbuild', 'tsx', '@babel'].filter((tool) => existsSync(join(project, 'node_modules', tool)))).toEqual([]);
  });

  test('it runs a grid on two threads', () => {
    const line = 'grid --network alpha16 --zones 30 --vary star.mass=1,1.1 --threads 2';
    expect(splitburn(...line.split(' ')).models.map(({ yields }) => yields.ni56 > 0.1)).toEqual([true, true]);
  });

  test("the manual's examples compile against its types, and one runs", () => {
    const files = Object.keys(examples());
    for (const [file, code] of Object.entries(examples())) writeFileSync(join(project, file), code);
    writeFileSync(join(project, 'wrong.ts'), "import { Burner } from 'splitburn';\nnew Burner('alpha16');\n");
    const flags = ['--strict', '--module', 'nodenext', '--target', 'es2023', '--lib', 'es2023,dom', '--skipLibCheck'];
    const tsc = (...args) => inFolder(project, join(ROOT, 'node_modules/.bin/tsc'), ...flags, ...args);
    tsc(...files);
    expect(() => tsc('wrong.ts')).toThrow(
      expect.objectContaining({ stdout: expect.stringContaining("type 'Network'") }),
    );
    expect(JSON.parse(inFolder(project, process.execPath, 'one-zone.js')).temperature).toBeGreaterThan(6e9);
  });

  test.runIf(source === tarball)('it finds the library for each container', () => {
    const columns = Object.entries({ time: [0, 1], T: [3e9, 2e9], rho: [1e7, 1e6] }).map(([name, values]) => ({
      name,
      values,
    }));
    const forms = ['CSV', 'ECSV', 'Arrow in zstd', 'Parquet in zstd', 'HDF5'];
    for (const form of forms) saveTable(join(project, form), columns, form);
    const { zones } = splitburn('replay', ...forms);
    expect(zones.map(({ massFractions }) => massFractions)).toEqual(forms.map(() => zones[0].massFractions));
  });

  test.runIf(source === tarball)('every built-in problem runs to its end', () => {
    const { problems } = splitburn('problems');
    expect(problems).toHaveLength(6);
    for (const problem of problems) {
      const { status, exploded = true, energyError } = splitburn('run', problem.name);
      expect([status, exploded, energyError < 1e-10], problem.name).toEqual(['finished', true, true]);
    }
  });
});
