import { SmallLu } from '../../math/small-lu.ts';
import { BORDER, type SweepLayout } from './layout.ts';

/**
 * The asymptotic update of all totals, once up the mass range and once down, each time with the values already updated.
 *
 * Alone, a total would change by its residual over (1 + k dt), where k is its destruction rate. Here k leaves out what
 * a lighter partner hands straight back, which is what lets two tightly coupled totals move as one. Couplings between
 * third parties are never formed, so the cost is linear in the links; what that misses is left to the next sweep.
 * The light totals and ln T take part in everything, and are solved together as a border of at most four unknowns.
 *
 * Vectors hold the heavy totals, then the BORDER places: the light totals, ln T if the zone heats itself, and zeros.
 */
export class Sweep {
  /** To be filled with the couplings, in the layout's places, before `prepare`. */
  credited: Float64Array;

  private readonly layout: SweepLayout;
  private readonly corner = new SmallLu(BORDER);

  constructor(layout: SweepLayout, room: number) {
    this.credited = new Float64Array(room);
    this.layout = layout;
  }

  /**
   * Folds each heavy total into its later partners and the border. It leaves 1 / (Y (1 + k dt)) in each one's own place,
   * and scales by that what the total gives to its partners, so that the sweeps need not.
   */
  prepare(borderSize: number): void {
    const { heavyCount, linkCount, linkOrder, linkOwner, linkPartner, links, toBorder, fromBorder } = this.layout;
    const cornerAt = toBorder + BORDER * heavyCount;
    const { credited } = this;
    for (let k = 0; k < linkCount; k++) {
      const link = linkOrder[k];
      const owner = linkOwner[link];
      const partner = linkPartner[link];
      const response = 1 / credited[owner];
      const backward = credited[links + 2 * link] * response;
      const forward = credited[links + 2 * link + 1] * response;
      credited[partner] -= forward * credited[links + 2 * link];
      credited[links + 2 * link] = backward;
      credited[links + 2 * link + 1] = forward;
      // A light total's column and row pass through the heavy totals, just as a residual does.
      // @simd
      for (let b = 0; b < BORDER; b++) {
        credited[toBorder + BORDER * partner + b] -= forward * credited[toBorder + BORDER * owner + b];
        credited[fromBorder + BORDER * partner + b] -= backward * credited[fromBorder + BORDER * owner + b];
      }
    }
    // @simd
    for (let i = 0; i < heavyCount; i++) credited[i] = 1 / credited[i];
    for (let b = 0; b < borderSize; b++) {
      for (let i = 0, at = 0; i < heavyCount; i++, at += BORDER) {
        const share = credited[fromBorder + at + b] * credited[i];
        // @simd
        for (let c = 0; c < BORDER; c++) credited[cornerAt + BORDER * b + c] -= share * credited[toBorder + at + c];
      }
    }
    this.corner.factor(credited, cornerAt, borderSize);
  }

  /** Replaces the residual of each total by the change in ln Y of its primary that removes it. */
  apply(vector: Float64Array): void {
    this.sweepUp(vector);
    this.corner.solve(vector, this.layout.heavyCount);
    this.sweepDown(vector);
  }

  private sweepUp(vector: Float64Array): void {
    const { credited } = this;
    const { heavyCount, linkCount, linkOrder, linkOwner, linkPartner, links, fromBorder } = this.layout;
    for (let k = 0; k < linkCount; k++) {
      const link = linkOrder[k];
      vector[linkPartner[link]] -= credited[links + 2 * link + 1] * vector[linkOwner[link]];
    }
    let border0 = vector[heavyCount];
    let border1 = vector[heavyCount + 1];
    let border2 = vector[heavyCount + 2];
    let border3 = vector[heavyCount + 3];
    for (let i = 0, at = fromBorder; i < heavyCount; i++, at += BORDER) {
      const change = vector[i] * credited[i];
      border0 -= credited[at] * change;
      border1 -= credited[at + 1] * change;
      border2 -= credited[at + 2] * change;
      border3 -= credited[at + 3] * change;
    }
    vector[heavyCount] = border0;
    vector[heavyCount + 1] = border1;
    vector[heavyCount + 2] = border2;
    vector[heavyCount + 3] = border3;
  }

  private sweepDown(vector: Float64Array): void {
    const { credited } = this;
    const { heavyCount, linkCount, linkOrder, linkOwner, linkPartner, links, toBorder } = this.layout;
    const border0 = vector[heavyCount];
    const border1 = vector[heavyCount + 1];
    const border2 = vector[heavyCount + 2];
    const border3 = vector[heavyCount + 3];
    for (let i = 0, at = toBorder; i < heavyCount; i++, at += BORDER) {
      const fromBorder =
        credited[at] * border0 + credited[at + 1] * border1 + (credited[at + 2] * border2 + credited[at + 3] * border3);
      vector[i] = (vector[i] - fromBorder) * credited[i];
    }
    for (let k = linkCount - 1; k >= 0; k--) {
      const link = linkOrder[k];
      vector[linkOwner[link]] -= credited[links + 2 * link] * vector[linkPartner[link]];
    }
  }
}
