import fc from 'fast-check';
import { expect, test } from 'vitest';
import { StellarEos } from '../../../src/eos/stellar.ts';
import { ConservedTotals } from '../../../src/equilibrium/conserved-totals.ts';
import { Accuracy, DEFAULT_TOLERANCE } from '../../../src/integrate/accuracy.ts';
import { Jacobian } from '../../../src/integrate/asy-pe/jacobian.ts';
import { SweepLayout } from '../../../src/integrate/asy-pe/layout.ts';
import { StepHistory } from '../../../src/integrate/asy-pe/step-history.ts';
import { Sweep } from '../../../src/integrate/asy-pe/sweep.ts';
import { TotalsSolver } from '../../../src/integrate/asy-pe/totals-solver.ts';
import { Zone } from '../../../src/integrate/zone.ts';
import { alpha16 } from '../../../src/nuclear/builtin/alpha16.ts';
import { Network } from '../../../src/nuclear/network.ts';
import { Rates } from '../../../src/nuclear/rates.ts';
import { NoScreening } from '../../../src/nuclear/screening/screening.ts';
import { recordOf } from '../../support/equilibria.ts';

function hotZone() {
  const network = new Network(alpha16);
  const zone = new Zone(network, new Rates(network, new NoScreening(network)), new StellarEos());
  Object.assign(zone.matter, { temperature: 4e9, density: 1e7 });
  return zone;
}

test('for any equilibria, the sweeps find the change in the primaries that made a small change in the equations', () => {
  const zone = hotZone();
  const { groups, trial, network } = zone;
  const layout = new SweepLayout(groups);
  const { basis, clusters } = layout.partition;
  const totals = new ConservedTotals(groups, layout.partition);
  const jacobian = new Jacobian(zone, layout);
  const sweep = new Sweep(layout, jacobian);
  const solver = new TotalsSolver(zone, clusters, sweep, network.massNumber, new Accuracy(DEFAULT_TOLERANCE));
  const WEIGHT = 1e-6;
  const NUDGE = 1e-6;
  const equationsAt = (abundances) => {
    trial.set(abundances);
    zone.evaluate();
    const values = Float64Array.of(...abundances, 0);
    totals.addActiveTransfers(zone.fluxes.oneWay, -WEIGHT, values);
    totals.gather(values);
    return values;
  };
  const sixteen = fc.array(fc.integer({ min: 1, max: 1000 }), { minLength: 16, maxLength: 16 });

  const check = (equilibrated, amounts, shifts) => {
    const abundances = Float64Array.from(amounts, (amount) => 1e-5 * amount);
    layout.rebuild(recordOf(groups, equilibrated, abundances));

    const change = Float64Array.from(shifts, (shift, s) => (basis.isPrimary(s) ? shift / 1000 : 0));
    totals.spread(change);
    const [above, below] = [NUDGE, -NUDGE].map((by) => equationsAt(abundances.map((y, s) => y * (1 + by * change[s]))));
    const found = above.map((value, s) => (value - below[s]) / (2 * NUDGE));
    equationsAt(abundances);
    jacobian.assemble(abundances, WEIGHT);
    sweep.factor(false);
    solver.solve(found, 1e-12, 0);
    for (const s of clusters.primary.subarray(0, clusters.totalCount)) expect(found[s]).toBeCloseTo(change[s], 4);
  };
  fc.assert(fc.property(fc.shuffledSubarray([...groups.reversible]), sixteen, sixteen, check), {
    seed: 5,
    numRuns: 100,
  });
});

test.each([
  [2, 2],
  [3, 1.4],
  [4, 1.1],
])('the formula of order %d is exact for a polynomial of that degree, on steps that grow by %d', (order, growth) => {
  const zone = hotZone();
  const stepHistory = new StepHistory(zone);
  let time = 1;
  zone.step = 0.1;
  for (let state = 0; state < 5; state++) {
    zone.trial[0] = time ** order;
    stepHistory.push(0);
    zone.step *= growth;
    time += zone.step;
  }
  stepHistory.prepare();
  expect(stepHistory.errorPower).toBe(order + 1);
  expect(stepHistory.base[0] + stepHistory.weight * order * time ** (order - 1)).toBeCloseTo(time ** order, 10);
  expect(stepHistory.extrapolation[0]).toBeCloseTo(time ** order, 10);
});
