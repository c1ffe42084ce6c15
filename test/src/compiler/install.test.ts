import { expect, test } from 'vitest';
import { translate } from '../../../src/compiler/compile.ts';
import { createMemory } from '../../../src/compiler/heap.ts';
import { install } from '../../../src/compiler/install.ts';
import { StellarEos } from '../../../src/eos/stellar.ts';
import { ZoneBurner } from '../../../src/integrate/burner.ts';
import { cno } from '../../../src/nuclear/builtin/cno.ts';
import { pack } from '../../../src/nuclear/packed/pack.ts';
import { DEFAULTS } from '../../cases/burning.ts';

const burnerOf = (settings = {}) => new ZoneBurner({ ...DEFAULTS, ...settings }, new StellarEos());
// As another thread would get it.
const translation = structuredClone(translate(burnerOf(), 'burn'));

function burnCarbon(burner, temperature) {
  const { abundances, matter, network } = burner.zone;
  abundances[network.speciesOf('c12')] = 1 / 12;
  Object.assign(matter, { temperature, density: 1e8 });
  burner.zone.endTime = 1e-3;
  expect(burner.burn()).toBe('done');
  return [...abundances];
}

test.each([
  ['low', 0],
  ['above 2 GB', 3e9],
])('one translation serves several burners %s in one memory, each with its own state', (_where, bytesTaken) => {
  const memory = createMemory(bytesTaken);
  const burners = [burnerOf(), burnerOf()];
  for (const burner of burners) {
    expect(install(translation, burner, { memory })).toBe(true);
    burner.advance = undefined;
  }
  const temperatures = [3e9, 5e9];
  const found = burners.map((burner, i) => burnCarbon(burner, temperatures[i]));
  expect(found).toEqual(temperatures.map((temperature) => burnCarbon(burnerOf(), temperature)));
  expect([...burners[0].zone.abundances]).toEqual(found[0]);
});

test('it serves a burner with another tolerance, and keeps to that', () => {
  const burner = burnerOf({ tolerance: 1e-3 });
  expect(install(translation, burner)).toBe(true);
  burner.advance = undefined;
  const found = burnCarbon(burner, 3e9);
  expect(found).toEqual(burnCarbon(burnerOf({ tolerance: 1e-3 }), 3e9));
  expect(found).not.toEqual(burnCarbon(burnerOf(), 3e9));
});

test.each([
  ['screening', { screening: 'xnet' }],
  ['network', { network: pack(cno) }],
  ['method', { method: 'implicit' }],
])('it is refused by a burner with another %s, which is left as it was', (_what, settings) => {
  const burner = burnerOf(settings);
  expect(() => install(translation, burner)).toThrow(/the code was compiled for \w+ = /);
  expect(Object.hasOwn(burner, 'burn')).toBe(false);
});
