import { expect, test } from 'vitest';
import { decayed, decaysOf } from '../../../src/nuclear/decay.ts';
import { toyNetwork } from '../../support/toy-networks.ts';

test("yields decay as Bateman's solution says, with a decay 1e20 times faster beside them", () => {
  const species = { ni56: [28, 28, -53], co56: [27, 29, -54], fe56: [26, 30, -55], be8: [4, 4, 5], he4: [2, 2, 2] };
  const network = toyNetwork(species, [
    ['ni56 -> co56', 1e-6],
    ['co56 -> fe56', 1e-7],
    ['be8 -> he4 + he4', 1e14],
  ]);
  const [ni56, co56] = [2 * Math.exp(-3), (2 * (Math.exp(-0.3) - Math.exp(-3))) / 0.9];
  const expected = [ni56, co56, 2 - ni56 - co56, 0, 1.5];
  expect(decayed(decaysOf(network), [2, 0, 0, 1, 0.5], 3e6)).toEqual(expected.map((mass) => expect.closeTo(mass, 10)));
});
