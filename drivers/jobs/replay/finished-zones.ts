import { spreadOut, type TracerConditions } from '../../../zones/replay/protocol.ts';
import type { ReplayedZone } from '../../results/types.ts';
import { bySpecies, listedSpecies } from '../../results/wording.ts';
import { decayOfZones } from '../../results/yields.ts';
import type { ReplayRecord } from './files.ts';
import type { Journal } from './journal.ts';
import { tally } from './tally.ts';

export interface ZoneRow {
  /** Its place in the whole input. */
  readonly index: number;
  readonly name: string;
  readonly mass: number | undefined;
  readonly conditions: TracerConditions | undefined;
  /** Of the species that are listed. */
  readonly massFractions: Float64Array;
}

/** The zones of a whole journal that did not fail. They are read anew each time, since they may not fit in memory. */
export class FinishedZones {
  /** Those that results list. */
  readonly species: readonly string[];
  /** Undefined unless a decay was asked for. */
  readonly decay: ReturnType<typeof decayOfZones> | undefined;

  private readonly journal: Journal;
  private readonly record: ReplayRecord;
  private readonly listed: readonly number[];

  /** Without the numbers of the `listed` species, it reads the journal for them. */
  constructor(journal: Journal, record: ReplayRecord, listed?: readonly number[]) {
    const { species: names, isSparse, decay } = record;
    this.journal = journal;
    this.record = record;
    this.listed =
      listed ?? listedSpecies({ names, isSparse }, isSparse ? tally(journal.results(), names.length).largest : []);
    this.species = this.listed.map((s) => names[s]);
    this.decay = decay && decayOfZones(this.species, decay);
  }

  *rows(): Generator<ZoneRow> {
    for (const { index, name, mass, mixture, conditions } of this.journal.results()) {
      if (!mixture) continue;
      const all = spreadOut(mixture, this.record.species.length);
      const massFractions = new Float64Array(this.listed.map((s) => all[s]));
      yield { index, name, mass, conditions, massFractions };
    }
  }

  *described(): Generator<ReplayedZone> {
    const { decay, species } = this;
    const { isSparse } = this.record;
    for (const { name, mass, conditions, massFractions } of this.rows()) {
      yield {
        name,
        mass,
        ...conditions,
        massFractions: bySpecies({ names: species, isSparse }, massFractions),
        ...(decay && { decayedMassFractions: bySpecies({ names: decay.species, isSparse }, decay.of(massFractions)) }),
      };
    }
  }
}
