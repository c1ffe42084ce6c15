// The pieces from which the schemas of flags and of problems are made. Flags and --set give every value as text.
import * as z from 'zod';
import { InputError } from '../../src/errors.ts';
import { parseNumber, quote } from '../../src/formats/text.ts';

const fromText = (value: unknown): unknown => (typeof value === 'string' ? (parseNumber(value) ?? value) : value);

const show = (value: number): string =>
  value !== 0 && (Math.abs(value) >= 1e6 || Math.abs(value) < 1e-3)
    ? value.toExponential().replace('+', '')
    : `${value}`;

const complaint = (wanted: string) => ({
  error: ({ input }: { input?: unknown }) =>
    input === undefined
      ? `is required: ${wanted}`
      : `must be ${wanted}, not ${typeof input === 'number' ? show(input) : quote(String(input))}`,
});

export function numberBetween(least: number, most: number) {
  return z.preprocess(
    fromText,
    z
      .number(complaint(`a number from ${show(least)} to ${show(most)}`))
      .min(least)
      .max(most),
  );
}

export function countBetween(least: number, most: number) {
  const wanted = complaint(`a whole number from ${show(least)} to ${show(most)}`);
  return z.preprocess(fromText, z.number(wanted).int().min(least).max(most));
}

export const trueOrFalse = z.preprocess(
  (value) => (value === 'true' || value === 'false' ? value === 'true' : value),
  z.boolean(complaint('true or false')),
);

export function oneOf<const Name extends string>(names: readonly Name[]) {
  return z.enum(names, complaint(`one of ${names.join(', ')}`));
}

export function text(wanted: string) {
  return z.string(complaint(wanted)).min(1);
}

/** `nameOf` words a path into the value as the user wrote it. */
export function validate<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  nameOf: (path: string) => string,
): z.output<Schema> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new InputError(`${nameOf(path.join('.'))} ${message}`);
}
