import { MEV_PER_MOLE } from '../constants.ts';
import type { Matter } from '../eos/eos.ts';
import type { CubicTable } from '../math/cubic-table.ts';
import { fastExp } from '../math/fast-exp.ts';
import { T9_PER_MEV } from './detailed-balance.ts';
import { COLDEST_FIT, HOTTEST_FIT, tabulateFits } from './fit-table.ts';
import type { Network } from './network.ts';
import { meanNeutrinoEnergy } from './neutrino-energy.ts';
import { isDecay, isWeak, qValue } from './reaction.ts';
import type { Screening } from './screening/screening.ts';
import { WeakGridPoint, type WeakTable } from './weak-table.ts';

/** The rate coefficient of every reaction of a network, at one state. */
export class Rates {
  /** Times the product of the reactants' abundances, this is reactions per nucleon per second. */
  readonly coefficient: Float64Array;
  /** d ln(coefficient) / d ln T. Left at zero for tabulated weak rates, which are never stiff in temperature. */
  readonly slope: Float64Array;
  /** erg/mol that each reaction loses to neutrinos. */
  readonly neutrinoEnergy: Float64Array;
  readonly weakReactions: Int32Array;

  private readonly fits: CubicTable;
  private readonly screening: Screening;
  private readonly densityPower: Float64Array;
  private readonly electronCaptures: Int32Array;
  private readonly thermalReactions: Int32Array;
  private readonly endothermic: readonly { reaction: number; thresholdT9: number; temperaturePower: number }[];
  private readonly tabulated: readonly { reaction: number; table: WeakTable }[];
  private readonly gridPoint = new WeakGridPoint();

  constructor(network: Network, screening: Screening) {
    const { reactions } = network;
    const all = Int32Array.from(reactions.keys());
    this.coefficient = new Float64Array(reactions.length);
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
    this.endothermic = reactions.flatMap((reaction, r) => {
      if (isWeak(reaction) || isDecay(reaction) || qValue(reaction) >= 0) return [];
      const temperaturePower = 1.5 * (reaction.products.length - reaction.reactants.length);
      return [{ reaction: r, thresholdT9: -qValue(reaction) * T9_PER_MEV, temperaturePower }];
    });
    this.tabulated = reactions.flatMap(({ table }, reaction) => (table ? [{ reaction, table }] : []));
  }

  update(matter: Matter, abundances: Float64Array): void {
    this.screening.update(matter, abundances);
    this.evaluateFits(matter);
    if (matter.temperature > HOTTEST_FIT) this.extendAboveFits(matter);
    if (matter.temperature < COLDEST_FIT) this.freeze();
    if (this.weakReactions.length > 0) this.evaluateWeakRates(matter);
  }

  /** Follows a small relative change in temperature along the slopes, which is far cheaper than `update`. */
  readonly nudge = (heating: number): void => {
    const { coefficient, slope } = this;
    const lnHeating = heating * (1 - heating / 2);
    for (let r = 0; r < coefficient.length && heating !== 0; r++) {
      const x = slope[r] * lnHeating;
      coefficient[r] *= 1 + x * (1 + x / 2);
    }
  };

  private readonly evaluateFits = ({ temperature, density }: Matter): void => {
    this.fits.locate(Math.log(temperature));
    const { coefficients: c, offset: x } = this.fits;
    const { exponent: screening, slope: screeningSlope } = this.screening;
    const { coefficient, slope, densityPower } = this;
    const lnDensity = Math.log(density);
    for (let r = 0, at = 0; r < coefficient.length; r++, at += 4) {
      const linear = c[at + 1];
      const quadratic = c[at + 2];
      const cubic = c[at + 3] * x;
      const lnFit = c[at] + x * (linear + x * (quadratic + cubic));
      coefficient[r] = fastExp(lnFit + densityPower[r] * lnDensity + screening[r]);
      slope[r] = linear + x * (2 * quadratic + 3 * cubic) + screeningSlope[r];
    }
  };

  /** Exothermic rates stay at their last fitted value and their reverses follow Saha's law, so equilibria stay true. */
  private extendAboveFits({ temperature }: Matter): void {
    const t9 = temperature / 1e9;
    const lnExcess = Math.log(temperature / HOTTEST_FIT);
    this.slope.set(this.screening.slope);
    for (let i = 0; i < this.endothermic.length; i++) {
      const { reaction, thresholdT9, temperaturePower } = this.endothermic[i];
      this.coefficient[reaction] *= fastExp(thresholdT9 * (1e9 / HOTTEST_FIT - 1 / t9) + temperaturePower * lnExcess);
      this.slope[reaction] += thresholdT9 / t9 + temperaturePower;
    }
  }

  private freeze(): void {
    this.slope.fill(0);
    for (let i = 0; i < this.thermalReactions.length; i++) this.coefficient[this.thermalReactions[i]] = 0;
  }

  private readonly evaluateWeakRates = ({ temperature, density, electronFraction }: Matter): void => {
    const electronDensity = density * electronFraction;
    for (let i = 0; i < this.electronCaptures.length; i++) {
      this.coefficient[this.electronCaptures[i]] *= electronDensity;
    }
    this.gridPoint.moveTo(temperature / 1e9, Math.log10(electronDensity));
    for (let i = 0; i < this.tabulated.length; i++) {
      const { reaction, table } = this.tabulated[i];
      const logRate = this.gridPoint.interpolate(table.logRate);
      const logMeanEnergy = this.gridPoint.interpolate(table.logLoss) - logRate;
      this.coefficient[reaction] = fastExp(Math.LN10 * logRate);
      this.neutrinoEnergy[reaction] = fastExp(Math.LN10 * logMeanEnergy) * MEV_PER_MOLE;
    }
  };
}
