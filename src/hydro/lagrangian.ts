import { GRAVITATION } from '../constants.ts';
import { COLDEST } from '../eos/electron-grid.ts';
import { square } from '../math/power.ts';
import { faceArea, zoneVolume } from './geometry.ts';
import type { Hydro, HydroSettings, MechanicalEnergy, Mesh } from './hydro.ts';
import { QUADRATIC, SHOCK_THRESHOLD, Viscosity } from './viscosity.ts';

/** Leaves room for the error of following an adiabat step by step. */
const UNDER_ADIABAT = 0.9;

/**
 * Second-order Lagrangian hydro on a staggered grid. The forces at the half step both accelerate the faces and work on
 * the zones, so total energy is conserved to rounding (Caramana et al. 1998, J. Comput. Phys. 146, 227).
 */
export class LagrangianHydro implements Hydro {
  /** What it carries from step to step, besides the mesh. */
  readonly state = { boundaryWork: 0 };

  private readonly mesh: Mesh;
  private readonly settings: HydroSettings;
  private readonly zones: number;
  /** At the faces: half the mass of each neighbouring zone, and G times the mass inside. */
  private readonly faceMass: Float64Array;
  private readonly attraction: Float64Array;
  private readonly viscosity: Viscosity;
  /** At the half step. The pressure includes viscosity. Zone i's is at i + 1, with vacuum beyond the ends. */
  private readonly halfPosition: Float64Array;
  private readonly halfPressure: Float64Array;
  /** The volume that each face sweeps in the step. */
  private readonly swept: Float64Array;
  /** s */
  private step = 0;

  /** Positions and masses must be filled in already. */
  constructor(mesh: Mesh, settings: HydroSettings) {
    const { mass } = mesh;
    this.mesh = mesh;
    this.settings = settings;
    this.zones = mass.length;
    this.faceMass = mesh.position.map((_, face) => ((mass[face - 1] ?? 0) + (mass[face] ?? 0)) / 2);
    this.attraction = new Float64Array(this.zones + 1);
    this.attraction[0] = settings.selfGravity ? GRAVITATION * (settings.pointMass ?? 0) : 0;
    for (let i = 0; i < this.zones && settings.selfGravity; i++) {
      this.attraction[i + 1] = this.attraction[i] + GRAVITATION * mass[i];
    }
    this.viscosity = new Viscosity(mesh);
    this.halfPosition = new Float64Array(this.zones + 1);
    this.halfPressure = new Float64Array(this.zones + 2);
    this.swept = new Float64Array(this.zones + 1);
  }

  stableStep(): number {
    const { attraction, zones } = this;
    const { position, velocity, soundSpeed } = this.mesh;
    let fastestCrossing = 0;
    let fastestFall = 0;
    for (let i = 0; i < zones; i++) {
      const signalSpeed = soundSpeed[i] + 2 * QUADRATIC * Math.abs(velocity[i + 1] - velocity[i]);
      const width = position[i + 1] - position[i];
      fastestCrossing = Math.max(fastestCrossing, signalSpeed / width);
      // Cold matter at rest can fall through a zone before any sound crosses it.
      if (attraction[i + 1] > 0)
        fastestFall = Math.max(fastestFall, attraction[i + 1] / (square(position[i + 1]) * width));
    }
    return this.settings.courant / Math.max(fastestCrossing, Math.sqrt(fastestFall));
  }

  advance(step: number): void {
    this.step = step;
    this.takeStep();
  }

  /** The part of `advance` that can be compiled. */
  takeStep(): void {
    this.viscosity.update(this.step);
    this.predictHalfStep();
    this.moveFaces();
    this.workOnZones();
    this.viscosity.update(this.step);
  }

  shockStrength(zone: number): number {
    return this.viscosity.pressure[zone] / (SHOCK_THRESHOLD * this.mesh.pressure[zone]);
  }

  energies(): MechanicalEnergy {
    const { position, velocity, mass, energy } = this.mesh;
    let kinetic = 0;
    let gravitational = 0;
    this.faceMass.forEach((faceMass, face) => {
      kinetic += (faceMass * square(velocity[face])) / 2;
      if (this.attraction[face] > 0) gravitational -= (faceMass * this.attraction[face]) / position[face];
    });
    const thermal = mass.reduce((sum, zoneMass, i) => sum + zoneMass * energy[i], 0);
    return { kinetic, thermal, gravitational, boundaryWork: this.state.boundaryWork };
  }

  /** The pressure follows the adiabat, plus viscous heating, to first order. That spares a call to the EOS. */
  private predictHalfStep(): void {
    const { halfPosition, halfPressure, step } = this;
    const { position, velocity, mass, density, pressure, soundSpeed, gruneisen } = this.mesh;
    // @simd
    for (let face = 0; face < this.zones + 1; face++) halfPosition[face] = position[face] + (step / 2) * velocity[face];
    // @simd
    for (let i = 0; i < this.zones; i++) {
      const volume = zoneVolume(this.settings.geometry, halfPosition[i], halfPosition[i + 1]);
      const compression = 1 - (density[i] * volume) / mass[i];
      const viscous = this.viscosity.pressure[i];
      const stiffness = density[i] * soundSpeed[i] * soundSpeed[i] + gruneisen[i] * viscous;
      halfPressure[i + 1] = Math.max(pressure[i] + stiffness * compression, 0) + viscous;
    }
  }

  private moveFaces(): void {
    const { zones, step } = this;
    const { position, velocity } = this.mesh;
    const { inner, outer } = this.settings;
    const first = inner === 'driven' ? 1 : 0;
    const end = outer === 'driven' ? zones : zones + 1;
    // @simd
    for (let face = first; face < end; face++) {
      const kick = (step * this.pushOn(face)) / this.faceMass[face];
      const coasting = position[face] + step * (velocity[face] + kick / 2);
      const fall = this.attraction[face] > 0 ? this.fallOf(face, coasting) : 0;
      this.moveFace(face, step * (velocity[face] + (kick - fall) / 2));
      velocity[face] += kick - fall;
    }
    if (inner === 'driven') this.driveFace(0);
    if (outer === 'driven') this.driveFace(zones);
  }

  private pushOn(face: number): number {
    const area = faceArea(this.settings.geometry, this.halfPosition[face]);
    return area * (this.halfPressure[face] - this.halfPressure[face + 1]);
  }

  private moveFace(face: number, distance: number): void {
    this.mesh.position[face] += distance;
    this.swept[face] = faceArea(this.settings.geometry, this.halfPosition[face]) * distance;
  }

  /** It works against the gas, and against the mean pull of gravity on its own mass. */
  private driveFace(face: number): void {
    const distance = this.step * this.mesh.velocity[face];
    this.moveFace(face, distance);
    const radius = this.mesh.position[face];
    const pull = this.attraction[face] * this.faceMass[face];
    const weight = pull === 0 ? 0 : pull / (radius * (radius - distance));
    this.state.boundaryWork += (weight - this.pushOn(face)) * distance;
  }

  /**
   * The velocity that gravity takes from a face in a step. With g = GM / (r r'), its work is exactly the change in
   * potential; r' solves a quadratic, given where the face would coast to without gravity.
   */
  private fallOf(face: number, coasting: number): number {
    const { step } = this;
    const potential = this.attraction[face] / this.mesh.position[face];
    const arrival = (coasting + Math.sqrt(coasting * coasting - 2 * step * step * potential)) / 2;
    return (step * potential) / arrival;
  }

  private workOnZones(): void {
    const { halfPressure, swept } = this;
    const { position, mass, density, energy, temperature, gruneisen, leastTemperature, burning } = this.mesh;
    // @simd
    for (let i = 0; i < this.zones; i++) {
      energy[i] -= (halfPressure[i + 1] * (swept[i + 1] - swept[i])) / mass[i];
      const before = density[i];
      density[i] = mass[i] / zoneVolume(this.settings.geometry, position[i], position[i + 1]);
      // T goes as density to the power of the Gruneisen parameter. This form of that is right to second order.
      const half = (gruneisen[i] * (density[i] - before)) / (density[i] + before);
      const carried = (1 - burning[i]) * leastTemperature[i];
      const least = carried > 0 ? carried : UNDER_ADIABAT * temperature[i];
      leastTemperature[i] = Math.max((least * (1 + half)) / (1 - half), COLDEST);
    }
  }
}
