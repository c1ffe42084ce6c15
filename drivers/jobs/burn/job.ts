// The burn of one zone, from its options to its summary.

import { setImmediate } from 'node:timers/promises';
import type * as z from 'zod';
import { describeGroups } from '../../../src/equilibrium/group-descriptions.ts';
import { FlowAnalyst } from '../../../src/flows/flow-analyst.ts';
import { createBurner, type ZoneBurner } from '../../../src/integrate/burner.ts';
import type { Pausing } from '../../../src/integrate/course.ts';
import { Recorder, type Series } from '../../../src/integrate/recorder.ts';
import { burnWithPauses, type ZoneResult } from '../../../src/integrate/single-zone.ts';
import { Trail } from '../../../src/integrate/trail.ts';
import type { PackedNetwork } from '../../../src/nuclear/packed/packed-network.ts';
import { keepingWarnings, loadAnyComposition, parseNse, startingComposition } from '../../input/composition.ts';
import { choosePhysics, DEFAULT_COMPOSITION, filesBehind } from '../../input/options.ts';
import { flowsOf } from '../../results/flows.ts';
import type { BurnSummary } from '../../results/types.ts';
import { scientific } from '../../results/wording.ts';
import { OutputFolder } from '../../store/output-folder.ts';
import { SingleFile } from '../../store/single-file.ts';
import type { Watcher } from '../watcher.ts';
import { BURN_FILES, RECORDING } from './files.ts';
import type { oneZoneOptions } from './options.ts';
import { checkRecordingName, encodeRecording } from './recording.ts';
import { summariseBurn } from './summary.ts';

/** If it is stopped, it gives a message that says how far it got. */
export async function runBurn(
  given: z.output<typeof oneZoneOptions>,
  watcher: Watcher,
): Promise<BurnSummary | { interruption: string }> {
  const { warn, warnings } = keepingWarnings(watcher.warn);
  const { settings, rateFiles } = choosePhysics(given, warn);
  const { composition = DEFAULT_COMPOSITION, record, out, force } = given;
  const initial = parseNse(composition)
    ? startingComposition(composition, settings, warn)(given)
    : await loadAnyComposition(composition, '--composition', settings.network, warn);
  const inputs = filesBehind({ rateFiles }, composition);
  if (record !== undefined) checkRecordingName(record);
  const file = record === undefined ? undefined : new SingleFile(record, 'recording', { force, inputs });
  const folder = out === undefined ? undefined : OutputFolder.claim(out, { force, inputs, writes: BURN_FILES });
  try {
    folder?.writeJson('settings', { command: 'burn', options: { ...given, composition }, rateFiles });
    const burner = createBurner(settings);
    const recorder = file || folder ? new Recorder(burner, settings, initial) : undefined;
    const result = await untilStopped(burnAsAsked(burner, initial, given), watcher);
    if (!result) return { interruption: `interrupted at t = ${scientific(burner.zone.time)} s` };
    const series = recorder?.series();
    if (series?.length === 0) warn('the burn took no step, so its recording was not written');
    else if (series) await writeRecordings(series, settings.network, file, folder);

    const burnSeconds = result.burnSeconds - (recorder?.seconds ?? 0);
    const assumedFuel = given.composition === undefined ? composition : undefined;
    const summary = {
      ...summariseBurn(settings, { ...result, burnSeconds }, watcher.warn, warnings),
      assumedFuel,
      flows: result.flows,
    };
    folder?.writeJson('summary', summary);
    return summary;
  } finally {
    folder?.close();
  }
}

type Result = ZoneResult & Pick<BurnSummary, 'flows'>;

function* burnAsAsked(
  burner: ZoneBurner,
  initial: Float64Array,
  given: z.output<typeof oneZoneOptions>,
): Pausing<Result> {
  const trail = given.flows ? new Trail(burner) : undefined;
  trail?.startFrom(0, given, initial);
  const result = yield* burnWithPauses(burner, initial, given);
  if (!trail || result.status !== 'done') return result;
  const { flows } = yield* new FlowAnalyst(burner.settings).analyse(trail.footprints);
  return { ...result, flows: flowsOf(flows) };
}

async function untilStopped(burning: Pausing<Result>, { onProgress, signal }: Watcher): Promise<Result | undefined> {
  while (!signal?.aborted) {
    const { done, value } = burning.next();
    onProgress?.(done ? { share: 1, done: value.steps } : value);
    if (done) return value;
    // Signals need the event loop.
    await setImmediate();
  }
  return undefined;
}

async function writeRecordings(
  series: readonly Series[],
  network: PackedNetwork,
  file: SingleFile | undefined,
  folder: OutputFolder | undefined,
): Promise<void> {
  const names = network.isSparse ? [] : describeGroups(network).map(({ equation }) => equation);
  file?.write(await encodeRecording(file.path, series, names));
  folder?.write(RECORDING, await encodeRecording(RECORDING, series, names));
}
