import { StellarEos } from '../eos/stellar.ts';
import { LiveSet } from '../integrate/live/live-set.ts';
import type { BurnSettings } from '../integrate/settings.ts';
import type { Footprint } from '../integrate/trail.ts';
import { LEAST_ABUNDANCE, Zone } from '../integrate/zone.ts';
import { ZoneState } from '../integrate/zone-state.ts';
import { Network } from '../nuclear/network.ts';

/** Evaluates the fluxes half way through a step that has been taken, in a zone of its own. */
export class StepProbe {
  /** It has the species and the groups of that step, and its trial abundances are their means. */
  readonly zone: Zone;
  /** What the step did to each abundance. */
  readonly change: Float64Array;
  /** s */
  step = 0;

  private readonly whole: Network;
  private readonly live: LiveSet;
  private groups: Int32Array | undefined;

  constructor(settings: BurnSettings) {
    const whole = new ZoneState(new Network(settings.network), new StellarEos(settings));
    this.whole = whole.network;
    this.live = new LiveSet(whole.network);
    this.zone = new Zone(settings, whole.eos, { whole, members: this.live });
    this.change = new Float64Array(whole.network.size);
  }

  moveTo(before: Footprint, after: Footprint): void {
    const { zone, change } = this;
    this.arrange(after.groups ?? this.groupsAmong([...before.species, ...after.species]));
    zone.trial.fill(LEAST_ABUNDANCE, 0, zone.network.size);
    change.fill(0, 0, zone.network.size);
    this.add(before, -1, after.midway ? 0.5 : 0);
    this.add(after, 1, after.midway ? 0.5 : 1);
    const { temperature, density } = after.midway ?? after;
    Object.assign(zone.matter, { temperature, density });
    zone.evaluate();
    this.step = after.step;
  }

  private add({ species, abundances }: Footprint, sign: number, share: number): void {
    const { placeOf } = this.live.species;
    for (let i = 0; i < species.length; i++) {
      const s = placeOf[species[i]];
      if (s < 0) continue;
      this.change[s] += sign * abundances[i];
      this.zone.trial[s] += share * abundances[i];
    }
  }

  private arrange(groups: Int32Array): void {
    if (groups === this.groups) return;
    this.groups = groups;
    for (const group of groups) this.live.wantGroup(group);
    this.live.change();
    this.zone.network.restrict(this.whole, this.live.species);
    this.zone.arrange();
  }

  private groupsAmong(present: readonly number[]): Int32Array {
    const { start, species, nucleons } = this.whole.groups;
    const isPresent = new Uint8Array(this.whole.size);
    for (const s of present) isPresent[s] = 1;
    const isInside = (group: number) => species.subarray(start[group], start[group + 1]).every((s) => isPresent[s]);
    return Int32Array.from(nucleons.keys()).filter(isInside);
  }
}
