import { type Eos, Matter } from '../eos/eos.ts';
import { type EquilibriumRecord, recordLength } from '../equilibrium/partition.ts';
import type { Network } from '../nuclear/network.ts';
import { DENSITY_KINK_FACTOR } from '../tuning.ts';
import { History } from './history.ts';
import { HydroPath } from './hydro-path.ts';

/** The state of the zone being burnt, and its clock. One is reused for every zone that a thread burns. */
export class ZoneState {
  readonly network: Network;
  readonly eos: Eos;

  /** Molar abundances X/A. */
  readonly abundances: Float64Array;
  readonly matter: Matter;
  /** Sets temperature and density as time goes on. */
  readonly history: History;
  /** Sets density and does work on a zone that heats itself. While neither is active, density is constant. */
  readonly path: HydroPath;
  /** Temperature follows from the conservation of energy. Not with a history. */
  selfHeating = false;
  /** The burn ends early once it has changed the energy or the number of ions by this share. Zero sets no limit. */
  mostChange = 0;
  /** A burn clock has chosen when it burns. */
  isClocked = false;
  /** erg/g, thermal plus nuclear: at the start of the burn, and with the work done since. */
  initialEnergy = 0;
  totalEnergy = 0;
  /** erg/g since the start of the burn. */
  neutrinoLoss = 0;

  /** s, from the start of the history or the path. */
  time = 0;
  startTime = 0;
  endTime = 0;
  /** The step to try now, and the time at which it ends. */
  step = 0;
  stepEnd = 0;

  /** The step that the method wants next; zero if it has none yet. Kept from one burn of a zone to the next. */
  nextStep = 0;
  /** Likewise kept. */
  readonly equilibria: EquilibriumRecord;

  /** A zone that holds a part of the network of a `whole` one shares its conditions. */
  constructor(network: Network, eos: Eos, whole?: ZoneState) {
    this.matter = whole?.matter ?? new Matter();
    this.history = whole?.history ?? new History();
    this.path = whole?.path ?? new HydroPath();
    this.network = network;
    this.eos = eos;
    this.abundances = new Float64Array(network.size);
    this.equilibria = new Int32Array(recordLength(network.size));
  }

  /** Whether its conditions change with time, and not only by its own burning. */
  get isDriven(): boolean {
    return this.history.isActive || this.path.isActive;
  }

  /** Whether nothing has fitted the length of the burn to the zone, as with a cell of another code. */
  get isUnpaced(): boolean {
    return !this.isDriven && !this.isClocked;
  }

  /** d ln(density) / dt, at the time last moved to. */
  get densityRate(): number {
    return this.path.isActive ? this.path.densityRate : this.history.densityRate;
  }

  /** Likewise d ln T / dt at fixed composition. On a path it is that of the adiabat, plus any work beyond the adiabat's. */
  get temperatureRate(): number {
    const { path, matter } = this;
    if (!path.isActive) return this.history.temperatureRate;
    const heating = path.power - (matter.pressure / matter.density) * path.densityRate;
    return matter.gruneisen * path.densityRate + heating / (matter.heatCapacity * matter.temperature);
  }

  /** The share by which T differs from this one, or the like for density if that changes the rates more. */
  warmingFrom(temperature: number, density: number): number {
    const { matter } = this;
    const byDensity = Math.abs(density / matter.density - 1) / DENSITY_KINK_FACTOR;
    return Math.max(Math.abs(temperature / matter.temperature - 1), byDensity);
  }

  /** Sets the conditions at a time in the current step. */
  moveTo(time: number): void {
    this.history.apply(time, this.matter);
    if (!this.path.isActive) return;
    this.path.moveTo(time, this.matter);
    this.totalEnergy = this.initialEnergy + this.path.work;
  }

  /** Finds the temperature at which energy is conserved. Returns false if there is none. */
  heat(abundances: Float64Array, neutrinoLoss: number): boolean {
    this.network.describeComposition(abundances, this.matter);
    this.matter.energy = this.totalEnergy - this.network.restEnergyOf(abundances) - neutrinoLoss;
    return this.eos.fromEnergy(this.matter);
  }
}
