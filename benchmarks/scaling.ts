// How time and memory go with steps and species.
import { loadNetwork } from '../drivers/input/network.ts';
import { Sweep } from '../src/integrate/partial-equilibrium/sweep.ts';
import { burnerFor, CARBON_OXYGEN } from '../test/cases/burning.ts';
import { timeJob } from './command.ts';
import { printTable } from './table.ts';
import { bestOf, sideBySide } from './timing.ts';

export function benchSizes() {
  const lines = ['--set hydro.courant=0.1', '--set hydro.courant=0.02'];
  printTable('More steps of a star on alpha16 and 200 zones, on one thread', [
    ['Flags', 'Hydro steps', 'Microseconds a zone-step', 'Of those, in the pool', 'Peak memory, MB'],
    ...lines.map((line) => {
      const { hydroSteps, zones, wallSeconds, burnSeconds, megabytes } = timeJob(
        `run --threads 1 --network alpha16 --zones 200 ${line}`,
      );
      const times = [wallSeconds, burnSeconds].map((seconds) => ((1e6 * seconds) / (hydroSteps * zones)).toFixed(2));
      return [`\`${line}\``, hydroSteps, ...times, megabytes.toFixed(0)];
    }),
  ]);
}

/** The plain path counts the sweeps, since it takes the same ones. The time is that of the whole burn. */
export function benchSweeps(names) {
  const conditions = { temperature: 5e9, density: 1e7, time: 1e-2 };
  const { apply } = Sweep.prototype;
  const rows = names.map((name) => {
    const { network } = loadNetwork({ network: name, weak: false });
    let sweeps = 0;
    Sweep.prototype.apply = function (vector) {
      sweeps++;
      apply.call(this, vector);
    };
    burnerFor({ network, wasm: false })(CARBON_OXYGEN, conditions);
    const burn = burnerFor({ network });
    const [{ seconds }] = sideBySide(
      [() => bestOf(() => ({ seconds: burn(CARBON_OXYGEN, conditions).burnSeconds }))],
      10,
    );
    const length = network.reactionCount;
    return [network.names.length, length, sweeps, ((1e9 * seconds) / (length * sweeps)).toFixed(1)];
  });
  Sweep.prototype.apply = apply;
  printTable('Species: carbon and oxygen at 5e9 K', [
    ['Species', 'Reactions', 'Sweeps', 'Nanoseconds a reaction a sweep'],
    ...rows,
  ]);
}
