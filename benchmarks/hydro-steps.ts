// Burns as short as a hydro step, self-heating and screened, each from the state that its method's own run gave it.
import { Matter } from '../src/eos/eos.ts';
import { StellarEos } from '../src/eos/stellar.ts';
import { Network } from '../src/nuclear/network.ts';
import { BurnPool } from '../zones/burn-pool.ts';
import { ZoneRows } from '../zones/zone-rows.ts';
import { tunePeer } from './cvode/peer.ts';
import { starBurns } from './star-burns.ts';
import { brief, printTable, ratio } from './table.ts';
import { bestOf, distance, sideBySide } from './timing.ts';

/** A function that does the burns as rows of a table, just as a run does. */
function contestant(settings, burns) {
  const table = new ZoneRows(burns.length, new Network(settings.network).names);
  const { own } = new BurnPool(table.memory, { burn: settings, eos: { kind: 'stellar' }, minimumTemperature: 0 }, 1);
  const { columns } = table;
  return () => {
    burns.forEach((burn, row) => {
      for (const name of ['density', 'energy', 'temperature', 'nextStep']) columns[name][row] = burn[name];
      table.massFractionsOf(row).set(burn.massFractions);
      columns.equilibria.set(burn.equilibria, row * burn.equilibria.length);
      columns.steps[row] = columns.rejectedSteps[row] = columns.fallbackSteps[row] = 0;
    });
    // A run meets each set of equilibria for the first time too.
    own.rows.burner.method.layouts?.clear();
    const began = performance.now();
    for (let row = 0; row < burns.length; row++) {
      own.rows.duration = burns[row].duration;
      own.burn(row);
    }
    const seconds = (performance.now() - began) / 1000;
    if (own.shared.outcomes.some((outcome) => outcome !== 0)) throw new Error(`a burn failed with ${settings.method}`);
    return { seconds, columns, results: () => burns.map((_, row) => table.massFractionsOf(row).slice()) };
  };
}

function forPeer(settings, burns) {
  const network = new Network(settings.network);
  const eos = new StellarEos();
  return burns.map((burn) => {
    const matter = Object.assign(new Matter(), burn);
    network.describeComposition(network.abundancesOf(burn.massFractions), matter);
    eos.fromEnergy(matter);
    const { temperature, density } = matter;
    return { ...burn, conditions: { temperature, density, time: burn.duration, selfHeating: true } };
  });
}

async function measure(settings, hasPeer) {
  const judged = async (method) => {
    const burns = await starBurns({ ...settings, method });
    const exact = contestant({ ...settings, method: 'implicit', tolerance: 1e-6 }, burns)().results();
    const errorOf = (results, stride) =>
      results.reduce((sum, result, i) => sum + distance(result, exact[i * stride]), 0) / results.length;
    const once = contestant({ ...settings, method }, burns);
    const { results, columns } = once();
    const total = (name) => columns[name].reduce((a, b) => a + b);
    const facts = {
      error: errorOf(results(), 1),
      tries: (total('steps') + total('rejectedSteps')) / burns.length,
      fallback: total('fallbackSteps'),
    };
    return {
      burns,
      errorOf,
      results: results(),
      time: () => ({ ...facts, seconds: bestOf(once).seconds / burns.length }),
    };
  };
  const [asyPe, implicit] = [await judged('asy-pe'), await judged('implicit')];
  const peer = hasPeer ? tunePeer(settings, forPeer(settings, asyPe.burns), asyPe.results, asyPe.errorOf) : undefined;
  const perBurn = (result) => ({ ...result, seconds: result.seconds / asyPe.burns.length });
  return [asyPe.burns.length, ...sideBySide([asyPe.time, implicit.time, peer && (() => perBurn(peer()))])];
}

/** `networks` are without weak rates, which the driver lacks. */
export async function benchHydroSteps(settings, networks, hasPeer) {
  const cell = (result) => (result ? `${(1e6 * result.seconds).toPrecision(3)} (${brief(result.error)})` : '-');
  const rows = [];
  for (const network of networks) {
    const [count, asyPe, implicit, cvode] = await measure({ ...settings, network }, hasPeer);
    const speedUps = [cvode, implicit].map((other) => ratio(other?.seconds / asyPe.seconds));
    const work = `${asyPe.tries.toFixed(2)}, ${asyPe.fallback}`;
    rows.push([
      network.nuclides.length,
      count,
      cell(asyPe),
      work,
      cell(implicit),
      cell(cvode),
      cvode?.label ?? '-',
      ...speedUps,
    ]);
  }
  printTable('Hydro-sized steps: microseconds a burn (mean L1 error)', [
    [
      'Species',
      'Burns',
      'asy-pe',
      'Tries a burn, fallback steps',
      'implicit',
      'CVODE',
      'Its solver and tolerance',
      'asy-pe over CVODE',
      'over implicit',
    ],
    ...rows,
  ]);
}
