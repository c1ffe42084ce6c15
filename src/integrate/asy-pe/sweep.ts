import { SmallLu } from '../../math/small-lu.ts';
import { BORDER, NO_LINK, type SweepLayout } from './layout.ts';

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

  /** Folds each heavy total into its later partners and the border, and leaves 1 / (Y (1 + k dt)) in its own place. */
  prepare(borderSize: number): void {
    const { heavyCount, firstLink, nextLink, linkPartner, links, toBorder, fromBorder } = this.layout;
    const cornerAt = toBorder + BORDER * heavyCount;
    const { credited } = this;
    for (let i = 0; i < heavyCount; i++) {
      const response = 1 / credited[i];
      credited[i] = response;
      for (let link = firstLink[i]; link !== NO_LINK; link = nextLink[link]) {
        credited[linkPartner[link]] -= credited[links + 2 * link + 1] * response * credited[links + 2 * link];
      }
    }
    // A light total's column and row pass through the heavy totals, just as a residual does.
    for (let b = 0; b < borderSize; b++) {
      for (let i = 0; i < heavyCount; i++) {
        const column = credited[toBorder + BORDER * i + b] * credited[i];
        const row = credited[fromBorder + BORDER * i + b] * credited[i];
        for (let link = firstLink[i]; link !== NO_LINK; link = nextLink[link]) {
          const partnerAt = BORDER * linkPartner[link] + b;
          credited[toBorder + partnerAt] -= credited[links + 2 * link + 1] * column;
          credited[fromBorder + partnerAt] -= credited[links + 2 * link] * row;
        }
      }
    }
    for (let b = 0; b < borderSize; b++) {
      for (let c = 0; c < borderSize; c++) {
        let returned = 0;
        for (let i = 0, at = 0; i < heavyCount; i++, at += BORDER) {
          returned += credited[fromBorder + at + b] * credited[i] * credited[toBorder + at + c];
        }
        credited[cornerAt + BORDER * b + c] -= returned;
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
    const { heavyCount, firstLink, nextLink, linkPartner, links, fromBorder } = this.layout;
    let border0 = 0;
    let border1 = 0;
    let border2 = 0;
    let border3 = 0;
    for (let i = 0, at = fromBorder; i < heavyCount; i++, at += BORDER) {
      const change = vector[i] * credited[i];
      for (let link = firstLink[i]; link !== NO_LINK; link = nextLink[link]) {
        vector[linkPartner[link]] -= credited[links + 2 * link + 1] * change;
      }
      border0 += credited[at] * change;
      border1 += credited[at + 1] * change;
      border2 += credited[at + 2] * change;
      border3 += credited[at + 3] * change;
    }
    vector[heavyCount] -= border0;
    vector[heavyCount + 1] -= border1;
    vector[heavyCount + 2] -= border2;
    vector[heavyCount + 3] -= border3;
  }

  private sweepDown(vector: Float64Array): void {
    const { credited } = this;
    const { heavyCount, firstLink, nextLink, linkPartner, links, toBorder } = this.layout;
    const border0 = vector[heavyCount];
    const border1 = vector[heavyCount + 1];
    const border2 = vector[heavyCount + 2];
    const border3 = vector[heavyCount + 3];
    for (let i = heavyCount - 1, at = toBorder + BORDER * i; i >= 0; i--, at -= BORDER) {
      let residual = vector[i] - credited[at] * border0 - credited[at + 1] * border1;
      residual -= credited[at + 2] * border2 + credited[at + 3] * border3;
      for (let link = firstLink[i]; link !== NO_LINK; link = nextLink[link]) {
        residual -= credited[links + 2 * link] * vector[linkPartner[link]];
      }
      vector[i] = residual * credited[i];
    }
  }
}
