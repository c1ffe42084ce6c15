// What a tracer is made of when its history begins.

import { InputError } from '../../src/errors.ts';
import { stateAfter } from '../../src/integrate/history.ts';
import { electronFractionAt, electronFractionOf } from '../../src/integrate/history-ye.ts';
import { canHoldNse } from '../../src/integrate/nse-carrier.ts';
import type { Trajectory } from '../../src/integrate/single-zone.ts';
import { nuclearStatisticalEquilibrium } from '../../src/nuclear/nse.ts';
import { type PackedNetwork, speciesIndexOf } from '../../src/nuclear/packed/packed-network.ts';
import { NSE_TEMPERATURE } from '../../src/tuning.ts';
import type { ReplaySetup, Tracer, TracerResult } from './protocol.ts';

/** Histories round their Ye, and a solar metallicity lowers it by half of this. */
const YE_TOLERANCE = 2e-3;
/** Down to this Ye, the obvious fuel is that of a white dwarf, whose metals have become Ne22. */
const LEAST_YE_OF_FUEL = 0.49;

export interface TracerStart extends Pick<TracerResult, 'isOfCommonFuel' | 'assumedStart' | 'yeMismatch'> {
  readonly massFractions: Float64Array;
  readonly beganInNse: boolean;
}

/** Throws an InputError if it has no composition, and none is obvious. */
export function startOf({ name, massFractions: own }: Tracer, trajectory: Trajectory, setup: ReplaySetup): TracerStart {
  const { nse, burn } = setup;
  const { network } = burn;
  const { temperature, density } = stateAfter(trajectory, trajectory.startTime);
  const stated = electronFractionAt(trajectory, trajectory.startTime);
  const given = own ?? setup.massFractions;
  const isAssumed = !own && setup.isFuelAssumed;
  const leastInNse = nse?.above ?? (isAssumed && canHoldNse(network) ? NSE_TEMPERATURE : Number.POSITIVE_INFINITY);
  const mismatchOf = (massFractions: Float64Array): TracerStart['yeMismatch'] => {
    if (stated === undefined) return undefined;
    const burnt = electronFractionOf(massFractions, network);
    return Math.abs(stated - burnt) > YE_TOLERANCE ? [stated, burnt] : undefined;
  };

  if (!given || temperature >= leastInNse) {
    const electronFraction = nse?.electronFraction ?? stated ?? (given ? electronFractionOf(given, network) : 0.5);
    const conditions = { temperature, density, electronFraction, screened: burn.screening !== 'none' };
    const massFractions = nuclearStatisticalEquilibrium(network, conditions);
    const yeMismatch = mismatchOf(massFractions);
    return { massFractions, yeMismatch, beganInNse: true, assumedStart: nse ? undefined : 'nse' };
  }
  const withNeon = isAssumed && stated !== undefined ? fuelWithYe(given, stated, network) : undefined;
  const massFractions = withNeon ?? given;
  const yeMismatch = mismatchOf(massFractions);
  if (isAssumed && yeMismatch) {
    const other = canHoldNse(network) ? ', or nse' : `; ${network.name} cannot begin in NSE, but --network full can`;
    throw new InputError(
      `${name}: it begins at ${temperature.toExponential(1).replace('+', '')} K with Ye = ${Number(stated?.toFixed(4))}, for which there is no obvious fuel; give its mass fractions with --composition or --tracers${other}`,
    );
  }
  return {
    massFractions,
    yeMismatch,
    beganInNse: false,
    isOfCommonFuel: !own || undefined,
    assumedStart: withNeon && 'neon',
  };
}

/** Undefined unless Ne22 in place of some of a symmetric fuel is the way to that Ye. */
function fuelWithYe(symmetric: Float64Array, ye: number, network: PackedNetwork): Float64Array | undefined {
  const neon = speciesIndexOf(network).get('ne22');
  if (neon === undefined || ye >= 0.5 || ye < LEAST_YE_OF_FUEL) return undefined;
  const share = 22 * (0.5 - ye);
  return symmetric.map((fraction, s) => (1 - share) * fraction + (s === neon ? share : 0));
}
