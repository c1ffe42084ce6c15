import yargs, { type Argv } from 'yargs';
import * as z from 'zod';
import { InputError } from '../../src/errors.ts';
import { validate } from '../input/schema.ts';
import { programVersion } from '../output/folder.ts';
import { burn } from './burn.ts';
import { type Command, EXIT, flagOf, type Outcome, tell } from './command.ts';
import { grid } from './grid.ts';
import { lightcurve } from './lightcurve.ts';
import { merge } from './merge.ts';
import { network } from './network.ts';
import { paper } from './paper.ts';
import { problems } from './problems.ts';
import { replay } from './replay.ts';
import { report } from './report.ts';
import { resume } from './resume.ts';
import { run } from './run.ts';
import { slurm } from './slurm.ts';
import { StandardOutput } from './standard-output.ts';

const COMMANDS: readonly Command[] = [
  run,
  grid,
  problems,
  resume,
  report,
  lightcurve,
  burn,
  replay,
  merge,
  slurm,
  network,
  paper,
];

/** Runs one command line and returns its exit status. */
export async function runProgram(args: readonly string[]): Promise<number> {
  const isOn = (flag: string) => args.includes(`--${flag}`) || args.includes(`--${flag}=true`);
  // A job goes on when its log is on a full disk, or its terminal has closed. There is nowhere left to say so.
  process.stderr.on('error', () => undefined);
  const output = new StandardOutput();
  try {
    const outcome = await dispatch(args, output);
    if (outcome) await output.print(isOn('json') ? jsonOf(outcome) : [`${outcome.text}\n`]);
    // A terminal that has hung up is why the job stopped, and no further failure.
    if (outcome?.exitStatus !== EXIT.interrupted) output.requireWritten();
    return outcome?.exitStatus ?? EXIT.done;
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    tell(message);
    if (isOn('debug')) console.error(error);
    if (isOn('json')) await output.print([`${JSON.stringify({ error: message })}\n`]);
    return error instanceof InputError ? EXIT.badInput : EXIT.failed;
  }
}

function* jsonOf({ json, longList }: Outcome): Generator<string> {
  const whole = JSON.stringify(json);
  if (longList) {
    let separator = '';
    yield `${whole.slice(0, -1)},${JSON.stringify(longList.key)}:[`;
    for (const item of longList.items) {
      yield separator + JSON.stringify(item);
      separator = ',';
    }
  }
  yield longList ? ']}\n' : `${whole}\n`;
}

/** Undefined if the line only asked for help or the version. */
async function dispatch(args: readonly string[], output: StandardOutput): Promise<Outcome | undefined> {
  let chosen: (() => Promise<Outcome>) | undefined;
  const parser = yargs()
    .scriptName('splitburn')
    .version(programVersion())
    .locale('en')
    .parserConfiguration({ 'parse-positional-numbers': false, 'dot-notation': false, 'greedy-arrays': false })
    .option('json', { type: 'boolean', describe: 'Print one JSON object on standard output' })
    .option('debug', { type: 'boolean', describe: 'Print a stack trace with an error' })
    .alias('help', 'h')
    .demandCommand(1, `Name a command: ${COMMANDS.map(({ usage }) => usage.split(' ')[0]).join(', ')}`)
    .strict()
    .wrap(Math.min(process.stdout.columns ?? 120, 120))
    .exitProcess(false)
    .fail((message, error) => {
      throw new InputError(`${message ?? error.message}; see splitburn --help`);
    });
  for (const command of COMMANDS) {
    parser.command(
      command.usage,
      command.summary,
      (line) => declareOptions(line, command),
      (values) => {
        chosen = () => command.execute(validate(command.options, lastOfRepeats(values, command), flagOf));
      },
    );
  }
  let help = '';
  await parser.parseAsync(args, {}, (_error, _values, text) => {
    help = text;
  });
  if (help) await output.print([`${help}\n`]);
  return chosen?.();
}

function shapesOf({ options }: Command) {
  return Object.entries(options.shape).map(([key, schema]) => {
    const { type, description, default: fallback, enum: choices } = z.toJSONSchema(schema, { unrepresentable: 'any' });
    return { key, type, description: choices ? `${description}: ${choices.join(', ')}` : description, fallback };
  });
}

/** Values stay text for the schema to read: yargs would turn 1d9 into NaN, and take -1e5 for two flags. */
function declareOptions(line: Argv, command: Command): void {
  for (const { key, type, description, fallback } of shapesOf(command)) {
    const isWorthShowing = fallback !== undefined && fallback !== false && type !== 'array';
    const help = { describe: description, defaultDescription: isWorthShowing ? String(fallback) : undefined };
    const flag = flagOf(key).slice(2);
    if (new RegExp(`[<[]${key}\\b`).test(command.usage)) line.positional(key, { ...help, type: 'string' });
    else if (type === 'boolean') line.option(flag, { ...help, type: 'boolean' });
    else line.option(flag, { ...help, type: 'string', array: type === 'array', nargs: 1 });
  }
}

/** Of a flag given twice the last counts, so that a script's defaults can be overridden. */
function lastOfRepeats(values: Record<string, unknown>, command: Command): Record<string, unknown> {
  return Object.fromEntries(
    shapesOf(command).map(({ key, type }) => {
      const value = values[key];
      return [key, Array.isArray(value) && type !== 'array' ? value.at(-1) : value];
    }),
  );
}
