import { ATOMIC_MASS_UNIT, BOLTZMANN, ELEMENTARY_CHARGE, HBAR } from '../../constants.ts';
import type { Matter } from '../../eos/eos.ts';
import { coulombFreeEnergy, ELECTRON_COUPLING } from '../../eos/one-component-plasma.ts';
import { CubicTable, type Sampler } from '../../math/cubic-table.ts';
import { fastLog } from '../../math/fast-log.ts';
import { square } from '../../math/power.ts';
import type { Network } from '../network.ts';
import { startsOf } from '../packed/packed-network.ts';
import type { Screening } from './screening.ts';

/** The square of the ion plasma temperature over density, for nuclei with Z/A = 1/2. */
export const PLASMA_TEMPERATURE_SQUARED = Math.PI * square((HBAR * ELEMENTARY_CHARGE) / (BOLTZMANN * ATOMIC_MASS_UNIT));

/** ln of the electron coupling, from a plasma too thin to screen to one past any that the cap allows. */
const CELL_EDGES = Float64Array.from({ length: 401 }, (_, i) => -20 + i / 16);

/**
 * Zero-point motion keeps ions from correlating further below their plasma temperature Tp, where the classical
 * formula would set cold dense fuel alight. So the coupling is taken at (T^4 + Tp^4)^(1/4), for all ions alike.
 */
export function lnElectronCoupling({ density, temperature, electronFraction }: Matter): number {
  const thermal = temperature * temperature;
  const quantum = PLASMA_TEMPERATURE_SQUARED * density;
  const lnTemperature = fastLog(thermal * thermal + quantum * quantum) / 4;
  return Math.log(ELECTRON_COUPLING) + fastLog(density * electronFraction) / 3 - lnTemperature;
}

/** Every exponent is a difference of the ions' free energies, so cycles of reactions still close in equilibrium. */
export class ChabrierPotekhinScreening implements Screening, Sampler {
  readonly exponent: Float64Array;
  readonly slope: Float64Array;
  slopeScale = 0;

  private readonly table: CubicTable;
  /** Those that meet in each encounter, from its `firstCharge` on. */
  private readonly charges: Int32Array;
  private readonly firstCharge: Int32Array;
  /** Of each charge, at the coupling that was last sampled. */
  private readonly freeEnergy: Float64Array;

  constructor(network: Network) {
    const charges = network.packed.encounters;
    this.charges = new Int32Array(charges.flat());
    this.firstCharge = startsOf(charges.map(({ length }) => length));
    const highest = charges.reduce(
      (most, meeting) =>
        Math.max(
          most,
          meeting.reduce((sum, charge) => sum + charge),
        ),
      0,
    );
    this.freeEnergy = new Float64Array(highest + 1);
    this.table = new CubicTable(CELL_EDGES, charges.length + 1, this);
    this.exponent = this.table.value;
    this.slope = this.table.slope;
  }

  sample(lnCoupling: number, exponents: Float64Array): void {
    const { charges, firstCharge, freeEnergy } = this;
    const coupling = Math.exp(lnCoupling);
    for (let charge = 1; charge < freeEnergy.length; charge++) freeEnergy[charge] = coulombFreeEnergy(charge, coupling);
    for (let encounter = 0; encounter + 1 < firstCharge.length; encounter++) {
      let apart = 0;
      let fused = 0;
      for (let i = firstCharge[encounter]; i < firstCharge[encounter + 1]; i++) {
        apart += freeEnergy[charges[i]];
        fused += charges[i];
      }
      exponents[encounter] = apart - freeEnergy[fused];
    }
  }

  update(matter: Matter): void {
    this.table.evaluate(lnElectronCoupling(matter));
    const quantumRatio = (PLASMA_TEMPERATURE_SQUARED * matter.density) / (matter.temperature * matter.temperature);
    this.slopeScale = -1 / (1 + quantumRatio * quantumRatio);
  }
}
