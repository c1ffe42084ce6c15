import { AsyPe } from './asy-pe/asy-pe.ts';
import { Rosenbrock } from './implicit/rosenbrock.ts';
import type { MethodConstructor } from './method.ts';

interface MethodEntry {
  readonly create: MethodConstructor;
  /** Whether `implicit` finishes a burn on which this method runs out of its work budget. */
  readonly fallsBack: boolean;
}

export const METHODS = {
  'asy-pe': { create: AsyPe, fallsBack: true },
  implicit: { create: Rosenbrock, fallsBack: false },
} satisfies Record<string, MethodEntry>;

export type MethodName = keyof typeof METHODS;
