// What a second thread gives, and what the measured times of the tasks foretell for more.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { replay, run } from '../dist/drivers/library/index.js';
import { BurnThread } from '../dist/zones/pool/burn-thread.js';
import { ZonePool } from '../dist/zones/pool/zone-pool.js';
import { TracerBurner } from '../dist/zones/replay/tracer-burner.js';
import { raggedTable } from '../test/cases/ragged-tracers.ts';
import { timeCommand, timeJob, timePair } from './command.ts';
import { scratchFolder } from './scratch.ts';
import { printTable, ratio, spread } from './table.ts';
import { bestOfRounds, inTurns } from './timing.ts';

const CORES = [8, 64];
const LONG_REPLAY = 1e5;

const sum = (values) => values.reduce((total, value) => total + value, 0);

function tracersFile(count) {
  const path = join(scratchFolder, `${count}.csv`);
  writeFileSync(path, raggedTable(count, 0));
  return path;
}

/** Has every call of a generator method add its seconds to the last of the `batches`. */
function timeTasks(owner, name, batches) {
  const method = owner.prototype[name];
  owner.prototype[name] = function* (...args) {
    const began = performance.now();
    const result = yield* method.apply(this, args);
    batches.at(-1).push((performance.now() - began) / 1000);
    return result;
  };
}

/** The zones of each step, and then the tracers, are shared out perfectly. All else is serial. */
async function predictRun() {
  const [steps, tracers] = [[], [[]]];
  timeTasks(BurnThread, 'burn', steps);
  timeTasks(TracerBurner, 'replay', tracers);
  const { fanOut } = ZonePool.prototype;
  ZonePool.prototype.fanOut = function (...args) {
    steps.push([]);
    return fanOut.apply(this, args);
  };
  const began = performance.now();
  await run({ threads: 1, out: join(scratchFolder, 'predicted') });
  const whole = (performance.now() - began) / 1000 + timeCommand('--help').seconds;
  const batches = [...steps, ...tracers];
  const serial = whole - sum(batches.map(sum));
  const on = (cores) => serial + sum(batches.map((tasks) => Math.max(sum(tasks) / cores, ...tasks)));
  return { serial: serial / whole, gains: CORES.map((cores) => whole / on(cores)) };
}

/** From two lengths, for the cost of each further tracer. All that the main thread does for it counts as serial. */
async function predictReplay() {
  const measure = async (count) => {
    const paths = [tracersFile(count)];
    const before = performance.eventLoopUtilization();
    const { burnSeconds } = await replay({
      paths,
      threads: 1,
      out: join(scratchFolder, `predicted-${count}`),
      force: true,
    });
    return { count, burning: burnSeconds, serial: performance.eventLoopUtilization(before).active / 1000 };
  };
  await measure(20);
  const [short, long] = [await measure(20), await measure(400)];
  const [burning, serial] = ['burning', 'serial'].map(
    (key) => short[key] + (LONG_REPLAY * (long[key] - short[key])) / (long.count - short.count),
  );
  return {
    serial: serial / (serial + burning),
    gains: CORES.map((cores) => (serial + burning) / (serial + burning / cores)),
  };
}

function measured(line) {
  const rounds = inTurns([
    ...[1, 2].map((threads) => () => timeJob(`${line} --threads ${threads}`)),
    () => timePair(`${line} --threads 1`),
  ]);
  const [one, two] = bestOfRounds(rounds);
  return [
    one.seconds.toFixed(1),
    two.seconds.toFixed(1),
    ratio(one.seconds / two.seconds),
    spread(
      rounds.map(([alone, both]) => alone.seconds / both.seconds),
      2,
    ),
    spread(
      rounds.map(([alone, , pair]) => (2 * alone.seconds) / pair.seconds),
      2,
    ),
  ];
}

export async function benchThreads() {
  printTable('Threads', [
    ['Job', 'Best seconds on 1', 'on 2', 'Speed-up', 'Round by round', 'Two processes'],
    ['The default run', ...measured('run')],
    ['Replay of 80 tracers', ...measured(`replay ${tracersFile(80)}`)],
  ]);
  const row = ({ serial, gains }) => [`${(100 * serial).toFixed(1)}%`, ...gains.map((gain) => gain.toFixed(1))];
  printTable('Predicted speed-ups', [
    ['Job', 'Serial share', ...CORES.map((cores) => `On ${cores} cores`)],
    ['The default run', ...row(await predictRun())],
    ['Replay of 100,000 tracers', ...row(await predictReplay())],
  ]);
}
