import { Matter } from '../eos/eos.ts';
import type { Subset } from '../math/subset.ts';
import type { ZoneBurner } from './burner.ts';
import type { Conditions } from './history.ts';
import { METHODS } from './methods.ts';

/** The explicit methods take millions of steps, so of theirs one is kept only if it ends this factor later than the last. */
const LEAST_ADVANCE = 1.002;
/** A rarer species is left out of a composition that no step has given. */
const LEAST_PRESENT = 1e-20;

/** The state after a step. Species and groups have the numbers of the whole network. */
export interface Footprint extends Conditions {
  /** s, on the history's own clock. That may be too coarse to show the step. */
  readonly time: number;
  readonly step: number;
  readonly species: Int32Array;
  readonly abundances: Float64Array;
  /** Half way through the step. Undefined if the state was reached at once, and so stands for all of it. */
  readonly midway: Conditions | undefined;
  /** Undefined if the step was taken in NSE, and not by the network. */
  readonly groups?: Int32Array;
}

/** The states through which a burn passes. The burn is the same with or without it. */
export class Trail {
  /** The first is the start. */
  readonly footprints: Footprint[] = [];

  private readonly burner: ZoneBurner;
  private readonly leastAdvance: number;
  private readonly midway = new Matter();
  /** Of the stretch that the network is burning: its start, and the times since then of its footprints. */
  private origin = 0;
  private elapsed: number[] = [];

  constructor(burner: ZoneBurner) {
    const { method, onePass } = burner.settings;
    this.burner = burner;
    this.leastAdvance = onePass || METHODS[method].family === 'explicit' ? LEAST_ADVANCE : 1;
    burner.watch(() => this.observe());
  }

  /** Forgets all that came before. */
  startFrom(time: number, conditions: Conditions, massFractions: Float64Array): void {
    this.footprints.length = 0;
    this.addComposition(time, conditions, massFractions);
  }

  /** For a state that was reached without the network. */
  addComposition(
    time: number,
    { temperature, density }: Conditions,
    massFractions: Float64Array,
    midway?: Conditions,
  ): void {
    const { massNumber } = this.burner.settings.network.species;
    const species = Int32Array.from(massFractions.keys()).filter((s) => massFractions[s] > LEAST_PRESENT);
    const abundances = Float64Array.from(species, (s) => massFractions[s] / massNumber[s]);
    const step = time - (this.footprints.at(-1)?.time ?? time);
    this.footprints.push({ time, step, temperature, density, species, abundances, midway });
    this.beginStretch(time);
  }

  /** Call before each burn of the network, whose own clock starts at zero. */
  beginStretch(time: number): void {
    this.origin = time;
    this.elapsed = [];
  }

  private observe(): void {
    const { footprints, elapsed, midway } = this;
    const { time, step, endTime, matter, history, members, abundances } = this.burner.stepper.zone;
    // A burn that is done again leaves its last course alone.
    while (elapsed.length > 0 && elapsed[elapsed.length - 1] > time - step / 2) {
      elapsed.pop();
      footprints.pop();
    }
    const [last, before] = [footprints[footprints.length - 1], elapsed.at(-1) ?? 0];
    if (time < this.leastAdvance * before && time < endTime) return;
    const { temperature, density } = matter;
    midway.temperature = (last.temperature + temperature) / 2;
    midway.density = density;
    history.apply(time - step / 2, midway);
    elapsed.push(time);
    footprints.push({
      time: this.origin + time,
      step: time - before,
      temperature,
      density,
      species: listOf(members.species, last.species),
      abundances: abundances.slice(0, members.species.count),
      groups: listOf(members.groups, last.groups),
      midway: { temperature: midway.temperature, density: midway.density },
    });
  }
}

/** The live set seldom changes, so footprints share their lists. */
function listOf({ member, count }: Subset, last: Int32Array | undefined): Int32Array {
  return last?.length === count && last.every((one, i) => one === member[i]) ? last : member.slice(0, count);
}
