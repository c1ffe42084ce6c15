// What a replay has understood of its input, and what in it is probably a slip.
import { InputError } from '../../../../src/errors.ts';
import type { HistoryTable } from '../../../../src/formats/history.ts';
import { ID_ADVICE, jumpsIn, type TracerHistory } from '../../../../src/formats/history-rows.ts';
import { passingOver } from '../../../../src/formats/table/columns.ts';
import { parseUnit } from '../../../../src/formats/table/units.ts';
import { peakOf } from '../../../../src/integrate/history.ts';
import type { Warn } from '../../../input/composition.ts';
import { counted, figure } from '../../../results/wording.ts';

/** Of files with one zone each, only so many are read beforehand, or every shard would read them all. */
export const MOST_SAMPLED_FILES = 500;
const MOST_SAMPLED_ROWS = 200_000;
const MOST_READINGS = 3;
/** Tracers often have these columns, and none can be a misspelling of one that is read. */
const NEVER_NEEDED = /^\W*(r|rad(ius)?|v|vel(ocity)?|(pos|v|vel)_?[xyz]|[xz]|p|pres(sure)?|s|entropy)(\W|$)/i;
/** g/cm^3: denser than a neutron star's centre. */
const DENSEST = 5e15;
/** Temperatures and densities that all stay below this, with the first above 5, look like logarithms. */
const HIGHEST_LOGARITHM = 11;

/** Of one zone, or of all that a table holds. */
export interface Extent {
  readonly zones: number;
  readonly startTime: number;
  readonly endTime: number;
  /** K and g/cm^3 */
  readonly hottest: number;
  readonly densest: number;
  readonly mass: number | undefined;
}

export interface TotalMass {
  readonly mass: number;
  readonly unit: string | undefined;
}

export class Survey {
  private extent: Extent | undefined;
  private sampledFiles = 0;
  private sampledRows = 0;
  private readonly readings = new Set<string>();
  private readonly passedOver = new Set<string>();
  private massUnit: { readonly unit: string; readonly source: string } | undefined;
  /** The first of each kind, and how many more there are. */
  private readonly doubts = new Map<string, { readonly first: string; others: number }>();

  get wantsFiles(): boolean {
    return this.sampledFiles < MOST_SAMPLED_FILES && this.sampledRows < MOST_SAMPLED_ROWS;
  }

  /** `source` names where the zones come from. */
  addExtent(source: string, added: Extent): void {
    const sum = this.extent ?? { ...added, zones: 0, mass: undefined };
    this.extent = {
      zones: sum.zones + added.zones,
      startTime: Math.min(sum.startTime, added.startTime),
      endTime: Math.max(sum.endTime, added.endTime),
      hottest: Math.max(sum.hottest, added.hottest),
      densest: Math.max(sum.densest, added.densest),
      mass: added.mass === undefined ? sum.mass : (sum.mass ?? 0) + added.mass,
    };
    if (added.densest > DENSEST) this.doubt(source, "its density passes a neutron star's; is it in g/cm^3?");
  }

  /** `kelvins` are those that were taken to be in the unit of its temperatures. */
  addTable(
    { table, columns, temperature, density, mass }: HistoryTable<unknown>,
    kelvins: number | undefined,
    extent: Extent,
  ): void {
    this.addReading(columns.describe({ temperature: kelvins === 1e9 ? 'GK' : 'K' }));
    for (const name of columns.passedOver) this.passedOver.add(name);
    this.addExtent(table.name, extent);
    const peak = extent.hottest / 1e9;
    if (
      !temperature.unit &&
      !temperature.logarithm &&
      !density.logarithm &&
      peak > 5 &&
      Math.max(peak, extent.densest) < HIGHEST_LOGARITHM
    )
      this.doubt(
        table.name,
        'its temperatures and densities look like logarithms; if so, give --columns "time log_temp:K log_dens"',
      );
    this.addMassUnit(table.name, mass?.unit);
  }

  /** A file of one zone. */
  addFile(table: HistoryTable, history: TracerHistory): void {
    const { time, temperature, density, startTime, endTime, mass } = history;
    const { name } = table.table;
    const hottest = peakOf(temperature);
    this.sampledFiles++;
    this.sampledRows += time.length;
    this.addTable(table, table.kelvinsTaken, { zones: 1, startTime, endTime, hottest, densest: peakOf(density), mass });
    if (time.length === 1 && startTime === endTime) this.addLoneRow(name);
    if (jumpsIn(history) > Math.max(1, time.length / 4)) this.doubt(name, `many of its times repeat; ${ID_ADVICE}`);
    if (table.ye && history.electronFraction === undefined && table.table.origin !== 'XNet')
      this.doubt(name, 'its Ye is not between 0 and 1, and is passed over');
  }

  addReading(reading: string): void {
    this.readings.add(reading);
  }

  addLoneRow(zone: string): void {
    this.doubt(
      zone,
      'it has only one row, so no time passes in it; if the ids only number the rows, pass them over with skip in --columns',
    );
  }

  /** Yields are sums in the unit of the masses, so there can be only one. */
  addMassUnit(source: string, unit: string | undefined): void {
    if (unit === undefined) return;
    this.massUnit ??= { unit, source };
    const [first, second] = [this.massUnit.unit, unit].map((text) => parseUnit(text, 'mass')?.scale ?? text);
    if (first !== second)
      throw new InputError(
        `${this.massUnit.source} has masses in ${this.massUnit.unit}, and ${source} in ${unit}; convert one, or replay them apart`,
      );
  }

  doubt(source: string, doubt: string): void {
    const known = this.doubts.get(doubt);
    if (known) known.others++;
    else this.doubts.set(doubt, { first: source, others: 0 });
  }

  /** `given` is the total of masses that overrule the histories' own. */
  tell(source: string, zones: number, given: TotalMass | undefined, warn: Warn): void {
    if (this.extent) warn(`${source}: ${this.describe(this.extent, zones, given)}`, 'notice');
    const passedOver = [...this.passedOver];
    const level = passedOver.every((name) => NEVER_NEEDED.test(name)) ? 'notice' : undefined;
    for (const warning of passingOver(source, passedOver)) warn(warning, level);
    for (const [doubt, { first, others }] of this.doubts)
      warn(`${first}${others > 0 ? ` and ${counted(others)} more` : ''}: ${doubt}`);
  }

  private describe(surveyed: Extent, zones: number, given: TotalMass | undefined): string {
    const { startTime, endTime, hottest, densest, mass: own } = surveyed;
    const { mass, unit } = given ?? { mass: own, unit: this.massUnit?.unit };
    const isSample = surveyed.zones < zones;
    const readings = [...this.readings].slice(0, MOST_READINGS).join('; or ');
    const masses =
      mass === undefined
        ? 'no masses'
        : `${isSample && !given ? 'their' : 'total'} mass ${figure(mass)}${unit ? ` ${unit}` : ''}`;
    const extent = `t = ${figure(startTime)} to ${figure(endTime)} s, peak ${figure(hottest)} K and ${figure(densest)} g/cm^3, ${masses}`;
    const sample = isSample ? `In ${counted(surveyed.zones)} of them, from ` : 'From ';
    return `read ${counted(zones)} zone${zones === 1 ? '' : 's'}: ${readings}. ${sample}${extent}`;
  }
}
