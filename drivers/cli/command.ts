import type { z } from 'zod';

export const EXIT = { done: 0, failed: 1, badInput: 2, interrupted: 130 } as const;

/** What a command has to say: `json` with --json, `text` without. */
export interface Report {
  readonly json: object;
  /** A list too long to hold in memory, which goes into the JSON under `key`. */
  readonly longList?: { readonly key: string; readonly items: Iterable<object> };
  readonly text: string;
  readonly exitStatus?: number;
}

export interface Command<Schema extends z.ZodObject = z.ZodObject> {
  /** In yargs' notation. What stands in brackets is positional; every other key of `options` is a flag. */
  readonly usage: string;
  readonly summary: string;
  readonly options: Schema;
  execute(options: z.output<Schema>): Promise<Report>;
}

export const flagOf = (key: string): string => `--${key.replaceAll(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** Runs an action that SIGINT and SIGTERM ask to stop. A second signal ends the process at once. */
export async function interruptibly<T>(action: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const interruption = new AbortController();
  const interrupt = () => interruption.abort();
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  try {
    return await action(interruption.signal);
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  }
}

/** Warnings and errors go to standard error, one line each. */
export function tell(message: string): void {
  process.stderr.write(`splitburn: ${message.replaceAll(/\s*\n\s*/g, ' ')}\n`);
}
