import { fastExp } from '../../math/fast-exp.ts';
import { fastLog } from '../../math/fast-log.ts';
import type { Int } from '../../math/int.ts';
import { square } from '../../math/power.ts';
import type { Renumbering } from '../../math/renumbering.ts';
import { CLOCK_MASS, PREDICTOR_RANGE, STEPS_AT_LOWER_ORDER, UNSEEN_CHANGE } from '../../tuning.ts';
import type { Accuracy } from '../accuracy.ts';
import { StepFormula } from '../partial-equilibrium/step-formula.ts';
import { LEAST_ABUNDANCE, type Zone } from '../zone.ts';
import { StepClock } from './step-clock.ts';

const HIGHEST_ORDER = 5;

/** The last six accepted states, as divided differences, and the variable-step BDF formula on them, eqs. (4) and (5). */
export class StepHistory extends StepFormula {
  /** By order: the largest ratio of a step to the last at which the formula is stable (Hairer et al., Solving ODEs I, III.5). */
  readonly stableRatio = Float64Array.of(0, 2.35, 2.35, 1.5, 1.28, 1.125);
  /** Set by `prepare`. The step's error is about errorShare * (state - extrapolation), eq. (20). */
  readonly extrapolation: Float64Array;
  errorShare = 0;
  /** Set by `prepare`. That error goes as the step to this power. */
  errorPower: Int = 2;

  /** How many states have been pushed. With one, the step is first order and there is nothing to extrapolate. */
  length: Int = 0;

  /** s */
  lastStep = 0;
  readonly clock = new StepClock();

  private readonly zone: Zone;
  private readonly accuracy: Accuracy;
  /** Of the latest state. */
  private gruneisen = 0;
  private highestOrder = HIGHEST_ORDER;
  private stepsAtLowerOrder: Int = 0;
  /** s: how long before the latest state each state was, from that one back. */
  private readonly age = new Float64Array(HIGHEST_ORDER + 1);
  /** The first to fifth divided differences of the states, from the latest back. Those that lack enough states are zero. */
  private readonly differences: readonly Float64Array[];
  /** For each of those: one over the time that it spans, and how much of it goes into the base and the extrapolation. */
  private readonly perSpan = new Float64Array(HIGHEST_ORDER);
  private readonly inBase = new Float64Array(HIGHEST_ORDER);
  private readonly inExtrapolation = new Float64Array(HIGHEST_ORDER);

  constructor(zone: Zone, accuracy: Accuracy) {
    super(zone);
    const vector = () => new Float64Array(this.latest.length);
    this.extrapolation = vector();
    this.zone = zone;
    this.accuracy = accuracy;
    this.differences = Array.from({ length: HIGHEST_ORDER }, vector);
  }

  /** Adds the zone's trial state, which its current step has reached. */
  push(neutronExcess: number): void {
    const { age, perSpan, clock } = this;
    const { trial, matter, neutrinoLoss, step, network } = this.zone;
    if (this.length === 0) clock.restart(0);
    else if (this.length === 1) this.setClock();
    if (this.length > 0) clock.advance(step);
    this.lastStep = step;
    for (let j = HIGHEST_ORDER; j > 0; j--) {
      age[j] = age[j - 1] + clock.span;
      perSpan[j - 1] = j <= this.length ? 1 / age[j] : 0;
    }
    // @simd
    for (let s = 0; s < network.size; s++) this.pushValue(s, trial[s]);
    this.pushValue(this.temperatureAt, matter.temperature);
    this.pushValue(this.neutrinoLossAt, neutrinoLoss);
    this.pushValue(this.neutronExcessAt, neutronExcess);
    this.pushValue(this.densityAt, matter.density);
    this.gruneisen = matter.gruneisen;
    if (this.length === 0) this.highestOrder = HIGHEST_ORDER;
    if (this.highestOrder < HIGHEST_ORDER && --this.stepsAtLowerOrder === 0) this.limitOrder(this.highestOrder + 1);
    this.length++;
  }

  /** Evaluates eqs. (4) and (5) for the zone's current step. */
  prepare(): void {
    this.clock.measure(this.zone.step);
    if (this.length === 1) {
      this.inBase.fill(0);
      this.inExtrapolation.fill(0);
      this.weight = this.zone.step;
      this.errorPower = 2;
    } else {
      this.findCoefficients(this.order());
    }
    // @simd
    for (let s = 0; s < this.zone.network.size; s++) this.prepareValue(s);
    // @simd
    for (let i = this.temperatureAt; i < this.base.length; i++) this.prepareValue(i);
  }

  /** The error norm of the highest term of the extrapolation. */
  normOfLastTerm(): number {
    const highest = this.errorPower - 2;
    return this.inExtrapolation[highest] * this.zone.errorNorm(this.differences[highest]);
  }

  /** In ln T: how far a history has strayed from what the earlier states foretell. */
  bend(): number {
    const { zone, extrapolation } = this;
    if (!zone.history.isActive) return 0;
    return zone.warmingFrom(extrapolation[this.temperatureAt], extrapolation[this.densityAt]);
  }

  /** That, in units of what is allowed. The filter and the constraints know only the end of a step, and would hide it. */
  surprise(): number {
    return square(this.bend() / UNSEEN_CHANGE) / this.accuracy.relative;
  }

  /** For states that are too rough for the order that was last used. */
  lowerOrder(): void {
    this.limitOrder(Math.max(this.errorPower - 2, 2));
  }

  /** Species that are new have always been absent. */
  renumber(species: Renumbering): void {
    species.apply(this.latest, LEAST_ABUNDANCE);
    for (let j = 0; j < HIGHEST_ORDER; j++) species.apply(this.differences[j], 0);
  }

  /** The extrapolation of a positive quantity, kept within a factor of its last value. */
  guess(index: number): number {
    const last = this.latest[index];
    return Math.min(Math.max(this.extrapolation[index], last / PREDICTOR_RANGE), last * PREDICTOR_RANGE);
  }

  /** Call once the zone is at the end of the step. With no states to extrapolate, it follows the adiabat. */
  guessTemperature(): number {
    const { path, matter } = this.zone;
    const guess = this.guess(this.temperatureAt);
    return this.length === 1 && path.isActive
      ? guess * fastExp(this.gruneisen * fastLog(matter.density / this.latest[this.densityAt]))
      : guess;
  }

  /** The limit then rises by one every few steps. */
  private limitOrder(order: number): void {
    this.highestOrder = order;
    this.stepsAtLowerOrder = STEPS_AT_LOWER_ORDER;
  }

  /** After a first step, which shows how fast the burn begins. */
  private setClock(): void {
    const { network, trial, step } = this.zone;
    const moved = network.massBetween(this.latest, trial);
    this.clock.restart(moved / (step * CLOCK_MASS));
    this.clock.measure(step);
  }

  /** The highest order that is stable at this ratio of steps. The fifth would magnify what a step leaves unsolved in the energy. */
  private order(): number {
    const ofBurn = Math.min(this.accuracy.highestOrder, this.zone.selfHeating ? 4 : HIGHEST_ORDER);
    let order = Math.min(this.highestOrder, ofBurn, this.length - 1);
    while (order > 2 && !(this.clock.span < this.stableRatio[order] * this.age[1])) order--;
    return Math.max(order, 2);
  }

  /**
   * Finds the weight, and the share of each divided difference in the base and in the extrapolation. `value` and
   * `slope` are those of Newton's basis polynomials at the end of the step.
   */
  private findCoefficients(order: number): void {
    const { age } = this;
    const step = this.clock.span;
    let perWeight = 0;
    for (let j = 0; j < order; j++) perWeight += 1 / (step + age[j]);
    const weight = 1 / perWeight;
    let value = 1;
    let slope = 0;
    for (let j = 0; j < HIGHEST_ORDER; j++) {
      slope = slope * (step + age[j]) + value;
      value *= step + age[j];
      this.inBase[j] = j + 1 < order ? value - weight * slope : 0;
      this.inExtrapolation[j] = j < order ? value : 0;
    }
    const oldest = Math.min(order, this.length - 1);
    this.weight = weight * this.clock.pace;
    this.errorShare = weight / (weight + step + age[oldest]);
    this.errorPower = oldest + 1;
  }

  private prepareValue(i: number): void {
    const { latest, differences, inBase, inExtrapolation } = this;
    const first = differences[0][i];
    const second = differences[1][i];
    const third = differences[2][i];
    const fourth = differences[3][i];
    this.base[i] = latest[i] + inBase[0] * first + inBase[1] * second + inBase[2] * third + inBase[3] * fourth;
    const higher = inExtrapolation[2] * third + inExtrapolation[3] * fourth + inExtrapolation[4] * differences[4][i];
    this.extrapolation[i] = latest[i] + inExtrapolation[0] * first + inExtrapolation[1] * second + higher;
  }

  /** Updates the divided differences of one quantity with its new value. */
  private pushValue(index: number, value: number): void {
    const { differences, perSpan } = this;
    const first = (value - this.latest[index]) * perSpan[0];
    const second = (first - differences[0][index]) * perSpan[1];
    const third = (second - differences[1][index]) * perSpan[2];
    const fourth = (third - differences[2][index]) * perSpan[3];
    differences[4][index] = (fourth - differences[3][index]) * perSpan[4];
    differences[3][index] = fourth;
    differences[2][index] = third;
    differences[1][index] = second;
    differences[0][index] = first;
    this.latest[index] = value;
  }
}
