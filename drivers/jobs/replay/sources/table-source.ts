// A table of many zones, told apart by an id. It is read twice: to count the zones, and to hand them out.
import { InputError } from '../../../../src/errors.ts';
import type { HistoryTable } from '../../../../src/formats/history.ts';
import { HistoryRows, kelvinsByPeak } from '../../../../src/formats/history-rows.ts';
import { RANK } from '../../../../src/formats/table/headings.ts';
import type { RowStream } from '../../../../src/formats/table/table.ts';
import { RowSorter, type RowTaker } from './row-sorter.ts';
import { loaded, type Opening, problemOf, type Source } from './source.ts';
import { ZoneCensus } from './zone-census.ts';

export interface TableSource extends Source {
  readonly census: ZoneCensus;
}

type Streamed = HistoryTable<RowStream>;
/** A zone, and a function that gathers its rows or throws what is wrong with them. */
type Gathering = AsyncGenerator<[zone: number, gather: () => HistoryRows]>;

/** `soleName` is for a table that proves to hold one zone, under a tag that may not be meant as its name. */
export async function tableSource(
  table: Streamed,
  files: readonly string[],
  soleName: string | undefined,
  { prefix, survey }: Opening,
): Promise<TableSource> {
  const id = table.columns.get('id');
  const census = await ZoneCensus.of(table);
  const { ids, extremes, rowCounts } = census;
  if (ids.length === 0) throw new InputError(`${table.table.name}: found no rows of time, temperature and density`);
  const isUnnamed = ids.length === 1 && id.meaning.rank >= RANK.name;
  const nameOf = (zone: number) => (isUnnamed && soleName) || prefix + census.nameOf(zone);
  // These codes' rows are in the order of their processors, which means nothing.
  const isOfRanks = table.table.origin === 'FLASH' || table.table.origin === 'Castro';
  const order = [...ids.keys()];
  if (isOfRanks) order.sort((a, b) => Number(ids[a]) - Number(ids[b]));

  const kelvins = table.kelvins ?? kelvinsByPeak(extremes.hottest);
  const hottest = extremes.hottest * (kelvins ?? 1);
  survey.addTable(table, kelvins, { ...extremes, hottest, zones: ids.length, mass: census.totalMass });
  for (const zone of order) if (rowCounts[zone] === 1) survey.addLoneRow(`${table.table.name}: zone ${nameOf(zone)}`);
  return {
    count: ids.length,
    files,
    census,
    *names() {
      for (const zone of order) yield nameOf(zone);
    },
    async *entries(isWanted) {
      const places = [...order.keys()].filter(isWanted);
      const wanted = places.map((place) => order[place]);
      let taken = 0;
      if (wanted.length === 0) return;
      for await (const [zone, gather] of (census.isGrouped && !isOfRanks ? grouped : interleaved)(
        table,
        census,
        wanted,
      )) {
        const source = loaded(() => table.historyOf(gather().finish(kelvins), census.massOf(zone)));
        yield { zone: places[taken++], name: nameOf(zone), source };
      }
    },
  };
}

async function* grouped(table: Streamed, census: ZoneCensus, wanted: readonly number[]): Gathering {
  let taken = 0;
  let left = census.rowCounts[wanted[0]];
  let gathered: HistoryRows | string = new HistoryRows(table.table);
  for await (const rows of table.rows()) {
    for (const row of rows) {
      if (census.zoneOf(row) !== wanted[taken]) continue;
      try {
        if (gathered instanceof HistoryRows) table.addTo(gathered, row);
      } catch (error) {
        gathered = problemOf(error).problem;
      }
      if (--left > 0) continue;
      const outcome = gathered;
      yield [wanted[taken], () => (outcome instanceof HistoryRows ? outcome : fail(outcome))];
      if (++taken === wanted.length) return;
      left = census.rowCounts[wanted[taken]];
      gathered = new HistoryRows(table.table);
    }
  }
}

async function* interleaved(table: Streamed, census: ZoneCensus, wanted: readonly number[]): Gathering {
  const { time, temperature, density } = table;
  const sorter = new RowSorter(wanted, census.rowCounts, table.ye !== undefined);
  const problems = new Map<number, string>();
  try {
    for await (const rows of table.rows()) {
      for (const row of rows) {
        const zone = census.zoneOf(row);
        if (!sorter.takes(zone)) continue;
        try {
          sorter.add(zone, time.read(row), temperature.read(row), density.read(row), table.yeOf(row), row.position);
        } catch (error) {
          if (!problems.has(zone)) problems.set(zone, problemOf(error).problem);
          sorter.add(zone, Number.NaN, Number.NaN, Number.NaN, Number.NaN, row.position);
        }
      }
    }
    for (const [zone, handOver] of sorter.sorted()) {
      const gather = () => {
        const gathered = new HistoryRows(table.table);
        (table.table.origin === 'Castro' ? inOrderOfTime(handOver, table) : handOver)(gathered.add.bind(gathered));
        return gathered;
      };
      yield [zone, () => (problems.has(zone) ? fail(problems.get(zone)) : gather())];
    }
  } finally {
    sorter.close();
  }
}

/** A particle may go to another rank and come back. */
function inOrderOfTime(handOver: (take: RowTaker) => void, { table }: Streamed): (take: RowTaker) => void {
  const rows: Parameters<RowTaker>[] = [];
  handOver((...row) => rows.push(row));
  rows.sort(([a], [b]) => a - b);
  const clash = rows.findIndex(
    ([time, ...state], i) => time === rows[i - 1]?.[0] && state.slice(0, 2).join() !== rows[i - 1].slice(1, 3).join(),
  );
  if (clash > 0)
    fail(
      `${table.placeOf(rows[clash][4])} and ${table.placeOf(rows[clash - 1][4])} give one particle two states at one time; begin --columns with "id cpu", and keep each run in a folder of its own`,
    );
  return (take) => {
    for (const row of rows) take(...row);
  };
}

function fail(problem: string | undefined): never {
  throw new InputError(problem);
}
