import type { Zone } from '../zone.ts';
import { BORDER, type SweepLayout } from './layout.ts';
import { Sweep } from './sweep.ts';

const MOST_EXTRA_SWEEPS = 40;

/** The linearised equations of the totals, and of the energy if the zone heats itself, solved by sweeps. */
export class TotalsSolver {
  /** Going into `prepare` if the zone heats itself, at each primary species: d(energy equation) / d ln Y... */
  readonly energyByAbundance: Float64Array;
  energyByTemperature = 0;
  /** ...and d(its total's equation) / d ln T. */
  readonly totalByTemperature: Float64Array;
  /** The residual of the energy equation going into `solve`, and the change in ln T coming out. */
  thermal = 0;

  private readonly zone: Zone;
  private readonly layout: SweepLayout;
  private readonly residualWeight: Float64Array;
  private readonly sweep: Sweep;
  /** As they were before the Sweep overwrote its own. */
  private couplings: Float64Array;
  /** These are in the Sweep's order. */
  private readonly solution: Float64Array;
  private readonly residual: Float64Array;
  private readonly weight: Float64Array;
  /** Of each extra sweep: the change that it proposes, and what that does to the residual. */
  private readonly changes: Float64Array[];
  private readonly effects: Float64Array[];

  constructor(zone: Zone, layout: SweepLayout, residualWeight: Float64Array) {
    const { size } = zone.network;
    const vector = () => new Float64Array(size + BORDER);
    this.energyByAbundance = new Float64Array(size);
    this.totalByTemperature = new Float64Array(size);
    this.zone = zone;
    this.layout = layout;
    this.residualWeight = residualWeight;
    this.couplings = new Float64Array(2 * layout.couplingCount);
    this.sweep = new Sweep(layout, this.couplings.length);
    this.solution = vector();
    this.residual = vector();
    this.weight = vector();
    this.changes = Array.from({ length: MOST_EXTRA_SWEEPS }, vector);
    this.effects = Array.from({ length: MOST_EXTRA_SWEEPS }, vector);
  }

  /** At the zone's current fluxes. */
  prepare(stepWeight: number): void {
    const { fluxes, selfHeating, trial } = this.zone;
    const { couplingCount, totalCount, heavyCount, fromAbundance, fromFlux } = this.layout;
    if (this.couplings.length < couplingCount) this.makeRoom();
    const couplings = this.sweep.credited;
    couplings.fill(0, 0, couplingCount);
    fromAbundance.addTransposed(trial, 1, couplings);
    fromFlux.addTransposed(fluxes.oneWay, stepWeight, couplings);
    if (selfHeating) this.addTemperatureToBorder();
    const kept = this.couplings;
    // @simd
    for (let i = 0; i < couplingCount; i++) kept[i] = couplings[i];
    this.sweep.prepare(totalCount - heavyCount + (selfHeating ? 1 : 0));
  }

  /**
   * Replaces the residual of each total, held at its primary species, by the change in ln Y that removes it. With a
   * `target`, it sweeps again while what is left, as a mass fraction, is above that plus `share` of the mass that it shifts.
   */
  solve(vector: Float64Array, target?: number, share?: number): void {
    const { solution, residual } = this;
    const { primary, totalCount, heavyCount } = this.layout;
    for (let i = 0; i < totalCount; i++) solution[i] = residual[i] = vector[primary[i]];
    for (let i = totalCount; i < heavyCount + BORDER; i++) solution[i] = residual[i] = 0;
    solution[totalCount] = residual[totalCount] = this.thermal;
    this.sweep.apply(solution);
    if (target !== undefined && share !== undefined) this.sweepFurther(target + share * this.shiftedMass());
    for (let i = 0; i < totalCount; i++) vector[primary[i]] = solution[i];
    this.thermal = solution[totalCount];
  }

  private shiftedMass(): number {
    const { primary, heavyCount } = this.layout;
    const { trial, network } = this.zone;
    let mass = 0;
    for (let i = 0; i < heavyCount; i++)
      mass += network.massNumber[primary[i]] * trial[primary[i]] * Math.min(Math.abs(this.solution[i]), 1);
    return mass;
  }

  /**
   * Around a loop of fast reactions that is out of balance, plain sweeps converge slowly or not at all. So each further
   * sweep is combined with the earlier ones to leave the least residual (the generalised conjugate residual method).
   */
  private sweepFurther(target: number): void {
    const { solution, residual, weight, changes, effects } = this;
    const size = this.layout.heavyCount + BORDER;
    for (let i = 0; i < size; i++)
      weight[i] = i < this.layout.totalCount ? this.residualWeight[this.layout.primary[i]] : 1;
    this.findEffect(solution, effects[0]);
    addScaled(residual, effects[0], -1, size);
    for (let count = 0; count < MOST_EXTRA_SWEEPS && this.residualMass(size) > target; count++) {
      const change = changes[count];
      const effect = effects[count];
      change.set(residual);
      this.sweep.apply(change);
      this.findEffect(change, effect);
      for (let earlier = 0; earlier < count; earlier++) {
        const overlap = this.projection(effect, effects[earlier], size);
        addScaled(effect, effects[earlier], -overlap, size);
        addScaled(change, changes[earlier], -overlap, size);
      }
      const amount = this.projection(residual, effect, size);
      addScaled(solution, change, amount, size);
      addScaled(residual, effect, -amount, size);
    }
  }

  /** How much of each equation's residual these changes remove. */
  private findEffect(change: Float64Array, effect: Float64Array): void {
    const { couplings } = this;
    const { heavyCount, linkCount, linkOwner, linkPartner, links, toBorder, fromBorder } = this.layout;
    for (let i = 0, at = toBorder; i < heavyCount + BORDER; i++, at += BORDER) {
      const fromFirstTwo = couplings[at] * change[heavyCount] + couplings[at + 1] * change[heavyCount + 1];
      effect[i] =
        fromFirstTwo + couplings[at + 2] * change[heavyCount + 2] + couplings[at + 3] * change[heavyCount + 3];
    }
    for (let i = 0, at = fromBorder; i < heavyCount; i++, at += BORDER) {
      const own = change[i];
      effect[i] += couplings[i] * own;
      // @simd
      for (let b = 0; b < BORDER; b++) effect[heavyCount + b] += couplings[at + b] * own;
    }
    for (let link = 0; link < linkCount; link++) {
      effect[linkOwner[link]] += couplings[links + 2 * link] * change[linkPartner[link]];
      effect[linkPartner[link]] += couplings[links + 2 * link + 1] * change[linkOwner[link]];
    }
  }

  private residualMass(size: number): number {
    let mass = 0;
    // @simd
    for (let i = 0; i < size; i++) mass += this.weight[i] * Math.abs(this.residual[i]);
    return mass;
  }

  /** The multiple of `direction` that is nearest to `vector`, in mass fractions. */
  private projection(vector: Float64Array, direction: Float64Array, size: number): number {
    const { weight } = this;
    let overlap = 0;
    let length = 0;
    // @simd
    for (let i = 0; i < size; i++) {
      const weighted = weight[i] * weight[i] * direction[i];
      overlap += weighted * vector[i];
      length += weighted * direction[i];
    }
    return length > 0 ? overlap / length : 0;
  }

  /** @host */
  private makeRoom(): void {
    this.couplings = new Float64Array(2 * this.layout.couplingCount);
    this.sweep.credited = new Float64Array(this.couplings.length);
  }

  private addTemperatureToBorder(): void {
    const { primary, heavyCount, totalCount, toBorder, fromBorder } = this.layout;
    const couplings = this.sweep.credited;
    const place = totalCount - heavyCount;
    const energyRow = toBorder + BORDER * totalCount;
    for (let i = 0; i < totalCount; i++) {
      couplings[toBorder + BORDER * i + place] = this.totalByTemperature[primary[i]];
      const inEnergyRow = i < heavyCount ? fromBorder + BORDER * i + place : energyRow + (i - heavyCount);
      couplings[inEnergyRow] = this.energyByAbundance[primary[i]];
    }
    couplings[energyRow + place] = this.energyByTemperature;
  }
}

function addScaled(sum: Float64Array, term: Float64Array, scale: number, size: number): void {
  // @simd
  for (let i = 0; i < size; i++) sum[i] += scale * term[i];
}
