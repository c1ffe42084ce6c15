import type { Zone } from '../zone.ts';
import type { SweepLayout } from './layout.ts';

/**
 * The step's equations for the totals, to first order about the zone's trial state. The unknowns are the changes in ln Y
 * of the primaries, and in ln T. The light primaries and ln T take part in everything, and are called the border.
 */
export class Couplings {
  /** To be set before `assemble`: the change in ln Y that balances the ties with the primaries held; now, and per unit of ln T. */
  readonly restoring: Float64Array;
  readonly restoringByTemperature: Float64Array;

  /** The couplings to the heavy primaries, in the layout's places. */
  toHeavy: Float64Array;
  /**
   * A row of `stride` at each primary species. First its total's couplings to the light primaries; at `excessAt`, by how much
   * the total would still exceed its equation once the ties had been balanced; and after that its coupling to ln T.
   */
  readonly toBorder: Float64Array;
  readonly stride: number;
  readonly excessAt: number;
  /** As wide as the border: 1 in its last place, and 0 in those of the light totals. */
  readonly isLast: Float64Array;

  private readonly zone: Zone;
  private readonly layout: SweepLayout;
  private readonly width: number;
  /** With the same columns as `toBorder`: how ln Y of each species responds. */
  private readonly response: Float64Array;

  constructor(zone: Zone, layout: SweepLayout) {
    const { size } = zone.network;
    const { width } = layout.partition.shares;
    this.restoring = new Float64Array(size);
    this.restoringByTemperature = new Float64Array(size);
    this.toHeavy = new Float64Array(layout.linksAt + 4 * layout.links.count);
    this.stride = width + 2;
    this.toBorder = new Float64Array(this.stride * (size + 1));
    this.excessAt = width - 1;
    this.isLast = new Float64Array(width).fill(1, width - 1);
    this.zone = zone;
    this.layout = layout;
    this.width = width;
    this.response = new Float64Array(this.toBorder.length);
  }

  /** For the equations `total = base + weight * net flux`, at the zone's current fluxes. */
  assemble(base: Float64Array, weight: number): void {
    const { layout, zone } = this;
    const end = layout.linksAt + 2 * layout.links.count;
    if (this.toHeavy.length < end) this.makeRoom(end);
    this.toHeavy.fill(0, 0, end);
    this.addAbundances(base);
    this.addExchanges(weight);
    this.addOtherGroups(weight);
    layout.fromAbundance.addTransposed(zone.trial, 1, this.toHeavy);
    layout.fromFlux.addTransposed(zone.fluxes.oneWay, weight, this.toHeavy);
    this.gather();
  }

  private addAbundances(base: Float64Array): void {
    const { toHeavy, toBorder, response, isLast, stride, width } = this;
    const { home, light } = this.layout.partition.shares;
    for (let s = 0; s < home.length; s++) {
      const abundance = this.zone.trial[s];
      const restoring = this.restoring[s];
      const excess = abundance - base[s];
      const intoBorder = this.layout.borderAt + width * home[s];
      toHeavy[home[s]] += abundance;
      // @simd
      for (let l = 0; l < width; l++) {
        const own = light[width * s + l] + restoring * isLast[l];
        response[stride * s + l] = own;
        toBorder[stride * s + l] = abundance * own + excess * isLast[l];
        toHeavy[intoBorder + l] += abundance * light[width * s + l];
      }
      response[stride * s + width] = this.restoringByTemperature[s];
      toBorder[stride * s + width] = abundance * this.restoringByTemperature[s];
    }
  }

  /** It also adds to the last place of each row of the border, which is the energy's and is set later. */
  private addExchanges(weight: number): void {
    const { toHeavy, toBorder, response, isLast, stride, width } = this;
    const { placeOfExchange, borderAt, partition } = this.layout;
    const { active, exchangeCount, shares } = partition;
    const { exchanges } = this.zone.groups;
    const { oneWay, byTemperature } = this.zone.fluxes;
    const { selfHeating } = this.zone;
    for (let i = 0; i < exchangeCount; i++) {
      const group = active[i];
      const forward = weight * oneWay[2 * group];
      const reverse = weight * oneWay[2 * group + 1];
      const drained = shares.home[exchanges.heavyIn[group]];
      const filled = shares.home[exchanges.heavyOut[group]];
      const heavyIn = stride * exchanges.heavyIn[group];
      const heavyOut = stride * exchanges.heavyOut[group];
      const lightIn = stride * exchanges.lightIn[group];
      const lightOut = stride * exchanges.lightOut[group];
      // @simd
      for (let l = 0; l < width; l++) {
        const used = response[heavyIn + l] + response[lightIn + l];
        const made = response[heavyOut + l] + response[lightOut + l];
        const net = forward * used - reverse * made + (forward - reverse) * isLast[l];
        toBorder[heavyIn + l] += net;
        toBorder[lightIn + l] += net;
        toBorder[heavyOut + l] -= net;
        toBorder[lightOut + l] -= net;
        toHeavy[borderAt + width * drained + l] -= forward * (made - used);
        toHeavy[borderAt + width * filled + l] += reverse * (made - used);
      }
      if (selfHeating) {
        const used = response[heavyIn + width] + response[lightIn + width];
        const made = response[heavyOut + width] + response[lightOut + width];
        const net =
          forward * used - reverse * made + weight * (byTemperature[2 * group] - byTemperature[2 * group + 1]);
        toBorder[heavyIn + width] += net;
        toBorder[lightIn + width] += net;
        toBorder[heavyOut + width] -= net;
        toBorder[lightOut + width] -= net;
      }
      if (drained === filled) continue;
      toHeavy[drained] += forward;
      toHeavy[filled] += reverse;
      toHeavy[placeOfExchange[i]] -= reverse;
      toHeavy[placeOfExchange[i] ^ 1] -= forward;
    }
  }

  private addOtherGroups(weight: number): void {
    const { active, exchangeCount, activeCount } = this.layout.partition;
    const { oneWay, byTemperature } = this.zone.fluxes;
    for (let i = exchangeCount; i < activeCount; i++) {
      const group = active[i];
      const net = oneWay[2 * group] - oneWay[2 * group + 1];
      // @simd
      for (let l = 0; l < this.width; l++) this.addGroup(group, l, net * this.isLast[l], weight);
      if (this.zone.selfHeating)
        this.addGroup(group, this.width, byTemperature[2 * group] - byTemperature[2 * group + 1], weight);
    }
  }

  /** To one column of `toBorder`. `direct` is how the net flux responds while the abundances do not. */
  private addGroup(group: number, place: number, direct: number, weight: number): void {
    const { toBorder, response, stride } = this;
    const { vectors, consumingSlot } = this.zone.groups;
    const { start, column, value } = vectors;
    let net = direct;
    for (let e = start[group]; e < start[group + 1]; e++)
      net -= value[e] * response[stride * column[e] + place] * this.zone.fluxes.oneWay[consumingSlot[e]];
    for (let e = start[group]; e < start[group + 1]; e++)
      toBorder[stride * column[e] + place] -= value[e] * weight * net;
  }

  /** From the species' rows to the totals'. */
  private gather(): void {
    const { toBorder, stride, width } = this;
    const { ties, eliminated } = this.layout.partition.basis;
    const { row, column, value, size } = ties;
    for (let e = 0; e < size; e++) {
      const from = stride * eliminated[row[e]];
      const to = stride * column[e];
      const times = value[e];
      // @simd
      for (let l = 0; l < width; l++) toBorder[to + l] += times * toBorder[from + l];
      toBorder[to + width] += times * toBorder[from + width];
    }
  }

  /** @host */
  private makeRoom(length: number): void {
    this.toHeavy = new Float64Array(2 * length);
  }
}
