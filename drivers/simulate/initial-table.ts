import { Matter } from '../../src/eos/eos.ts';
import { createEos } from '../../src/eos/models.ts';
import { zoneVolume } from '../../src/hydro/geometry.ts';
import type { Network } from '../../src/nuclear/network.ts';
import type { ZoneRows } from '../../zones/zone-rows.ts';
import type { InitialModel } from '../problems/problem.ts';

export function fillTable(table: ZoneRows, model: InitialModel, network: Network): void {
  const { columns } = table;
  const eos = createEos(model.eos);
  const matter = new Matter();
  columns.position.set(model.position);
  columns.velocity.set(model.velocity);
  model.zones.forEach((zone, i) => {
    network.describeComposition(network.abundancesOf(zone.massFractions), matter);
    matter.density = zone.density;
    if ('temperature' in zone) {
      matter.temperature = zone.temperature;
      eos.fromTemperature(matter);
    } else {
      matter.energy = zone.energy;
      eos.fromEnergy(matter);
    }
    table.massFractionsOf(i).set(zone.massFractions);
    columns.mass[i] = zone.density * zoneVolume(model.geometry, model.position[i], model.position[i + 1]);
    for (const name of ['density', 'energy', 'temperature', 'pressure', 'soundSpeed', 'gruneisen'] as const) {
      columns[name][i] = matter[name];
    }
  });
}
