// Hot ash just after advection, as Castro hands it to its burner.
import { sharedCsv } from './shared-data.ts';

export const castroCells = () =>
  sharedCsv('reference/cells-castro.csv').map(({ duration, density, temperature, ...composition }) => ({
    time: duration,
    density,
    temperature,
    composition,
  }));
