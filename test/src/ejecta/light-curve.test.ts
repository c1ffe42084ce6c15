import { describe, expect, test } from 'vitest';
import { SPEED_OF_LIGHT as C, DAY, SOLAR_MASS } from '../../../src/constants.ts';
import { DECAY_ENERGIES } from '../../../src/ejecta/decay-energies.ts';
import { peakOf } from '../../../src/ejecta/peak.ts';
import { byHeater, HEATERS, Radioactivity, settled } from '../../../src/ejecta/radioactivity.ts';
import { DEFAULT_TRANSFER } from '../../../src/ejecta/transfer-settings.ts';
import { laboratoryDecays } from '../../../src/nuclear/builtin/laboratory-decays.ts';
import { decayed } from '../../../src/nuclear/decay.ts';
import { againstLucy, againstToy06, interpolated, largest, solved, timeWeighted } from '../../cases/light-curves.ts';
import { hasShared } from '../../cases/shared-data.ts';

const sphere = (mass, velocity, name = 'ni56') => ({
  species: [name],
  shells: [{ velocity, masses: Float64Array.of(mass) }],
});
/** rho t^3 */
const densityOf = (mass, velocity) => mass / ((4 * Math.PI) / 3) / velocity ** 3;
const TRAPPED = { opacity: 0.1, gammaOpacity: 1e9 };

/** An exponential profile like a Type Ia's, with nickel inside silicon. */
const TYPE_IA = {
  species: ['ni56', 'si28'],
  shells: Array.from({ length: 300 }, (_, i) => {
    const [x, nickel] = [(i + 0.5) / 25, i < 85 ? 1 : 0];
    return {
      velocity: 1e7 * (i + 1),
      masses: Float64Array.of(nickel, 1 - nickel).map((share) => (share * SOLAR_MASS * x * x * Math.exp(-x)) / 50),
    };
  }),
};

describe('radioactivity', () => {
  const powerOf = (name, time) => {
    const { gamma, local } = new Radioactivity(byHeater(settled(sphere(SOLAR_MASS, 1e9, name)))).powerAt(time);
    return gamma[0] + local[0];
  };

  // He has 1.75 MeV for a decay of Ni56, which is 1.7% more than today's value.
  test("of Ni56 is Nadyozhin's (1994, ApJS 92, 527) to 2%, and Cu56 is soon the same", () => {
    const errors = [0, 5, 20, 100, 300].map(
      (days) => powerOf('ni56', days * DAY) / (6.45e43 * Math.exp(-days / 8.8) + 1.45e43 * Math.exp(-days / 111.3)) - 1,
    );
    expect(largest(errors)).toBeLessThan(0.02);
    expect(powerOf('cu56', 10 * DAY) / powerOf('ni56', 10 * DAY)).toBeCloseTo(0.996, 2);
  });

  test('of every chain follows the matrix exponential of its decays', () => {
    const chains = laboratoryDecays(HEATERS);
    const masses = HEATERS.map((_, i) => 1e30 * (i + 1));
    const radioactivity = new Radioactivity({
      species: HEATERS,
      shells: [{ velocity: 1e9, masses: Float64Array.from(masses) }],
    });
    for (const time of [0.01, 1, 30, 3000].map((days) => days * DAY)) {
      const left = decayed(chains, masses, time);
      const expected = chains.decays.reduce(
        (sum, { parent, rate }) =>
          sum +
          (9.64853e14 * (DECAY_ENERGIES[HEATERS[parent]]?.gamma ?? 0) * rate * left[parent]) /
            chains.massNumber[parent],
        0,
      );
      expect(radioactivity.powerAt(time).gamma[0] / expected).toBeCloseTo(1, 5);
    }
  });
});

test('a uniform sphere absorbs gamma rays as the exact solution says, and keeps its positrons', () => {
  const { time, deposition, decayPower, gammaEscapeTime } = solved(sphere(SOLAR_MASS, 1e9, 'co56'));
  const radialDepth = 0.025 * densityOf(SOLAR_MASS, 1e9) * 1e9;
  const { gamma, local } = DECAY_ENERGIES.co56;
  const errors = time.map((t, n) => {
    const tau = radialDepth / t ** 2;
    // Osterbrock 1974, Astrophysics of Gaseous Nebulae, appendix 2.
    const escaping = (3 / (4 * tau)) * (1 - 1 / (2 * tau ** 2) + (1 / tau + 1 / (2 * tau ** 2)) * Math.exp(-2 * tau));
    return deposition[n] / decayPower[n] / (1 - (gamma * escaping) / (gamma + local)) - 1;
  });
  expect(largest(errors)).toBeLessThan(1e-3);
  expect(gammaEscapeTime / Math.sqrt(0.75 * radialDepth)).toBeCloseTo(1, 4);
});

test('a slow uniform sphere shines as the eigenfunctions of diffusion say (Pinto and Eastman 2000)', () => {
  const [mass, velocity] = [3e-3 * SOLAR_MASS, 3e6];
  const curve = solved(sphere(mass, velocity), TRAPPED);
  const timescale = Math.sqrt((6 * 0.1 * densityOf(mass, velocity) * velocity ** 2) / C) / Math.PI;
  const exact = (days) => {
    // With u = (t / timescale)^2, mode n holds 6 / (pi n)^2 of the heat and loses it at the rate n^2.
    const now = ((days * DAY) / timescale) ** 2;
    let sum = 0;
    for (let n = 1; n <= 40; n++) {
      for (let piece = 0; piece < 200; piece++) {
        const [early, late] = [piece, piece + 1].map((edge) => now * (edge / 200) ** 2);
        const heating = curve.at('deposition', Math.max((days * (piece + 0.5)) / 200, 0.26));
        const share = Math.exp(n * n * (late - now)) - Math.exp(n * n * (early - now));
        sum += (6 / (Math.PI * n) ** 2) * (heating - curve.at('deposition', days)) * share;
      }
      sum -= (6 / (Math.PI * n) ** 2) * curve.at('deposition', days) * Math.exp(-n * n * now);
    }
    return curve.at('deposition', days) + sum;
  };
  expect(largest([5, 10, 20, 40, 80].map((days) => curve.at('luminosity', days) / exact(days) - 1))).toBeLessThan(
    0.005,
  );
});

test('a sphere at a tenth of the speed of light shines as a relativistic Monte Carlo calculation says', () => {
  const [mass, surface, packets] = [SOLAR_MASS, 0.1, 30000];
  const { time, luminosity, deposition } = solved(sphere(mass, surface * C), { ...TRAPPED, endTime: 40 * DAY });
  const [heat, light] = [deposition, luminosity].map((power) => timeWeighted(time, power));
  let seed = 1;
  const random = () => {
    seed = (seed * 48271) % 2147483647;
    return seed / 2147483647;
  };
  // Lengths are in light seconds. A packet keeps the product of its energy and its time, so packets share out t Q dt.
  const opacity = 0.1 * densityOf(mass, surface * C) * C;
  const arrivals = Array.from({ length: packets }, (_, i) => {
    let t = Math.max(interpolated(heat, time, ((i + 0.5) / packets) * heat.at(-1)) || 0, DAY);
    let r = surface * t * Math.cbrt(random());
    for (;;) {
      const [beta, comoving] = [r / t, 2 * random() - 1];
      const cosine = (comoving + beta) / (1 + beta * comoving);
      // The density falls as 1/t^3 on the way.
      const end = (1 / t ** 2 + (2 * Math.log(random())) / (opacity * (1 - beta * cosine))) ** -0.5;
      const next = Math.sqrt(r ** 2 + (end - t) ** 2 + 2 * r * (end - t) * cosine);
      if (!(next < surface * end)) return t - r * cosine;
      [t, r] = [end, next];
    }
  });
  for (const days of [4, 7, 10, 15, 25]) {
    const share = arrivals.filter((arrival) => arrival < days * DAY).length / packets;
    expect(Math.abs(interpolated(time, light, days * DAY) / heat.at(-1) - share), `${days} days`).toBeLessThan(0.007);
  }
});

describe("ejecta like a Type Ia's", () => {
  const usual = solved(TYPE_IA);
  const errorOf = (curve, finer, times = [5, 8, 12, 20, 40, 100]) =>
    largest(times.map((days) => curve.at('luminosity', days) / finer.at('luminosity', days) - 1));

  test('give out the time-weighted heat that they take in (Katz, Kushnir and Dong 2013)', () => {
    expect(Math.abs(usual.katzError)).toBeLessThan(1e-3);
  });

  // At this opacity the error of day 5 stays near 0.15% from 30 zones to 120, and is of second order only beyond 240.
  test.each([
    ['zones', 60],
    ['stepsPerDecade', 80],
  ])('converge at second order in %s', (key, count) => {
    const [coarse, middle, fine] = [0.5, 1, 2].map((factor) =>
      solved(TYPE_IA, { opacity: 0.1, [key]: factor * count }),
    );
    expect(errorOf(middle, fine)).toBeLessThan(0.005);
    expect(errorOf(coarse, middle) / errorOf(middle, fine)).toBeGreaterThan(3);
  });

  test.each(['zones', 'stepsPerDecade'])('do so in %s with the opacity of their composition too', (key) => {
    const [coarse, fine] = [0.5, 2].map((factor) => solved(TYPE_IA, { [key]: factor * DEFAULT_TRANSFER[key] }));
    expect(errorOf(usual, fine)).toBeLessThan(0.005);
    expect(errorOf(coarse, usual) / errorOf(usual, fine)).toBeGreaterThan(3);
  });

  test('need those zones for their steep rise, but only half of them after it', () => {
    const coarse = solved(TYPE_IA, { zones: DEFAULT_TRANSFER.zones / 2 });
    expect(errorOf(coarse, usual, [8, 12, 20, 40, 100])).toBeLessThan(0.005);
  });

  test('change little with twice the default zones at a constant opacity', () => {
    const [curve, fine] = [1, 2].map((factor) =>
      solved(TYPE_IA, { opacity: 0.1, zones: factor * DEFAULT_TRANSFER.zones }),
    );
    expect(errorOf(curve, fine)).toBeLessThan(0.005);
  });

  test('have a peak that twice the zones leave alone, with the opacity of their composition', () => {
    const fine = solved(TYPE_IA, { zones: 2 * DEFAULT_TRANSFER.zones });
    expect(largest(['peakLuminosity', 'peakTime'].map((key) => usual[key] / fine[key] - 1))).toBeLessThan(0.005);
  });

  test('look the same through a fast skin of next to no mass', () => {
    const skin = [4e9, 6e9, 9e9].map((velocity) => ({ velocity, masses: Float64Array.of(0, 1e20) }));
    expect(errorOf(solved({ ...TYPE_IA, shells: [...TYPE_IA.shells, ...skin] }), usual)).toBeLessThan(0.01);
  });
});

test('the peak, the rise and the decline are those of a curve that has them in closed form', () => {
  const time = Array.from({ length: 200 }, (_, n) => DAY * 1.03 ** n);
  const luminosity = time.map((t) => 1e43 * Math.exp(-2 * Math.log(t / (18 * DAY)) ** 2));
  const { peakLuminosity, peakTime, riseTime, decline15 } = peakOf({ time, luminosity });
  expect([peakLuminosity / 1e43, peakTime / DAY, riseTime / DAY, decline15]).toEqual(
    [1, 18, 18 * (1 - Math.exp(-Math.sqrt(Math.log(10)))), (5 * Math.log(33 / 18) ** 2) / Math.LN10].map((value) =>
      expect.closeTo(value, 2),
    ),
  );
  expect(peakOf({ time: time.slice(0, 110), luminosity: luminosity.slice(0, 110) })).toBeUndefined();
});

describe.skipIf(!hasShared)('against reference data', () => {
  test("Lucy's peak is met to 5% and a day, and his curve to 10% from 5 to 55 days", () => {
    const { peakError, peakDelayInDays, curveError, depositionError } = againstLucy();
    expect(Math.abs(peakError)).toBeLessThan(0.05);
    expect(Math.abs(peakDelayInDays)).toBeLessThan(1);
    expect(largest([curveError, depositionError])).toBeLessThan(0.1);
  });

  test("with the default opacity, toy06 peaks within four codes' range, in time and in luminosity", () => {
    const { peakDays, peakLuminosity, theirPeaks } = againstToy06();
    for (const [i, ours] of [peakDays, peakLuminosity].entries()) {
      expect(ours).toBeGreaterThan(Math.min(...theirPeaks.map((peak) => peak[i])));
      expect(ours).toBeLessThan(Math.max(...theirPeaks.map((peak) => peak[i])));
    }
  });

  test("toy06 has its t0 to 0.5%, and its deposition within 10% of four codes' range", () => {
    const { escapeDays, depositionOutsideRange } = againstToy06();
    expect(Math.abs(escapeDays / 38.3 - 1)).toBeLessThan(0.005);
    expect(depositionOutsideRange).toBeLessThan(0.1);
  });
});
