import type { Mesh } from './hydro.ts';

/**
 * Ringing behind a shock speeds up a detonation, so the linear term is as large as is stable: up to MOST_LINEAR, and
 * up to STABLE_DIFFUSION over the zone's own Courant number.
 */
const MOST_LINEAR = 1;
const STABLE_DIFFUSION = 0.25;
export const QUADRATIC = 1;
/** A zone is inside a shock while its viscous pressure is over this share of its gas pressure. */
export const SHOCK_THRESHOLD = 0.2;

/**
 * The viscous pressure of von Neumann and Richtmyer, with a linear term, and the shock flag that follows from it.
 * Christensen's limiter removes it wherever the velocity is smooth, which keeps the scheme second order
 * (Caramana, Shashkov and Whalen 1998, J. Comput. Phys. 144, 70).
 */
export class Viscosity {
  readonly pressure: Float64Array;

  private readonly mesh: Mesh;
  private readonly zones: number;
  /** Of the velocity. Zone i's is at i + 1, and the first and the last are repeated beyond the ends. */
  private readonly gradient: Float64Array;

  constructor(mesh: Mesh) {
    this.mesh = mesh;
    this.zones = mesh.mass.length;
    this.pressure = new Float64Array(this.zones);
    this.gradient = new Float64Array(this.zones + 2);
  }

  update(step: number): void {
    const { gradient, zones } = this;
    const { position, velocity, density, pressure, soundSpeed, inShock } = this.mesh;
    // @simd
    for (let i = 0; i < zones; i++) gradient[i + 1] = (velocity[i + 1] - velocity[i]) / (position[i + 1] - position[i]);
    gradient[0] = gradient[1];
    gradient[zones + 1] = gradient[zones];
    // @simd
    for (let i = 0; i < zones; i++) {
      const closingSpeed = velocity[i] - velocity[i + 1];
      const inner = gradient[i] / gradient[i + 1];
      const outer = gradient[i + 2] / gradient[i + 1];
      const smoothness = Math.max(0, Math.min((inner + outer) / 2, 2 * inner, 2 * outer, 1));
      const linear = Math.min(MOST_LINEAR * soundSpeed[i], (STABLE_DIFFUSION * (position[i + 1] - position[i])) / step);
      const viscous = (1 - smoothness) * density[i] * closingSpeed * (linear + QUADRATIC * closingSpeed);
      this.pressure[i] = closingSpeed > 0 ? viscous : 0;
    }
    for (let i = 0; i < zones; i++) inShock[i] = this.pressure[i] > SHOCK_THRESHOLD * pressure[i] ? 1 : 0;
  }
}
