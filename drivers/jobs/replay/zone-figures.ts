// What a replay's report shows of its zones one by one.
import { join } from 'node:path';
import { leadingSpecies, pack } from '../../report/figures.ts';
import type { Album, Choice, Section, ZoneMap } from '../../report/model.ts';
import { capitalised, counted } from '../../results/wording.ts';
import { numbersIn } from '../../store/read-arrow.ts';
import { courseFile, readCourse } from './courses.ts';
import type { ReplayRecord } from './files.ts';
import { FinishedZones, type ZoneRow } from './finished-zones.ts';
import { Journal } from './journal.ts';

/** These keep the page to some megabytes: points on the map, mass fractions behind them, courses, and rows of each. */
const MOST_POINTS = 5000;
const MOST_FRACTIONS = 1.5e6;
const MOST_COURSES = 50;
const MOST_ROWS = 1000;
/** A species is left out of the map if no zone has this much of it. */
const LEAST_MAPPED = 1e-20;
/** A course is drawn from this share of its length on. */
const EARLIEST_SHARE = 1e-10;

/** Evenly spread. */
const someOf = <Item>(items: readonly Item[], most: number): Item[] =>
  items.filter((_, i) => i % Math.ceil(items.length / most) === 0);

/** None if no zone has finished, or if an earlier release burnt them. */
export function zoneSections(folder: string, record: ReplayRecord, finished: number): Section[] {
  const all = new FinishedZones(new Journal(folder, record), record);
  const stride = Math.ceil(finished / Math.min(MOST_POINTS, MOST_FRACTIONS / all.species.length));
  const zones: ZoneRow[] = [];
  let count = 0;
  for (const zone of all.rows()) if (count++ % stride === 0 && zone.conditions) zones.push(zone);
  if (zones.length === 0) return [];
  const recorded = record.wanted?.course ? someOf(zones, MOST_COURSES) : [];
  const notes = [
    ...(stride > 1 ? [`The map shows ${counted(zones.length)} of the zones, evenly spread.`] : []),
    ...(recorded.length > 0 && recorded.length < finished
      ? [`The courses of ${recorded.length} zones are drawn. The folder recordings has all.`]
      : []),
  ];
  const plots = recorded.map((zone) => plotOfCourse(folder, zone, record.wanted?.species ?? []));
  const album: Album[] = plots.length > 0 ? [{ kind: 'album', title: 'Abundances against time', plots }] : [];
  return [{ title: 'Zones', notes, figures: [mapOf(zones, all, record.wanted?.species[0]), ...album] }];
}

function mapOf(zones: readonly ZoneRow[], { species, decay }: FinishedZones, askedAbout: string | undefined): ZoneMap {
  const choicesOf = (names: readonly string[], rows: readonly Float64Array[], group: string, suffix: string) =>
    names.flatMap((name, s): Choice | [] => {
      const values = rows.map((row) => row[s]);
      return Math.max(...values) > LEAST_MAPPED
        ? { label: capitalised(name) + suffix, group, unit: '1', values: pack(values) }
        : [];
    });
  const before = zones.map(({ massFractions }) => massFractions);
  const choices = choicesOf(species, before, 'Before decay', '');
  const scales = choices.map(({ values }) => values.scale);
  const asked = choices.findIndex(({ label }) => label.toLowerCase() === askedAbout);
  const peaks = (key: 'peakTemperature' | 'peakDensity') =>
    pack(zones.map(({ conditions }) => conditions?.[key] ?? Number.NaN));
  return {
    kind: 'zones',
    title: 'Over peak temperature and density',
    x: { label: 'Peak temperature (K)', values: peaks('peakTemperature') },
    y: { label: 'Peak density (g/cm^3)', isLog: true, values: peaks('peakDensity') },
    choices: [
      ...choices,
      ...(decay ? choicesOf(decay.species, before.map(decay.of), 'After decay', ' after decay') : []),
    ],
    first: asked >= 0 ? asked : scales.indexOf(Math.max(...scales)),
  };
}

function plotOfCourse(folder: string, { index, name }: ZoneRow, askedAbout: readonly string[]): Album['plots'][number] {
  const table = readCourse(folder, index);
  const column = (heading: string) => numbersIn(table, heading, join(folder, courseFile(index)));
  let sum = 0;
  const elapsed = Array.from(column('dt'), (step) => (sum += step));
  const rows = someOf(
    [...elapsed.keys()].filter((row) => elapsed[row] > EARLIEST_SHARE * sum).reverse(),
    MOST_ROWS,
  ).reverse();
  const shown = (values: ArrayLike<number>) => pack(rows.map((row) => values[row]));
  const headings = table.schema.fields.map((field) => field.name).filter((heading) => heading.startsWith('X_'));
  const fractions = headings.map((heading) => shown(column(heading)));
  return {
    kind: 'lines',
    title: name,
    x: { label: 'Time since the start (s)', isLog: true, frames: [shown(elapsed)] },
    y: { label: 'Mass fraction', isLog: true, range: [1e-8, 2] },
    curves: leadingSpecies(
      fractions.map(({ scale }, s) => scale + Number(askedAbout.includes(headings[s].slice(2)))),
    ).map((s) => ({ label: headings[s].slice(2), frames: [fractions[s]] })),
  };
}
