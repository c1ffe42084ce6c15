import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ConservedTotals } from '../../../src/equilibrium/conserved-totals.ts';
import { Accuracy, DEFAULT_TOLERANCE } from '../../../src/integrate/accuracy.ts';
import { StepClock } from '../../../src/integrate/asy-pe/step-clock.ts';
import { StepHistory } from '../../../src/integrate/asy-pe/step-history.ts';
import { Jacobian } from '../../../src/integrate/partial-equilibrium/jacobian.ts';
import { SweepLayout } from '../../../src/integrate/partial-equilibrium/layout.ts';
import { Sweep } from '../../../src/integrate/partial-equilibrium/sweep.ts';
import { TotalsSolver } from '../../../src/integrate/partial-equilibrium/totals-solver.ts';
import { alpha16 } from '../../../src/nuclear/builtin/alpha16.ts';
import { CLOCK_MASS } from '../../../src/tuning.ts';
import { recordOf } from '../../support/equilibria.ts';
import { wholeZone } from '../../support/toy-networks.ts';

function hotZone() {
  const zone = wholeZone(alpha16);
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
    const values = Float64Array.from(abundances);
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
    solver.factor();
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
  [4, 1.2],
  [5, 1.1],
])(
  'the formula of order %d is exact for a polynomial of that degree in its clock, on steps that grow by %d',
  (order, growth) => {
    const zone = hotZone();
    const stepHistory = new StepHistory(zone, new Accuracy(1e-3));
    // The first step moves CLOCK_MASS of carbon, so its length is the clock's scale.
    const scale = 0.1;
    const rootAt = (time) => (1 + time / scale) ** 0.25;
    const { neutronExcessAt: at } = stepHistory;
    let time = 0;
    for (let state = 0; state < 6; state++) {
      zone.trial[1] = state === 0 ? 0 : CLOCK_MASS / zone.network.massNumber[1];
      stepHistory.push(rootAt(time) ** order);
      zone.step = state === 0 ? scale : stepHistory.clock.stepAfter(growth, true);
      time += zone.step;
      stepHistory.prepare();
    }
    const slope = (order / 4 / scale) * rootAt(time) ** (order - 4);
    expect(stepHistory.errorPower).toBe(order + 1);
    expect(stepHistory.integrate(at, slope)).toBeCloseTo(rootAt(time) ** order, 10);
    expect(stepHistory.extrapolation[at]).toBeCloseTo(rootAt(time) ** order, 10);
  },
);

test('the clock turns a span back into the step that has it, whatever its scale', () => {
  const decade = fc.integer({ min: -12, max: 12 }).map((power) => 10 ** power);
  const check = (perScale, first, second) => {
    const clock = new StepClock();
    clock.restart(perScale);
    clock.measure(first);
    const { span } = clock;
    const next = clock.stepAfter(second, true);
    expect(clock.stepAfter(1, false) / first).toBeCloseTo(1, 12);
    clock.advance(first);
    clock.measure(next);
    expect(clock.span / span / second).toBeCloseTo(1, 12);
  };
  fc.assert(fc.property(decade, decade, fc.constantFrom(0.1, 1, 2.2), check), { seed: 3 });
});
