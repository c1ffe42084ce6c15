/** Something the user gave cannot be used. The message is one line: what, where, and what to try. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** The input was sound but the calculation could not be finished. */
export class ComputationError extends Error {
  override readonly name = 'ComputationError';
}
