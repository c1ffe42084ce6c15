import { AsyPe } from './asy-pe/asy-pe.ts';
import { QssPe } from './asy-pe/qss-pe.ts';
import { Asy } from './explicit/asy.ts';
import { Euler } from './explicit/euler.ts';
import { Qss } from './explicit/qss.ts';
import { Rosenbrock } from './implicit/rosenbrock.ts';
import type { MethodConstructor } from './method.ts';

interface MethodEntry {
  readonly create: MethodConstructor;
  /** Whether `implicit` finishes a burn on which this method runs out of its work budget. */
  readonly fallsBack: boolean;
}

export const METHODS = {
  'asy-pe': { create: AsyPe, fallsBack: true },
  'qss-pe': { create: QssPe, fallsBack: true },
  asy: { create: Asy, fallsBack: false },
  qss: { create: Qss, fallsBack: false },
  euler: { create: Euler, fallsBack: false },
  implicit: { create: Rosenbrock, fallsBack: false },
} satisfies Record<string, MethodEntry>;

export type MethodName = keyof typeof METHODS;
