import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { RecordBatchFileWriter } from 'apache-arrow';
import { csvOf } from '../../../src/formats/csv.ts';
import { batchesOf } from '../../../zones/replay/replay-pool.ts';
import { tableOver } from '../../../zones/table/arrow-columns.ts';
import { stamped } from '../../store/arrow-file.ts';
import { FORMAT_VERSIONS } from '../../store/formats.ts';
import { writeStreamed } from '../../store/whole-file.ts';
import type { FinishedZones, ZoneRow } from './finished-zones.ts';

const ROWS_PER_BATCH = 1024;

const CONDITIONS = { peakTemperature: 'K', peakDensity: 'g/cm^3', finalTemperature: 'K', ye: '1' } as const;

interface Heading {
  readonly name: string;
  readonly unit: string;
}

type Row = Pick<ZoneRow, 'name' | 'mass'> & { readonly values: ArrayLike<number> };
type Rows = () => Iterable<Row>;

/** Tables with a row for each finished zone, written a batch at a time. What a zone lacks is NaN, but a mass is nothing in CSV. */
export async function writeZoneTables(folder: string, zones: FinishedZones, withCsv: boolean): Promise<void> {
  const write = async (file: string, headings: readonly Heading[], valuesOf: (zone: ZoneRow) => Row['values']) => {
    function* rows(): Generator<Row> {
      for (const zone of zones.rows()) yield { name: zone.name, mass: zone.mass, values: valuesOf(zone) };
    }
    await writeStreamed(join(folder, `${file}.arrow`), arrowChunks(rows, headings));
    if (withCsv) await writeStreamed(join(folder, `${file}.csv`), csvLines(rows, headings));
  };
  const fractions = (species: readonly string[]) => species.map((name) => ({ name, unit: '1' }));
  const { species, decay } = zones;
  const conditions = Object.keys(CONDITIONS) as (keyof typeof CONDITIONS)[];
  await write('compositions', fractions(species), ({ massFractions }) => massFractions);
  await write(
    'conditions',
    conditions.map((name) => ({ name, unit: CONDITIONS[name] })),
    (zone) => conditions.map((name) => zone.conditions?.[name] ?? Number.NaN),
  );
  if (decay) await write('decayed', fractions(decay.species), ({ massFractions }) => decay.of(massFractions));
}

async function* arrowChunks(rows: Rows, headings: readonly Heading[]): AsyncGenerator<Uint8Array> {
  const tableOf = (batch: readonly Row[]) => {
    const columns = [
      { name: 'name', values: batch.map(({ name }) => name) },
      { name: 'mass', unit: 'as given', values: Float64Array.from(batch, ({ mass }) => mass ?? Number.NaN) },
      ...headings.map((heading, s) => ({
        ...heading,
        values: new Float64Array(batch.map(({ values }) => values[s])),
      })),
    ];
    return stamped(tableOver(columns), 'compositions', {});
  };
  // The writer queues whatever it is given, so the loop below gets a turn to write out each batch.
  const writer = new RecordBatchFileWriter();
  const feeding = (async () => {
    writer.reset(undefined, tableOf([]).schema);
    for await (const batch of batchesOf(rows(), ROWS_PER_BATCH)) {
      writer.write(tableOf(batch).batches[0]);
      await setImmediate();
    }
  })().finally(() => writer.close());
  for await (const chunk of writer) yield chunk;
  await feeding;
}

async function* csvLines(rows: Rows, headings: readonly Heading[]): AsyncGenerator<string> {
  yield `name,mass,${headings.map(({ name }) => name).join()},formatVersion\n`;
  for await (const batch of batchesOf(rows(), ROWS_PER_BATCH))
    yield csvOf(
      batch.map(({ name, mass, values }) => [name, mass, ...Array.from(values), FORMAT_VERSIONS.compositions]),
    );
}
