// How a replay's time and memory grow from 10,000 to 100,000 tracers, as a folder of files and as one table.
import { spawnSync } from 'node:child_process';
import { appendFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { printTable } from './table.ts';

const PROGRAM = resolve(import.meta.dirname, '../dist/drivers/cli/main.js');
const REPORT_MEMORY = "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))";

/** Mild carbon burning: the cheaper the tracer, the more any overhead shows. */
const rowsOf = (tracer: number): string[] =>
  Array.from({ length: 10 }, (_, i) => `${0.01 * i},${(1.6 + (tracer % 100) / 400) * 0.95 ** i},${1e6 * 0.85 ** i}`);

function writeInput(path: string, form: string, tracers: number): void {
  if (form === 'folder') mkdirSync(path);
  else writeFileSync(path, 'id,time,T9,rho\n');
  for (let tracer = 0; tracer < tracers; tracer++) {
    if (form === 'folder') writeFileSync(join(path, `${tracer}.csv`), `time,T9,rho\n${rowsOf(tracer).join('\n')}\n`);
    else
      appendFileSync(
        path,
        rowsOf(tracer)
          .map((row) => `${tracer},${row}\n`)
          .join(''),
      );
  }
}

function measure(form: string, tracers: number) {
  const work = mkdtempSync(join(tmpdir(), 'splitburn-bench-'));
  try {
    writeInput(join(work, 'input'), form, tracers);
    const line = ['--import', REPORT_MEMORY, PROGRAM, 'replay', 'input', '--out', 'out', '--json'];
    const began = performance.now();
    const { status, stderr } = spawnSync(process.execPath, line, {
      cwd: work,
      encoding: 'utf8',
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    if (status !== 0) throw new Error(stderr);
    const kilobytes = Number(stderr.trim().split('\n').at(-1));
    return [form, tracers, ((performance.now() - began) / tracers).toFixed(3), (kilobytes / 1024).toFixed(0)];
  } finally {
    rmSync(work, { recursive: true });
  }
}

printTable('A replay on every core, start-up and output included', [
  ['Input', 'Tracers', 'ms a tracer', 'Peak memory, MB'],
  ...['folder', 'table'].flatMap((form) => [10_000, 100_000].map((tracers) => measure(form, tracers))),
]);
