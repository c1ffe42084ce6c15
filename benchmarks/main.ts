// Times the default run as a user starts it: the compiled command, start-up and output included.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { brief, printTable } from './table.ts';
import { measureYardstick } from './yardstick.ts';

const PROGRAM = resolve(import.meta.dirname, '../dist/drivers/cli/main.js');
const ROUNDS = 3;
const RUNS = [
  { method: 'asy-pe', threads: 2 },
  { method: 'asy-pe', threads: 1 },
  { method: 'implicit', threads: 2 },
];

function timeRun({ method, threads }: (typeof RUNS)[number]) {
  const out = mkdtempSync(join(tmpdir(), 'splitburn-bench-'));
  const flags = ['--method', method, '--threads', `${threads}`, '--out', out, '--json'];
  try {
    const began = performance.now();
    const output = execFileSync(process.execPath, [PROGRAM, 'run', ...flags], { encoding: 'utf8', stdio: 'pipe' });
    return { milliseconds: performance.now() - began, summary: JSON.parse(output) };
  } finally {
    rmSync(out, { recursive: true });
  }
}

const yardstick = measureYardstick();
console.log(
  `${cpus().length} x ${cpus()[0].model}, Node ${process.version}; one yardstick is ${yardstick.toFixed(0)} ms`,
);

// The runs take turns, so that a slow spell of the machine falls on all of them.
const rounds = Array.from({ length: ROUNDS }, () => RUNS.map(timeRun));
const reference: Record<string, number> = rounds[0][RUNS.length - 1].summary.yields;
printTable(`The default run: the median of ${ROUNDS}, with the fastest and slowest`, [
  [
    'Method',
    'Threads',
    'Seconds',
    'Yardsticks',
    'Network steps',
    'By fallback',
    'Largest gap to implicit yields, solar masses',
  ],
  ...RUNS.map(({ method, threads }, i) => {
    const times = rounds.map((round) => round[i].milliseconds).sort((a, b) => a - b);
    const [fastest, median, slowest] = [0, ROUNDS >> 1, ROUNDS - 1].map((rank) => (times[rank] / yardstick).toFixed(1));
    const { steps, fallbackSteps, yields } = rounds[0][i].summary;
    const gap = Math.max(...Object.entries(reference).map(([name, mass]) => Math.abs(yields[name] - mass)));
    return [
      method,
      threads,
      (times[ROUNDS >> 1] / 1000).toFixed(2),
      `${median} (${fastest} to ${slowest})`,
      steps,
      fallbackSteps,
      brief(gap),
    ];
  }),
]);
