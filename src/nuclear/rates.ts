import { MEV_PER_MOLE } from '../constants.ts';
import type { Matter } from '../eos/eos.ts';
import type { CubicTable } from '../math/cubic-table.ts';
import { fastExp } from '../math/fast-exp.ts';
import { fastLog } from '../math/fast-log.ts';
import { T9_PER_MEV } from './detailed-balance.ts';
import { COLDEST_FIT, HOTTEST_FIT, tabulateFits } from './fit-table.ts';
import type { Network } from './network.ts';
import { meanNeutrinoEnergy } from './neutrino-energy.ts';
import { isDecay, isWeak, qValue, type Reaction } from './reaction.ts';
import { NoScreening, type Screening } from './screening/screening.ts';
import { TabulatedRates } from './weak-table.ts';

/** The rate coefficient of every reaction of a network, at one state. */
export class Rates {
  /** Times the product of the reactants' abundances, this is reactions per nucleon per second. */
  readonly coefficient: ArrayLike<number>;
  /** d ln(coefficient) / d ln T. Left at zero for tabulated weak rates, which are never stiff in temperature. */
  readonly slope: Float64Array;
  /** erg/mol that each reaction loses to neutrinos. */
  readonly neutrinoEnergy: Float64Array;
  readonly weakReactions: Int32Array;

  /** The same array as `coefficient`. Only this class writes to it, so it knows when they are out of date. */
  private readonly values: Float64Array;
  private readonly fits: CubicTable;
  private readonly screening: Screening;
  private readonly densityPower: Float64Array;
  private readonly electronCaptures: Int32Array;
  private readonly thermalReactions: Int32Array;
  /** For each reaction, what Saha's law takes from it. Both are zero unless it is an endothermic strong one. */
  private readonly thresholdT9: Float64Array;
  private readonly temperaturePower: Float64Array;
  private readonly tabulated: TabulatedRates;
  /** Without screening and weak rates, the coefficients hold for as long as temperature and density do. */
  private readonly dependsOnComposition: boolean;
  private temperature = Number.NaN;
  private density = Number.NaN;

  constructor(network: Network, screening: Screening) {
    const { reactions } = network;
    const all = Int32Array.from(reactions.keys());
    this.values = new Float64Array(reactions.length);
    this.coefficient = this.values;
    this.slope = new Float64Array(reactions.length);
    this.neutrinoEnergy = Float64Array.from(reactions, (reaction) =>
      isWeak(reaction) ? meanNeutrinoEnergy(reaction) * MEV_PER_MOLE : 0,
    );
    this.weakReactions = all.filter((r) => isWeak(reactions[r]));
    this.fits = tabulateFits(network);
    this.screening = screening;
    this.densityPower = Float64Array.from(reactions, ({ reactants }) => reactants.length - 1);
    this.electronCaptures = all.filter((r) => reactions[r].electronCapture === true);
    this.thermalReactions = all.filter((r) => !isDecay(reactions[r]));
    const ifEndothermic = (value: (reaction: Reaction) => number) =>
      Float64Array.from(reactions, (reaction) =>
        isWeak(reaction) || isDecay(reaction) || qValue(reaction) >= 0 ? 0 : value(reaction),
      );
    this.thresholdT9 = ifEndothermic((reaction) => -qValue(reaction) * T9_PER_MEV);
    this.temperaturePower = ifEndothermic(({ products, reactants }) => 1.5 * (products.length - reactants.length));
    this.tabulated = new TabulatedRates(reactions.map(({ table }) => table));
    this.dependsOnComposition = this.weakReactions.length > 0 || !(screening instanceof NoScreening);
  }

  update(matter: Matter, abundances: Float64Array): void {
    if (!this.dependsOnComposition && matter.temperature === this.temperature && matter.density === this.density)
      return;
    this.temperature = matter.temperature;
    this.density = matter.density;
    this.screening.update(matter, abundances);
    this.evaluateFits(matter);
    if (matter.temperature > HOTTEST_FIT) this.extendAboveFits(matter);
    if (matter.temperature < COLDEST_FIT) this.freeze();
    if (this.weakReactions.length > 0) this.evaluateWeakRates(matter);
  }

  /** Follows a small relative change in temperature along the slopes, which is far cheaper than `update`. */
  extrapolate(heating: number): void {
    const { values, slope } = this;
    if (heating === 0) return;
    this.invalidate();
    const lnHeating = heating * (1 - heating / 2);
    // @simd
    for (let r = 0; r < values.length; r++) {
      const x = slope[r] * lnHeating;
      values[r] *= 1 + x * (1 + x * 0.5);
    }
  }

  /** Multiplies each coefficient by its own factor, until the next `update`. */
  scale(factors: Float64Array): void {
    const { values } = this;
    this.invalidate();
    // @simd
    for (let r = 0; r < values.length; r++) values[r] *= factors[r];
  }

  /** Replaces each coefficient by its rate of change since `interval` seconds earlier, until the next `update`. */
  differenceFrom(earlier: Float64Array, interval: number): void {
    const { values } = this;
    this.invalidate();
    // @simd
    for (let r = 0; r < values.length; r++) values[r] = (values[r] - earlier[r]) / interval;
  }

  /** The coefficients no longer belong to the last state, so the next `update` must evaluate them even at that state. */
  private invalidate(): void {
    this.temperature = Number.NaN;
  }

  private evaluateFits({ temperature, density }: Matter): void {
    const { values, slope, densityPower, fits, screening } = this;
    fits.evaluate(fastLog(temperature));
    const lnDensity = fastLog(density);
    // @simd
    for (let r = 0; r < values.length; r++) {
      values[r] = fastExp(fits.value[r] + densityPower[r] * lnDensity + screening.exponent[r]);
      slope[r] = fits.slope[r] + screening.slope[r];
    }
  }

  /** Exothermic rates stay at their last fitted value and their reverses follow Saha's law, so equilibria stay true. */
  private extendAboveFits({ temperature }: Matter): void {
    const { values, slope, thresholdT9, temperaturePower } = this;
    const perT9 = 1e9 / temperature;
    const lnExcess = fastLog(temperature / HOTTEST_FIT);
    for (let r = 0; r < values.length; r++) {
      values[r] *= fastExp(thresholdT9[r] * (1e9 / HOTTEST_FIT - perT9) + temperaturePower[r] * lnExcess);
      slope[r] = this.screening.slope[r] + thresholdT9[r] * perT9 + temperaturePower[r];
    }
  }

  private freeze(): void {
    this.slope.fill(0);
    for (let i = 0; i < this.thermalReactions.length; i++) this.values[this.thermalReactions[i]] = 0;
  }

  private evaluateWeakRates({ temperature, density, electronFraction }: Matter): void {
    const electronDensity = density * electronFraction;
    for (let i = 0; i < this.electronCaptures.length; i++) {
      this.values[this.electronCaptures[i]] *= electronDensity;
    }
    this.tabulated.evaluate(temperature / 1e9, electronDensity, this.values, this.neutrinoEnergy);
  }
}
