import type { PackedNetwork } from '../nuclear/packed/packed-network.ts';
import { sidesOf } from '../nuclear/packed/unpack.ts';

/** Names each group by its reaction of the fewest bodies, forward if there is one, as --rate-factor takes it. */
export class GroupNames {
  private readonly network: PackedNetwork;
  private readonly plainest: Int32Array;

  constructor(network: PackedNetwork) {
    const { fluxSlot } = network.reactions;
    const rankOf = (r: number) => 2 * sidesOf(network, r).flat().length + (fluxSlot[r] & 1);
    this.network = network;
    this.plainest = new Int32Array(network.groupCount).fill(-1);
    for (const [r, slot] of fluxSlot.entries()) {
      const rival = this.plainest[slot >> 1];
      if (rival < 0 || rankOf(r) < rankOf(rival)) this.plainest[slot >> 1] = r;
    }
  }

  /** Such as "he4 + c12 -> o16". */
  nameOf(group: number): string {
    const { massNumber, charge } = this.network.species;
    const lightestFirst = (a: number, b: number) => massNumber[a] - massNumber[b] || charge[a] - charge[b];
    return sidesOf(this.network, this.plainest[group])
      .map((side) => side.sort(lightestFirst).map((s) => this.network.names[s]))
      .map((side) => side.join(' + '))
      .join(' -> ');
  }

  /** 1 if the name runs the way that the group does, and else -1. */
  directionOf(group: number): number {
    return 1 - 2 * (this.network.reactions.fluxSlot[this.plainest[group]] & 1);
  }
}

/** The species on either side of such a name. */
export const sidesOfName = (name: string): string[][] => name.split(' -> ').map((side) => side.split(' + '));
