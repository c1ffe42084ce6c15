import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileMethod } from '../../../src/compiler/compile.ts';
import { zoneVolume } from '../../../src/hydro/geometry.ts';
import { LagrangianHydro } from '../../../src/hydro/lagrangian.ts';
import { allocateTable, viewColumns } from '../../../zones/table/memory.ts';

const boundary = fc.constantFrom('driven', 'free');
const flows = fc.record({
  /** In units of the sound speed, at each face. */
  velocities: fc.array(fc.integer({ min: -1, max: 1 }), { minLength: 2, maxLength: 9 }),
  geometry: fc.constantFrom('planar', 'spherical'),
  hasGravity: fc.boolean(),
  inner: boundary,
  outer: boundary,
});

function afterSteps({ velocities, hasGravity, ...settings }, isCompiled) {
  const table = allocateTable({ zones: velocities.length - 1, species: 1, hasPreview: false });
  const mesh = viewColumns(table);
  mesh.position.set(velocities.map((_, face) => 1e8 + 1e7 * face));
  mesh.velocity.set(velocities.map((mach) => 4e8 * mach));
  const gas = { density: 1e7, pressure: 1e24, energy: 2e17, soundSpeed: 4e8, gruneisen: 0.5, temperature: 1e8 };
  for (const [name, value] of Object.entries(gas)) mesh[name].fill(value);
  mesh.mass.set(mesh.mass.map((_, i) => 1e7 * zoneVolume(settings.geometry, mesh.position[i], mesh.position[i + 1])));
  mesh.burning[0] = 1;
  const selfGravity = hasGravity && settings.geometry === 'spherical';
  const hydro = new LagrangianHydro(mesh, { ...settings, selfGravity, courant: 0.2 });
  const placement = { memory: table.wasm, buffers: [table.buffer], checked: true };
  if (isCompiled) expect(compileMethod(hydro, 'takeStep', placement)).toBe(true);
  for (let step = 0; step < 3; step++) hydro.advance(hydro.stableStep());
  return { mesh, energies: hydro.energies(), shock: hydro.shockStrength(0) };
}

test('compiled hydro stays in bounds and gives the same bits, on any number of zones and with any ends', () => {
  fc.assert(
    fc.property(flows, (flow) => {
      const plain = afterSteps(flow, false);
      expect(Object.values(plain.energies).every(Number.isFinite)).toBe(true);
      expect(afterSteps(flow, true)).toEqual(plain);
    }),
    { seed: 1, numRuns: 30 },
  );
});
