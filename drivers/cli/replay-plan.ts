// The flags of a replay, and everything that is read and checked before its first zone is burnt.
import { createHash } from 'node:crypto';
import * as z from 'zod';
import { InputError } from '../../src/errors.ts';
import { meaningsOfSpec } from '../../src/formats/column-names.ts';
import { readTracerList } from '../../src/formats/tracer-list.ts';
import { decaysOf } from '../../src/nuclear/decay.ts';
import type { ReplaySetup, Tracer } from '../../zones/protocol.ts';
import { TracerBurner } from '../../zones/tracer-burner.ts';
import { loadComposition, oncePerKind, parseNse } from '../input/composition.ts';
import { readText } from '../input/files.ts';
import { loadNetwork, withSpins } from '../input/network.ts';
import { burnOptions, choosePhysics, DEFAULT_COMPOSITION } from '../input/options.ts';
import { numberBetween, text } from '../input/schema.ts';
import { programVersion } from '../output/folder.ts';
import { ReplayInput } from '../replay/input.ts';
import type { ReplayRecord } from '../replay/record.ts';
import type { Shard } from '../replay/shard.ts';
import { tell } from './command.ts';

const time = () => numberBetween(-1e25, 1e25).optional();

export const planOptions = z.object({
  paths: z.array(z.string()).describe("History files, folders of them, or a run's output folder"),
  columns: text('names of columns').optional().describe('For tables that do not name theirs: "time temp:GK dens ye"'),
  composition: text('mass fractions or a path')
    .optional()
    .describe(
      `For all zones: mass fractions, a file, or nse[:YE]. By default a run's own, else ${DEFAULT_COMPOSITION}`,
    ),
  mass: numberBetween(0, 1e100).optional().describe('Of every zone, in any unit; yields are in the same'),
  tracers: text('a path').optional().describe('A table of each zone: name, then mass, mass fractions or both'),
  nseAbove: numberBetween(1e9, 1e12).optional().describe('Zones that begin at least this hot, in K, begin in NSE'),
  startTime: time().describe("s; by default the file's own"),
  endTime: time().describe("s; by default the file's own"),
  expandTo: time().describe('Let each zone expand freely from its last row to this time, s'),
  decayTime: numberBetween(0, 1e25).optional().describe('Also give the yields after this long a decay, s'),
  csv: z.boolean().default(false).describe('Write the compositions as CSV too'),
  ...burnOptions,
});

export interface ReplayPlan {
  readonly record: ReplayRecord;
  readonly setup: ReplaySetup;
  tracers(isWanted: (index: number) => boolean): Iterable<Tracer>;
}

export async function planReplay(given: z.output<typeof planOptions>, shard: Shard): Promise<ReplayPlan> {
  const { columns, startTime, endTime, expandTo, mass, nseAbove, decayTime } = given;
  if (columns !== undefined) meaningsOfSpec(columns);
  if (endTime !== undefined && expandTo !== undefined) throw new InputError('give --end-time or --expand-to, not both');
  const { settings: burn, species, rateFiles } = choosePhysics(given, tell);
  const { network, method, onePass, tolerance } = burn;
  const input = await ReplayInput.open(given.paths, columns);

  const nseForAll = parseNse(given.composition ?? '');
  const above = nseForAll ? 0 : nseAbove;
  const nse =
    above === undefined
      ? undefined
      : { above, electronFraction: nseForAll?.electronFraction, network: withSpins(network, tell) };
  const listHash: Record<string, string> = {};
  const details = given.tracers === undefined ? undefined : readTracerList(readText(given.tracers, listHash));
  const needsNone =
    given.composition === undefined && [...(details?.values() ?? [])].some(({ composition }) => composition);
  const massFractions =
    nseForAll || needsNone
      ? undefined
      : loadComposition(given.composition ?? DEFAULT_COMPOSITION, '--composition', network, tell);
  const setup = { burn, columns, startTime, endTime, expandTo, massFractions, nse };

  const warn = oncePerKind(tell);
  const choice = { network, details, mass, overrulesSource: given.composition !== undefined, warn };
  const tracers = (isWanted: (index: number) => boolean) => input.tracers(choice, isWanted);
  // With one zone there is nothing else to finish, so a fault in it is simply bad input.
  if (input.count === 1) for (const tracer of tracers(() => true)) new TracerBurner(setup).prepare(tracer);

  const decay =
    decayTime === undefined
      ? undefined
      : { time: decayTime, network: decaysOf(loadNetwork({ ...given, weak: true }).network) };
  const physics = { ...setup, burn: { ...burn, network: species }, nse: nse && [nse.above, nse.electronFraction] };
  const everything = [
    programVersion(),
    physics,
    Object.values(rateFiles),
    given.weak,
    given.reverseRates,
    Object.values(listHash),
    mass,
    decayTime,
    choice.overrulesSource,
    input.fingerprint(),
  ];
  const fingerprint = createHash('sha256').update(JSON.stringify(everything)).digest('hex');
  return {
    record: {
      command: 'replay',
      options: given,
      directory: process.cwd(),
      rateFiles,
      fingerprint,
      shard,
      zones: input.count,
      burn: { method, onePass, tolerance },
      species,
      decay,
    },
    setup,
    tracers,
  };
}
