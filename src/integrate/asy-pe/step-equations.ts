import type { ConservedTotals } from '../../equilibrium/conserved-totals.ts';
import type { Accuracy } from '../accuracy.ts';
import type { Zone } from '../zone.ts';
import type { SweepLayout } from './layout.ts';
import { movedMass } from './moved-mass.ts';
import type { Trail } from './trail.ts';

/** Sweeps end when the totals' residual is below this share of the mass that the step moved. */
export const RESIDUAL_SHARE = 2e-3;
/** The spare neutrons and protons often lie in a few rare species that set the pace, so residuals there count more. */
const ASYMMETRY_WEIGHT = 20;
/** The ties and the temperature must also be within these shares of epsilon. */
const IMBALANCE_SHARE = 0.1;
const THERMAL_SHARE = 0.01;
const SETTLED_SHARE = 0.1;

/**
 * The equations of one step, and how well the zone's trial state meets them. Each conserved total obeys
 * `total = base + weight * (net flux of the active groups)`, each tie is in balance, and a zone that heats itself
 * conserves energy. Every method here expects the zone's fluxes to have been evaluated at that state.
 */
export class StepEquations {
  /** Gives the base and the weight. */
  readonly trail: Trail;
  /** At a primary, what its total lacks; at an eliminated species, what its tie carried away. */
  readonly residual: Float64Array;
  /** Turns each species' residual into a mass fraction. */
  readonly residualWeight: Float64Array;
  /** The residual, as a mass fraction, at which the totals count as solved. */
  allowedResidual = 0;
  /** ln(forward / reverse) of each tie's group. */
  readonly imbalance: Float64Array;
  /** What the energy lacks, as a relative change in temperature. */
  thermalResidual = 0;

  private readonly zone: Zone;
  private readonly layout: SweepLayout;
  private readonly totals: ConservedTotals;
  /** Light species do not count as moved, or a little catalyst could go astray beside all the fuel that it turns over. */
  private readonly heavyMassNumber: Float64Array;
  private readonly epsilon: number;
  private readonly negligibleMass: number;

  constructor(zone: Zone, layout: SweepLayout, totals: ConservedTotals, trail: Trail, accuracy: Accuracy) {
    const { size, massNumber, charge } = zone.network;
    this.residual = new Float64Array(size + 1);
    this.residualWeight = massNumber.map((a, s) => (a === 2 * charge[s] ? a : ASYMMETRY_WEIGHT * a));
    this.imbalance = new Float64Array(size);
    this.heavyMassNumber = massNumber.map((a, s) => (zone.groups.isLight[s] ? 0 : a));
    this.zone = zone;
    this.layout = layout;
    this.totals = totals;
    this.trail = trail;
    this.epsilon = accuracy.epsilon;
    this.negligibleMass = 1e-2 * accuracy.absolute;
  }

  /**
   * Around a very fast loop that is out of balance, even rounding leaves a large residual. So the totals also count as
   * solved once a correction that swept until it was done has shifted next to nothing: `settledShift`, as a mass fraction.
   */
  areMet(settledShift: number): boolean {
    const totalsAreMet = this.measureTotals() || settledShift < SETTLED_SHARE * this.allowedResidual;
    const tiesAreMet = this.measureTies();
    return this.measureEnergy() && totalsAreMet && tiesAreMet;
  }

  measureTies(): boolean {
    const { partition } = this.layout;
    const { group, size } = partition.basis;
    const { oneWay } = this.zone.fluxes;
    const allowed = IMBALANCE_SHARE * this.epsilon;
    let areMet = true;
    for (let k = 0; k < size; k++) {
      const net = oneWay[2 * group[k]] - oneWay[2 * group[k] + 1];
      const mean = (oneWay[2 * group[k]] + oneWay[2 * group[k] + 1]) / 2;
      // The logarithm to third order. A tie whose fluxes have died is left to the audit, which releases it.
      this.imbalance[k] = mean > 0 ? net / mean : 0;
      if (Math.abs(net) > allowed * mean && mean * this.trail.weight > this.negligibleMass) areMet = false;
    }
    return areMet;
  }

  measureEnergy(): boolean {
    const { matter, eos, network, totalEnergy, selfHeating, trial: abundances } = this.zone;
    if (!selfHeating) return true;
    network.describeComposition(abundances, matter);
    eos.fromTemperature(matter);
    const lacking = totalEnergy - this.neutrinoLoss() - network.restEnergyOf(abundances) - matter.energy;
    this.thermalResidual = lacking / (matter.heatCapacity * matter.temperature);
    return Math.abs(this.thermalResidual) <= THERMAL_SHARE * this.epsilon;
  }

  /** erg/g, by the end of the step. */
  neutrinoLoss(): number {
    const { base, weight, neutrinoLossAt } = this.trail;
    return base[neutrinoLossAt] + weight * this.zone.fluxes.neutrinoPower;
  }

  /** Sets `allowedResidual`, and returns it. */
  measureAllowance(): number {
    const moved = movedMass(this.heavyMassNumber, this.trail.latest, this.zone.trial);
    this.allowedResidual = RESIDUAL_SHARE * moved + this.negligibleMass;
    return this.allowedResidual;
  }

  private measureTotals(): boolean {
    const { residual } = this;
    const { primary, totalCount } = this.layout.partition.shares;
    // @simd
    for (let s = 0; s < this.zone.network.size; s++) residual[s] = this.trail.base[s] - this.zone.trial[s];
    this.totals.addActiveTransfers(this.zone.fluxes.oneWay, this.trail.weight, residual);
    this.totals.gather(residual);

    let mass = 0;
    for (let i = 0; i < totalCount; i++) mass += this.residualWeight[primary[i]] * Math.abs(residual[primary[i]]);
    return mass <= this.measureAllowance();
  }
}
