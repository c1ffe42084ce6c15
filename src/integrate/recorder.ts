import { GroupEquilibria } from '../equilibrium/group-equilibria.ts';
import type { ZoneBurner } from './burner.ts';
import { SpeciesFluxes } from './explicit/species-fluxes.ts';
import { nearEquilibriumAt } from './one-pass/one-pass.ts';
import type { BurnSettings } from './settings.ts';
import { LEAST_ABUNDANCE, Zone } from './zone.ts';

/** A step is left out if it ends less than this factor later than the last row, so a million steps give some thousands. */
const LEAST_ADVANCE = 1.002;
/** Of a sparse network, a smaller mass fraction is noted as zero. */
export const LEAST_RECORDED = 1e-12;

export interface Series {
  readonly name: string;
  readonly unit: string;
  readonly values: Float64Array;
}

/**
 * Notes the state of a burn after its steps, which is the same with or without it. It evaluates every group, in a zone of
 * its own. Of a sparse network it takes the live part's fluxes, and notes neither time scales nor absent species.
 */
export class Recorder {
  /** The wall time that recording has added to the burn. */
  seconds = 0;

  private readonly burner: ZoneBurner;
  private readonly probe: Zone;
  private readonly isSparse: boolean;
  private readonly equilibria: GroupEquilibria;
  private readonly speciesFluxes: SpeciesFluxes;
  private readonly nearEquilibrium: number;
  private readonly noneDropped: Uint8Array;
  private readonly initialRestEnergy: number;
  private readonly columns = new Map<string, { unit: string; values: number[] }>();
  private rows = 0;
  private lastTime = 0;

  constructor(burner: ZoneBurner, settings: BurnSettings, initialMassFractions: Float64Array) {
    const { network, eos } = burner.zone;
    this.burner = burner;
    this.isSparse = settings.network.isSparse === true;
    this.probe = this.isSparse ? burner.stepper.zone : new Zone(settings, eos);
    this.equilibria = new GroupEquilibria(this.probe.groups, this.probe.fluxes);
    this.speciesFluxes = new SpeciesFluxes(network.size);
    this.nearEquilibrium = nearEquilibriumAt(settings.tolerance);
    this.noneDropped = new Uint8Array(this.probe.groups.capacity);
    this.initialRestEnergy = network.restEnergyOf(network.abundancesOf(initialMassFractions));
    burner.watch(() => this.observe());
  }

  series(): Series[] {
    return Array.from(this.columns, ([name, { unit, values }]) => ({
      name,
      unit,
      values: Float64Array.from({ length: this.rows }, (_, row) => values[row] ?? 0),
    }));
  }

  private observe(): void {
    const { time, endTime, step, abundances, matter, network } = this.burner.zone;
    // A burn that is done again shows its last course alone.
    if (time < this.lastTime) this.forgetFrom(time);
    else if (time < LEAST_ADVANCE * this.lastTime && time < endTime) return;
    this.lastTime = time;

    const began = performance.now();
    this.note('time', 's', time);
    this.note('dt', 's', step);
    this.note('temperature', 'K', matter.temperature);
    this.note('density', 'g/cm^3', matter.density);
    this.note('energyRelease', 'erg/g', this.initialRestEnergy - network.restEnergyOf(abundances));
    this.noteStiffness();
    for (let s = 0; s < network.size; s++) {
      const fraction = network.massNumber[s] * abundances[s];
      if (!this.isSparse || fraction > LEAST_RECORDED) this.note(`X_${network.names[s]}`, '1', fraction);
    }
    for (let group = 0; !this.isSparse && group < this.probe.groups.count; group++)
      this.note(`tau_${group + 1}`, 's', this.equilibria.tau[group]);
    this.rows++;
    this.seconds += (performance.now() - began) / 1000;
  }

  private noteStiffness(): void {
    const { probe, equilibria, speciesFluxes } = this;
    const { groups, network, trial } = probe;
    const isDropped = this.isSparse ? this.burner.isDropped.subarray(0, groups.count) : this.evaluateProbe();
    const destructionRates = speciesFluxes.destructionRate.subarray(0, network.size);
    equilibria.update(trial);
    speciesFluxes.update(probe, this.noneDropped);
    this.note('inverseMaxRate', 's', 1 / Math.max(...destructionRates.filter((rate) => rate >= 0)));

    speciesFluxes.update(probe, isDropped);
    const share = (count: number, of: number) => (of > 0 ? count / of : 0);
    const asymptotic = destructionRates.filter((rate) => rate * this.burner.zone.step >= 1);
    const balanced = groups.reversible
      .subarray(0, groups.reversibleCount)
      .filter((group) => equilibria.isNear(group, trial, this.nearEquilibrium));
    this.note('asymptoticFraction', '1', share(asymptotic.length, network.size));
    this.note('equilibriumFraction', '1', share(isDropped.filter(Boolean).length, groups.count));
    this.note('balancedFraction', '1', share(balanced.length, groups.count));
  }

  /** Returns, for each of its groups, whether the last step took it to be in equilibrium. */
  private evaluateProbe(): Uint8Array {
    const { probe, burner } = this;
    const { abundances, matter } = burner.zone;
    const { placeOf } = burner.stepper.zone.members.groups;
    probe.trial.set(abundances.map((abundance) => Math.max(abundance, LEAST_ABUNDANCE)));
    probe.matter.temperature = matter.temperature;
    probe.matter.density = matter.density;
    probe.evaluate();
    return Uint8Array.from({ length: probe.groups.count }, (_, group) => burner.isDropped[placeOf[group]] ?? 0);
  }

  private forgetFrom(time: number): void {
    this.rows = this.columns.get('time')?.values.findIndex((earlier) => earlier >= time) ?? 0;
    for (const { values } of this.columns.values()) values.length = this.rows;
  }

  private note(name: string, unit: string, value: number): void {
    const column = this.columns.get(name) ?? { unit, values: [] };
    column.values[this.rows] = value;
    this.columns.set(name, column);
  }
}
