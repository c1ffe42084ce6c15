import type { Pausing } from '../integrate/course.ts';
import type { BurnSettings } from '../integrate/settings.ts';
import type { Footprint } from '../integrate/trail.ts';
import { speciesIndexOf } from '../nuclear/packed/packed-network.ts';
import { Adjoint, type Influence } from './adjoint.ts';
import { GroupMatrix } from './group-matrix.ts';
import { GroupNames } from './group-names.ts';
import { NetFlows } from './net-flows.ts';
import { StepProbe } from './step-probe.ts';

/** mol/g. Smaller flows are left out, and so are influences below this share of a species' largest. */
const LEAST_FLOW = 1e-15;
const LEAST_INFLUENCE = 1e-5;

/** By the names of reactions, such as "he4 + c12 -> o16". */
export type ByReaction = Readonly<Record<string, number>>;

export interface Analysis {
  /** mol/g: forward less reverse, over the whole burn. */
  readonly flows: ByReaction;
  /** For each species asked about: d X / d ln rate. */
  readonly influences: Readonly<Record<string, ByReaction>>;
}

/** Goes back along the trail of a burn, and finds which reactions made its result. */
export class FlowAnalyst {
  private readonly settings: BurnSettings;
  private readonly probe: StepProbe;
  private readonly flows: NetFlows;
  private readonly adjoint: Adjoint;
  private readonly names: GroupNames;

  constructor(settings: BurnSettings) {
    this.settings = settings;
    this.probe = new StepProbe(settings);
    const matrix = new GroupMatrix(this.probe.zone);
    this.flows = new NetFlows(this.probe, matrix);
    this.adjoint = new Adjoint(this.probe, matrix);
    this.names = new GroupNames(settings.network);
  }

  /** The network must have the `species`. Influences hold only if the burn's temperature was prescribed.  */
  *analyse(footprints: readonly Footprint[], species: readonly string[] = []): Pausing<Analysis> {
    const { probe, flows, names } = this;
    const { groups } = probe.zone.members;
    const totals = new Float64Array(this.settings.network.groupCount);
    const influences = species.map((name) => this.influenceAtEnd(name));
    for (let i = footprints.length - 1; i > 0; i--) {
      probe.moveTo(footprints[i - 1], footprints[i]);
      flows.find();
      for (let group = 0; group < groups.count; group++) totals[groups.member[group]] += flows.net[group];
      if (influences.length > 0) this.adjoint.stepBack(flows.net, influences);
      yield { share: 1, done: footprints.length - 1 };
    }
    const named = influences.map(({ ofRates }, i) => {
      const least = LEAST_INFLUENCE * ofRates.reduce((most, one) => Math.max(most, Math.abs(one)), 0);
      return [species[i], this.byName(ofRates, least)];
    });
    const directed = totals.map((net, group) => net && net * names.directionOf(group));
    return { flows: this.byName(directed, LEAST_FLOW), influences: Object.fromEntries(named) };
  }

  private influenceAtEnd(name: string): Influence {
    const { network } = this.settings;
    const s = speciesIndexOf(network).get(name) as number;
    const ofAbundances = new Float64Array(network.names.length).fill(network.species.massNumber[s], s, s + 1);
    return { ofAbundances, ofRates: new Float64Array(network.groupCount) };
  }

  private byName(values: Float64Array, least: number): ByReaction {
    const named: Record<string, number> = {};
    for (let group = 0; group < values.length; group++)
      if (Math.abs(values[group]) > least) named[this.names.nameOf(group)] = values[group];
    return named;
  }
}
