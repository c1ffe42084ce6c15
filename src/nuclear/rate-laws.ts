import { MEV_PER_MOLE } from '../constants.ts';
import { T9_PER_MEV } from './detailed-balance.ts';
import type { NetworkData } from './network.ts';
import { meanNeutrinoEnergy } from './neutrino-energy.ts';
import { changeIn, isDecay, isWeak, qValue, type Reaction } from './reaction.ts';
import { PackedWeakTables } from './weak-table.ts';

/** What is fixed about the rate of each reaction of a network, besides its fits. */
export class RateLaws {
  /** The powers of density and of Ye in its coefficient. */
  readonly densityPower: Float64Array;
  readonly electronPower: Float64Array;
  /** 1 unless it is a decay, which goes on in cold matter. */
  readonly isThermal: Uint8Array;
  /** By how much it raises N - Z. That is zero for all but the weak ones. */
  readonly excessChange: Float64Array;
  /** erg/mol that it loses to neutrinos, unless a table says otherwise. */
  readonly neutrinoEnergy: Float64Array;
  /** What Saha's law takes from it. Both are zero unless it is an endothermic strong one. */
  readonly thresholdT9: Float64Array;
  readonly temperaturePower: Float64Array;
  readonly weakTables: PackedWeakTables;

  constructor({ reactions }: NetworkData) {
    const each = (value: (reaction: Reaction, r: number) => number) => new Float64Array(reactions.map(value));
    this.electronPower = each(({ electronCapture }) => Number(electronCapture === true));
    this.densityPower = each(({ reactants }, r) => reactants.length - 1 + this.electronPower[r]);
    this.isThermal = new Uint8Array(reactions.map((reaction) => Number(!isDecay(reaction))));
    this.excessChange = each((reaction) => changeIn(reaction, ({ neutrons, protons }) => neutrons - protons));
    this.neutrinoEnergy = each((reaction) => (isWeak(reaction) ? meanNeutrinoEnergy(reaction) * MEV_PER_MOLE : 0));
    this.thresholdT9 = each((reaction, r) =>
      this.isThermal[r] && this.excessChange[r] === 0 ? Math.max(-qValue(reaction), 0) * T9_PER_MEV : 0,
    );
    this.temperaturePower = each(({ products, reactants }, r) =>
      this.thresholdT9[r] > 0 ? 1.5 * (products.length - reactants.length) : 0,
    );
    this.weakTables = new PackedWeakTables(reactions.map(({ table }) => table));
  }
}
