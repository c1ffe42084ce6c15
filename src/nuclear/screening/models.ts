import type { Network } from '../network.ts';
import { ChabrierPotekhinScreening } from './chabrier-potekhin.ts';
import { NoScreening, type Screening } from './screening.ts';
import { XnetScreening } from './xnet.ts';

export const SCREENING_MODELS = {
  'chabrier-potekhin': ChabrierPotekhinScreening,
  xnet: XnetScreening,
  none: NoScreening,
} satisfies Record<string, new (network: Network) => Screening>;

export type ScreeningName = keyof typeof SCREENING_MODELS;
