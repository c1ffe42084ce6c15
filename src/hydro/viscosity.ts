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
export function findViscousPressure(mesh: Mesh, step: number, viscousPressure: Float64Array): void {
  const { position, velocity, density, pressure, soundSpeed, inShock } = mesh;
  const last = density.length - 1;
  let gradient = (velocity[1] - velocity[0]) / (position[1] - position[0]);
  let innerGradient = gradient;
  for (let i = 0; i <= last; i++) {
    const outerGradient =
      i < last ? (velocity[i + 2] - velocity[i + 1]) / (position[i + 2] - position[i + 1]) : gradient;
    const closingSpeed = velocity[i] - velocity[i + 1];
    let viscous = 0;
    if (closingSpeed > 0) {
      const inner = innerGradient / gradient;
      const outer = outerGradient / gradient;
      const smoothness = Math.max(0, Math.min((inner + outer) / 2, 2 * inner, 2 * outer, 1));
      const linear = Math.min(MOST_LINEAR * soundSpeed[i], (STABLE_DIFFUSION * (position[i + 1] - position[i])) / step);
      viscous = (1 - smoothness) * density[i] * closingSpeed * (linear + QUADRATIC * closingSpeed);
    }
    viscousPressure[i] = viscous;
    inShock[i] = viscous > SHOCK_THRESHOLD * pressure[i] ? 1 : 0;
    innerGradient = gradient;
    gradient = outerGradient;
  }
}
