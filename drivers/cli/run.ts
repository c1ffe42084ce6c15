import { z } from 'zod';
import { Network } from '../../src/nuclear/network.ts';
import { text } from '../input/schema.ts';
import { OutputFolder } from '../output/folder.ts';
import { chooseProblem, PROBLEMS } from '../problems/catalogue.ts';
import type { InitialModel } from '../problems/problem.ts';
import { totalOf } from '../simulate/budget.ts';
import type { RunRequest, RunResult } from '../simulate/run.ts';
import { type Command, EXIT, interruptibly, tell } from './command.ts';
import { burnOptions, choosePhysics, openOutput, outputOptions, threadsOption } from './options.ts';
import {
  aligned,
  bySpecies,
  counted,
  effortKeys,
  effortRow,
  fitRangeWarnings,
  scientific,
  speciesTable,
} from './wording.ts';

const options = z.object({
  problem: text('the name of a problem')
    .default('white-dwarf')
    .describe(`One of ${PROBLEMS.map(({ name }) => name).join(', ')}`),
  zones: text('a number').optional().describe('Short for --set zones=N'),
  set: z.array(z.string()).default([]).describe('KEY=VALUE: change one key of the problem; may repeat'),
  ...burnOptions,
  threads: threadsOption,
  ...outputOptions,
});

/** The bar's text is made anew only this often, in hydro steps. */
const STEPS_PER_UPDATE = 16;

const EXIT_STATUS = { finished: EXIT.done, failed: EXIT.failed, interrupted: EXIT.interrupted };

export const run: Command<typeof options> = {
  usage: 'run [problem]',
  summary: 'Couple hydro and burning: explode a white dwarf',
  options,
  async execute(given) {
    const began = performance.now();
    const overrides = given.zones === undefined ? given.set : [...given.set, `zones=${given.zones}`];
    const { problem, parameters } = chooseProblem(given.problem, overrides);
    const { settings, species, rateFiles } = choosePhysics(given);
    const model = problem.build(parameters, new Network(settings.network), tell);
    const folder = openOutput(given) ?? OutputFolder.named(problem.name);
    folder.writeJson('settings', { command: 'run', options: given, problem: problem.name, parameters, rateFiles });

    const result = await runWatched(problem.name, {
      model,
      parameters,
      burn: settings,
      threads: given.threads,
      folder,
    });
    const json = {
      problem: problem.name,
      status: result.status,
      error: result.error?.message,
      ...effortKeys(settings, result),
      zones: model.zones.length,
      time: result.time,
      hydroSteps: result.hydroSteps,
      yields: bySpecies(species, result.yields),
      kineticEnergy: result.energies.kinetic,
      nuclearEnergy: result.energies.nuclear,
      energyError: result.energies.error,
      frontSpeed: result.frontSpeed,
      warnings: [...warningsOn(result, model), ...fitRangeWarnings(result)],
      wallSeconds: (performance.now() - began) / 1000,
      out: folder.path,
    };
    folder.writeJson('summary', json);
    for (const warning of json.warnings) tell(warning);
    if (result.status !== 'finished') {
      const reason = json.error ?? `interrupted at t = ${scientific(result.time)} s`;
      tell(`${reason}. The results so far are in ${folder.path}`);
    }

    const [mass, energy] = model.geometry === 'spherical' ? ['solar masses', 'erg'] : ['g/cm^2', 'erg/cm^2'];
    const yields = speciesTable(`Yields at t = ${Number(result.time.toPrecision(4))} s, ${mass}`, json.yields);
    const facts = aligned([
      ['Kinetic energy', `${scientific(json.kineticEnergy)} ${energy}`],
      ['Nuclear energy', `${scientific(json.nuclearEnergy)} ${energy}`],
      ['Energy error', scientific(json.energyError, 2)],
      ['Hydro steps', `${counted(json.hydroSteps)} of ${counted(json.zones)} zones`],
      effortRow(settings, result),
      ['Wall time', `${json.wallSeconds.toFixed(1)} s on ${given.threads} thread${given.threads > 1 ? 's' : ''}`],
      ['Results', folder.path],
    ]);
    return { json, text: `${yields}\n\n${facts}`, exitStatus: EXIT_STATUS[result.status] };
  },
};

/** With a progress bar, and stopping cleanly on a signal. Arrow and Piscina are slow to load, so only a run loads them. */
async function runWatched(label: string, request: RunRequest): Promise<RunResult> {
  const [{ runModel }, { startProgress }] = await Promise.all([import('../simulate/run.ts'), import('./progress.ts')]);
  const endTime = request.parameters.end_time;
  const progress = startProgress(label);
  const onStep = (time: number, hydroSteps: number): void => {
    if (hydroSteps % STEPS_PER_UPDATE !== 0 && time < endTime) return;
    progress.update(time / endTime, `t = ${time.toPrecision(3)} s, step ${hydroSteps}`);
  };
  try {
    return await interruptibly((signal) => runModel({ ...request, signal, onStep }));
  } finally {
    progress.stop();
  }
}

function warningsOn({ status, energies }: RunResult, model: InitialModel): string[] {
  if (status !== 'finished' || !model.selfGravity || totalOf(energies) > 0) return [];
  return ['the star has not exploded: it is still bound. Try a later end_time, more zones or a larger ignition.radius'];
}
