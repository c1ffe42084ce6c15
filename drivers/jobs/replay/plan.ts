// Everything that is read and checked before a replay's first zone is burnt.

import type * as z from 'zod';
import { InputError } from '../../../src/errors.ts';
import { HISTORY } from '../../../src/formats/history-kind.ts';
import { listSome } from '../../../src/formats/rate-records.ts';
import { headingsOfSpec } from '../../../src/formats/table/columns.ts';
import { MOST_ASKED_ABOUT } from '../../../src/limits.ts';
import { BUILT_IN_NETWORKS } from '../../../src/nuclear/builtin/networks.ts';
import { canonicalName } from '../../../src/nuclear/nuclide.ts';
import { type PackedNetwork, speciesIndexOf } from '../../../src/nuclear/packed/packed-network.ts';
import type { ReplaySetup, Tracer } from '../../../zones/replay/protocol.ts';
import { TracerBurner } from '../../../zones/replay/tracer-burner.ts';
import { keepingWarnings, loadAnyComposition, oncePerKind, parseNse, type Warn } from '../../input/composition.ts';
import { spinWarnings } from '../../input/network.ts';
import { DEFAULT_COMPOSITION } from '../../input/options.ts';
import type { Shard } from '../../input/shard.ts';
import { caveatsOf } from '../../results/caveats.ts';
import { decayOf } from '../../results/yields.ts';
import { fingerprintOf, isReplayOf } from '../../store/migrations/fingerprints.ts';
import type { ReplayRecord } from './files.ts';
import { replayRecordIn } from './files.ts';
import { ReplayInput } from './input.ts';
import type { planOptions } from './options.ts';
import { physicsOfReplay } from './physics.ts';
import { readTracers } from './tracer-details.ts';

export interface ReplayPlan {
  readonly record: ReplayRecord;
  readonly setup: ReplaySetup;
  tracers(isWanted: (index: number) => boolean): AsyncIterable<Tracer>;
  /** Everything that a zone's result depends on. */
  readonly identity: Readonly<Record<string, unknown>>;
}

/** If `signal` aborts, it may throw its reason. */
export async function planReplay(
  given: z.output<typeof planOptions>,
  shard: Shard,
  tell: Warn,
  signal?: AbortSignal,
): Promise<ReplayPlan> {
  const { warn, warnings } = keepingWarnings(tell);
  const { columns, startTime, endTime, expandTo, mass, nseAbove, decayTime, followYe } = given;
  if (columns !== undefined) headingsOfSpec(columns, HISTORY);
  if (endTime !== undefined && expandTo !== undefined) throw new InputError('give --end-time or --expand-to, not both');
  const { settings: burn, species, rateFiles, choice: rates, isOfFiles } = physicsOfReplay(given, warn);
  const { network, method, onePass, tolerance } = burn;
  const wanted = wantedBy(given, network);
  const input = await ReplayInput.open(given.paths, columns, signal);
  const listed = given.tracers === undefined ? undefined : await readTracers(given.tracers, input.names(), warn);
  const total = listed?.total ?? (mass === undefined ? undefined : { mass: mass * input.count, unit: undefined });
  input.survey.tell(given.paths.length === 1 ? given.paths[0] : 'the histories', input.count, total, warn);

  const nseForAll = parseNse(given.composition ?? '');
  const above = nseForAll ? 0 : nseAbove;
  const nse = above === undefined ? undefined : { above, electronFraction: nseForAll?.electronFraction };
  for (const warning of nse ? spinWarnings(network) : []) warn(warning);
  const details = listed?.list;
  const needsNone = given.composition === undefined && Boolean(details?.columns.species.length);
  const massFractions =
    nseForAll || needsNone
      ? undefined
      : await loadAnyComposition(given.composition ?? DEFAULT_COMPOSITION, '--composition', network, warn);
  const isFuelAssumed = given.composition === undefined && !needsNone;
  const setup = { burn, startTime, endTime, expandTo, followsYe: followYe, massFractions, isFuelAssumed, nse, wanted };

  const choice = { network, details, mass, overrulesSource: given.composition !== undefined, warn: oncePerKind(warn) };
  const tracers = (isWanted: (index: number) => boolean) => input.tracers(choice, isWanted);
  // With one zone there is nothing else to finish, so a fault in it is simply bad input.
  if (input.count === 1) for await (const tracer of tracers(() => true)) new TracerBurner(setup).prepare(tracer);

  const decay = decayOf(decayTime, network);
  const { trace, screening, maxSteps } = burn;
  const { weak, reverseRates, rateFactor, rateFloor, rateTable } = rates;
  const identity = {
    ...{ species, weak, reverseRates, rateFactor, rateFloor, screening, method, onePass, tolerance, trace, maxSteps },
    ...{ columns, startTime, endTime, expandTo, massFractions, mass, decayTime, followYe },
    builtIn: BUILT_IN_NETWORKS.has(rates.network) && rates.network,
    rateFiles: Object.values(rateFiles),
    nse: nse && [nse.above, nse.electronFraction],
    tracers: listed ? [listed.hash] : [],
    overrulesSource: choice.overrulesSource,
    input: input.fingerprint(),
    wanted,
    rateTables: rateTable && network.rateTables,
  };
  return {
    record: {
      command: 'replay',
      options: { ...given, ...(isOfFiles && { network: rates.network }) },
      directory: process.cwd(),
      rateFiles,
      fingerprint: fingerprintOf(identity),
      shard,
      zones: input.count,
      burn: { method, onePass, tolerance },
      network: network.name,
      ...caveatsOf(network),
      species,
      isSparse: network.isSparse,
      decay,
      wanted,
      trace,
      warnings: [...warnings],
    },
    setup,
    tracers,
    identity,
  };
}

function wantedBy(
  { record = false, flows = false, of }: z.output<typeof planOptions>,
  network: PackedNetwork,
): ReplaySetup['wanted'] {
  const species = [
    ...new Set(
      of
        ?.split(/[\s,;]+/)
        .filter(Boolean)
        .map(canonicalName),
    ),
  ];
  const missing = species.filter((name) => !speciesIndexOf(network).has(name));
  if (missing.length > 0) throw new InputError(`--of: the network ${network.name} has no ${listSome(missing)}`);
  if (of !== undefined && !(species.length > 0 && species.length <= MOST_ASKED_ABOUT))
    throw new InputError(`--of must name from 1 to ${MOST_ASKED_ABOUT} species, as in ti44,ni56`);
  return record || flows || of ? { course: record, flows, species } : undefined;
}

/** Whether the replay in a folder has the input and the settings of a plan. The same bytes may once have given other zones. */
export const isOfPlan = (folder: string, { record, identity }: ReplayPlan): boolean =>
  replayRecordIn(folder)?.zones === record.zones && isReplayOf(folder, identity);
