// The public API. docs/library.md describes it. Nothing else in the package is promised to stay as it is.
export { ComputationError, InputError } from '../../src/errors.ts';
export type {
  Amounts,
  BurnSummary,
  Effort,
  Flow,
  GridFailure,
  GridModel,
  GridSummary,
  GridValue,
  LightCurve,
  LightCurveObservables,
  LightCurveResult,
  Method,
  Progress,
  ReplayedZone,
  ReplaySummary,
  RunSummary,
  Sensitivity,
  SolarRatios,
  Yields,
} from '../results/types.ts';
export { Burner } from './burner.ts';
export { readComposition } from './composition.ts';
export { grid, replay, resume, run, sensitivity } from './jobs.ts';
export { lightCurve } from './light-curve.ts';
export { loadNetwork } from './network.ts';
export { BurnPool } from './pool.ts';
export { ZoneTable } from './table.ts';
export type * from './types.ts';
export { decay, solarRatios } from './yields.ts';
