import { SparseLu } from '../../math/sparse-lu.ts';
import { SparseRows } from '../../math/sparse-rows.ts';
import { MOST_REACTANTS } from '../../nuclear/reaction.ts';
import type { Zone } from '../zone.ts';

/**
 * The matrix shift * I - J of a Rosenbrock step, with the analytic Jacobian J.
 *
 * The unknowns are the abundances, ln T and the neutrino loss. Temperature is not integrated: its row is the linearised
 * conservation of energy, which brings the dependence of every rate on every abundance through T into a sparse matrix.
 * The weak dependence of the rates on composition, through screening and Ye, is left out.
 */
export class StageMatrix {
  readonly temperatureAt: number;
  readonly neutrinoLossAt: number;

  private readonly zone: Zone;
  private readonly lu: SparseLu;
  /** One row a reactant slot: the entries that the derivative of its reaction's flux goes into. */
  private readonly fromPartials: SparseRows;
  private readonly partials: Float64Array;
  private readonly cooling: Float64Array;
  /** The matrix without its shift. */
  private readonly unshifted: Float64Array;
  private readonly diagonalPlace: Int32Array;
  private readonly temperatureColumn: Int32Array;
  private readonly energyRow: Int32Array;
  private readonly neutrinoRow: Int32Array;
  private readonly weakReactions: Int32Array;

  constructor(zone: Zone) {
    const { size, reactantSlots } = zone.network;
    const { fluxSlot, vectors } = zone.groups;
    this.zone = zone;
    this.temperatureAt = size;
    this.neutrinoLossAt = size + 1;

    const termsOfSlot = Array.from(reactantSlots, (reactant, slot) => {
      if (reactant === size) return [];
      const direction = fluxSlot[Math.floor(slot / MOST_REACTANTS)];
      const [first, last] = vectors.start.subarray(direction >> 1);
      return Array.from(vectors.column.subarray(first, last), (species, i) => ({
        entry: [species, reactant] as const,
        factor: (direction & 1 ? 1 : -1) * vectors.value[first + i],
      }));
    });
    const unknowns = Int32Array.from({ length: size + 2 }, (_, i) => i);
    const border = [...unknowns].flatMap((i) => [[size, i] as const, [size + 1, i] as const]);
    const entries = [...termsOfSlot.flat().map(({ entry }) => entry), ...border];
    const lu = new SparseLu(size + 2, entries, [this.neutrinoLossAt, this.temperatureAt]);

    this.lu = lu;
    this.fromPartials = new SparseRows(reactantSlots.length, 4);
    for (const terms of termsOfSlot) {
      for (const { entry, factor } of terms) this.fromPartials.push(lu.placeOf(...entry), factor);
      this.fromPartials.endRow();
    }
    this.partials = new Float64Array(reactantSlots.length);
    this.cooling = new Float64Array(size);
    this.unshifted = new Float64Array(lu.values.length);
    this.diagonalPlace = unknowns.filter((i) => i !== this.temperatureAt).map((i) => lu.placeOf(i, i));
    this.temperatureColumn = unknowns.map((i) => lu.placeOf(i, this.temperatureAt));
    this.energyRow = unknowns.map((i) => lu.placeOf(this.temperatureAt, i));
    this.neutrinoRow = unknowns.map((i) => lu.placeOf(this.neutrinoLossAt, i));
    this.weakReactions = zone.rates.reactions.member.filter((r) => zone.rates.laws.excessChange[r] !== 0);
  }

  /** At the zone's trial abundances, at which its rates and fluxes have been evaluated. */
  differentiate(): void {
    const { unshifted } = this;
    unshifted.fill(0);
    this.differentiateFluxes();
    this.fromPartials.addTransposed(this.partials, 1, unshifted);
    this.addNeutrinoRow();
    unshifted[this.energyRow[this.temperatureAt]] = 1;
    if (this.zone.selfHeating) this.coupleTemperature();
  }

  factor(shift: number): void {
    const { values } = this.lu;
    values.set(this.unshifted);
    for (let i = 0; i < this.diagonalPlace.length; i++) values[this.diagonalPlace[i]] += shift;
    this.lu.factor();
  }

  solve(vector: Float64Array): void {
    vector[this.temperatureAt] = 0;
    this.lu.solve(vector);
  }

  private differentiateFluxes(): void {
    const { partials } = this;
    const { trial: abundances, network, rates } = this.zone;
    const reactant = network.reactantSlots;
    for (let r = 0, at = 0; at < partials.length; r++, at += MOST_REACTANTS) {
      const a = abundances[reactant[at]];
      const b = abundances[reactant[at + 1]];
      const c = abundances[reactant[at + 2]];
      const d = abundances[reactant[at + 3]];
      const firstPair = rates.coefficient[r] * a * b;
      const secondPair = rates.coefficient[r] * c * d;
      partials[at] = b * secondPair;
      partials[at + 1] = a * secondPair;
      partials[at + 2] = d * firstPair;
      partials[at + 3] = c * firstPair;
    }
  }

  private addNeutrinoRow(): void {
    const { reactantSlots, size } = this.zone.network;
    const { weakReactions } = this;
    const { neutrinoEnergy } = this.zone.rates;
    for (let i = 0; i < weakReactions.length; i++) {
      const r = weakReactions[i];
      for (let slot = MOST_REACTANTS * r; slot < MOST_REACTANTS * (r + 1) && reactantSlots[slot] < size; slot++) {
        this.unshifted[this.neutrinoRow[reactantSlots[slot]]] -= neutrinoEnergy[r] * this.partials[slot];
      }
    }
  }

  private coupleTemperature(): void {
    const { unshifted, energyRow, temperatureColumn, cooling } = this;
    const { matter, groups, fluxes } = this.zone;
    const { row, column, value, size } = groups.vectors;
    for (let e = 0; e < size; e++) {
      const netSlope = fluxes.byTemperature[2 * row[e]] - fluxes.byTemperature[2 * row[e] + 1];
      unshifted[temperatureColumn[column[e]]] -= value[e] * netSlope;
    }
    this.zone.findCooling(cooling);
    for (let s = 0; s < cooling.length; s++) unshifted[energyRow[s]] = cooling[s];
    unshifted[energyRow[this.neutrinoLossAt]] = 1 / (matter.heatCapacity * matter.temperature);
  }
}
