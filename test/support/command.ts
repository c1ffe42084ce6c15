import { spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { tableFromIPC } from 'apache-arrow';
import { afterAll } from 'vitest';

export const PROGRAM = resolve(import.meta.dirname, '../../dist/drivers/cli/main.js');

/** A folder that is removed after the test file, and a way to run the compiled command in it. */
export function workspace() {
  const root = mkdtempSync(join(tmpdir(), 'splitburn-'));
  afterAll(() => rmSync(root, { recursive: true, force: true }));
  const path = (...names) => join(root, ...names);

  /** `line` is split at blanks. The promise has the running process as `child`. */
  function splitburn(line) {
    const child = spawn(process.execPath, [PROGRAM, ...line.split(' ').filter(Boolean)], { cwd: root });
    const output = { stdout: '', stderr: '' };
    for (const stream of ['stdout', 'stderr']) child[stream].on('data', (chunk) => (output[stream] += chunk));
    const finished = new Promise((done) => child.on('close', (status) => done({ status, ...output })));
    return Object.assign(finished, { child });
  }

  return {
    path,
    splitburn,
    async json(line) {
      const { status, stdout, stderr } = await splitburn(`${line} --json`);
      if (status !== 0) throw new Error(`${line}: exit status ${status}: ${stderr}`);
      return JSON.parse(stdout);
    },
    write: (name, content) => writeFileSync(path(name), content),
    arrow: (...names) => tableFromIPC(readFileSync(path(...names))),
  };
}
