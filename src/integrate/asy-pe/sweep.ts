import type { Shares } from '../../equilibrium/shares.ts';
import { SmallLu } from '../../math/small-lu.ts';
import type { Couplings } from './couplings.ts';
import type { SweepLayout } from './layout.ts';

/**
 * The asymptotic update of all totals, once up the mass range and once down, each time with the values already updated.
 *
 * Alone, a total would change by its residual over (1 + k dt), where k is its destruction rate. Here k leaves out what
 * a lighter partner hands straight back, which is what lets two tightly coupled totals move as one. Couplings between
 * third parties are never formed, so the cost is linear in the links; what that misses is left to the next sweep.
 * The light totals and ln T take part in everything, and are solved together as a border of at most four unknowns.
 *
 * Vectors hold the heavy totals, then the border: the light totals, zeros if there are places to spare, and ln T.
 */
export class Sweep {
  /** Going into `prepare` if the zone heats itself: d(energy equation) / d ln Y, at each primary species, and by ln T. */
  readonly energyByAbundance: Float64Array;
  energyByTemperature = 0;

  private readonly layout: SweepLayout;
  private readonly shares: Shares;
  private readonly couplings: Couplings;
  private readonly corner: SmallLu;
  /** One row a place of a vector: its couplings to the border. The border's own rows are the corner. */
  private readonly toBorder: Float64Array;
  /** For each heavy total: what its partners hand straight back, and one over its own coupling less that. */
  private readonly credit: Float64Array;
  private readonly ease: Float64Array;
  /** For each heavy total: its change in the last sweep before those of its partners were known. */
  private readonly ownChange: Float64Array;

  constructor(layout: SweepLayout, couplings: Couplings) {
    const { shares } = layout.partition;
    const species = shares.home.length;
    this.energyByAbundance = new Float64Array(species);
    this.layout = layout;
    this.shares = shares;
    this.couplings = couplings;
    this.corner = new SmallLu(shares.width);
    this.toBorder = new Float64Array(shares.width * (species + shares.width));
    this.credit = new Float64Array(species);
    this.ease = new Float64Array(species);
    this.ownChange = new Float64Array(species);
  }

  /** From freshly assembled couplings, of which it overwrites those to the heavy primaries. */
  prepare(isHeating: boolean): void {
    const { heavyCount, totalCount, width } = this.shares;
    this.fillBorder(isHeating);
    this.foldLinks();
    this.foldIntoCorner();
    this.corner.factor(this.toBorder, width * heavyCount, isHeating ? width : totalCount - heavyCount);
  }

  /** Replaces the residual of each total by the change in ln Y of its primary that removes it. */
  apply(vector: Float64Array): void {
    this.sweepUp(vector);
    this.corner.solve(vector, this.shares.heavyCount);
    this.sweepDown(vector);
  }

  /**
   * Adds to each heavy total by how much the last sweep's `change` overshoots the residual that it was to remove. That is
   * the work of the couplings between third parties alone, so the border has none.
   */
  addOvershoot(change: Float64Array, out: Float64Array): void {
    const { credit, ownChange } = this;
    const { toHeavy } = this.couplings;
    const { count, owner, partner } = this.layout.links;
    // @simd
    for (let i = 0; i < this.shares.heavyCount; i++) {
      out[i] += credit[i] * change[i];
      ownChange[i] = (ownChange[i] - change[i]) * (toHeavy[i] - credit[i]);
    }
    for (let link = 0; link < count; link++)
      out[partner[link]] -= toHeavy[this.layout.linksAt + 2 * link + 1] * ownChange[owner[link]];
  }

  private fillBorder(isHeating: boolean): void {
    const { toBorder, energyByAbundance } = this;
    const { primary, heavyCount, totalCount, width } = this.shares;
    const { toHeavy, toBorder: bySpecies, stride, isLast } = this.couplings;
    for (let i = 0; i < totalCount; i++) {
      const at = stride * primary[i];
      const byTemperature = bySpecies[at + width];
      // @simd
      for (let l = 0; l < width; l++) toBorder[width * i + l] = isLast[l] > 0 ? byTemperature : bySpecies[at + l];
    }
    for (let i = 0; i < heavyCount; i++) {
      const at = this.layout.borderAt + width * i;
      const energy = isHeating ? energyByAbundance[primary[i]] : 0;
      // @simd
      for (let l = 0; l < width; l++) toHeavy[at + l] = isLast[l] > 0 ? energy : toHeavy[at + l];
    }
    if (!isHeating) return;
    const energyRow = width * (heavyCount + width - 1);
    toBorder.fill(0, width * totalCount, energyRow + width);
    for (let i = heavyCount; i < totalCount; i++)
      toBorder[energyRow + (i - heavyCount)] = energyByAbundance[primary[i]];
    for (let i = totalCount; i < heavyCount + width - 1; i++) toBorder[width * i + (i - heavyCount)] = 1;
    toBorder[energyRow + (width - 1)] = this.energyByTemperature;
  }

  /** Folds each heavy total into its partners, and scales each link by its owner's ease, so that the sweeps need not. */
  private foldLinks(): void {
    const { toBorder, credit, ease } = this;
    const { toHeavy } = this.couplings;
    const { heavyCount, width } = this.shares;
    const { links, linksAt, borderAt } = this.layout;
    const { count, byOwner, owner: ownerOf, partner: partnerOf } = links;
    credit.fill(0, 0, heavyCount);
    let credited = 0;
    for (let k = 0, last = -1; k < count; k++) {
      const link = byOwner[k];
      const owner = ownerOf[link];
      const partner = partnerOf[link];
      const own = toHeavy[owner] - (owner === last ? credited : credit[owner]);
      const forward = toHeavy[linksAt + 2 * link + 1] / own;
      const backward = toHeavy[linksAt + 2 * link] / own;
      credited = credit[partner] + forward * toHeavy[linksAt + 2 * link];
      credit[partner] = credited;
      last = partner;
      toHeavy[linksAt + 2 * link] = backward;
      toHeavy[linksAt + 2 * link + 1] = forward;
      // A light total's column and row pass through the heavy totals, just as a residual does.
      // @simd
      for (let l = 0; l < width; l++) {
        toBorder[width * partner + l] -= forward * toBorder[width * owner + l];
        toHeavy[borderAt + width * partner + l] -= backward * toHeavy[borderAt + width * owner + l];
      }
    }
    // @simd
    for (let i = 0; i < heavyCount; i++) ease[i] = 1 / (toHeavy[i] - credit[i]);
  }

  private foldIntoCorner(): void {
    const { toBorder, ease } = this;
    const { toHeavy } = this.couplings;
    const { heavyCount, width } = this.shares;
    for (let row = 0; row < width; row++) {
      // @simd
      for (let l = 0; l < width; l++) {
        let sum = toBorder[width * (heavyCount + row) + l];
        for (let i = 0; i < heavyCount; i++)
          sum -= toHeavy[this.layout.borderAt + width * i + row] * ease[i] * toBorder[width * i + l];
        toBorder[width * (heavyCount + row) + l] = sum;
      }
    }
  }

  private sweepUp(vector: Float64Array): void {
    const { toHeavy } = this.couplings;
    const { heavyCount, width } = this.shares;
    const { links, linksAt, borderAt } = this.layout;
    const { count, byOwner, owner, partner } = links;
    // Along a chain each link needs the result of the last, which is quicker kept than stored and loaded again.
    let value = 0;
    for (let k = 0, last = -1; k < count; k++) {
      const link = byOwner[k];
      if (owner[link] !== last) value = vector[owner[link]];
      last = partner[link];
      value = vector[last] - toHeavy[linksAt + 2 * link + 1] * value;
      vector[last] = value;
    }
    // @simd
    for (let l = 0; l < width; l++) {
      let sum = vector[heavyCount + l];
      for (let i = 0; i < heavyCount; i++) sum -= toHeavy[borderAt + width * i + l] * (vector[i] * this.ease[i]);
      vector[heavyCount + l] = sum;
    }
  }

  private sweepDown(vector: Float64Array): void {
    const { toBorder } = this;
    const { toHeavy } = this.couplings;
    const { heavyCount, width } = this.shares;
    const { links, linksAt } = this.layout;
    const { count, byPartner, owner, partner } = links;
    const border0 = vector[heavyCount];
    const border1 = vector[heavyCount + 1];
    const border2 = width > 2 ? vector[heavyCount + 2] : 0;
    const border3 = width > 2 ? vector[heavyCount + 3] : 0;
    for (let i = 0, at = 0; i < heavyCount; i++, at += width) {
      let left = vector[i] - (toBorder[at] * border0 + toBorder[at + 1] * border1);
      if (width > 2) left -= toBorder[at + 2] * border2 + toBorder[at + 3] * border3;
      vector[i] = this.ownChange[i] = left * this.ease[i];
    }
    let value = 0;
    for (let k = count - 1, last = -1; k >= 0; k--) {
      const link = byPartner[k];
      if (partner[link] !== last) value = vector[partner[link]];
      last = owner[link];
      value = vector[last] - toHeavy[linksAt + 2 * link] * value;
      vector[last] = value;
    }
  }
}
