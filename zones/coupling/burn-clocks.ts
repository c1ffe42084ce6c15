import { COLDEST } from '../../src/eos/electron-grid.ts';
import { DEFAULT_TOLERANCE } from '../../src/integrate/accuracy.ts';
import { square } from '../../src/math/power.ts';
import {
  CAPTURING_DENSITY,
  COLD_ASH_COOLING,
  FIRST_HEATING_TREND,
  FROZEN_TEMPERATURE,
  HOT_ASH_COOLING,
  HOT_ASH_TEMPERATURE,
  LASTING_SLACK,
  LEAST_HEATING_TREND,
  LEAST_PREVIEWED_HEAT,
  LEAST_WAIT_ON_PATH,
  LOCAL_EOS_RANGE,
  MARGIN,
  NSE_TEMPERATURE,
  PASSING_SLACK,
  PREVIEW_SLACK,
  STEP_GROWTH,
  WAITING_HEAT,
  WAITING_HEAT_ERROR,
  WAITING_WARMING,
} from '../../src/tuning.ts';
import type { ZoneColumns } from '../table/schema.ts';
import { BURN_PATH, BURN_STEP, REFRESH } from '../table/schema.ts';
import { LocalEos } from './local-eos.ts';
import type { ZonePhysics } from './physics.ts';

/** An adiabat's temperature goes about as the cube root of density. */
const COMPRESSION_PER_WARMING = 3;
/** erg/g: about what carbon releases. Thin matter holds far more than that as radiation, and could burn out unnoticed. */
const FUEL_ENERGY = 3e17;
const NOTHING = -1;

/** Call it for a zone to which an operator has given this `heat` in a step, in erg/g. */
export function noteHeating(columns: ZoneColumns, zone: number, heat: number): void {
  const { heatCapacity, temperature, leastTemperature, wait } = columns;
  const warming = heat / heatCapacity[zone];
  // A path would spread a jolt over the whole wait, so that ends before it, as it does before a shock.
  if (Math.abs(warming) > WAITING_WARMING * temperature[zone]) wait[zone] = 0;
  if (warming < 0) leastTemperature[zone] = Math.max(leastTemperature[zone] + warming, COLDEST);
}

/**
 * Decides when each zone burns, from its own row alone. docs/hydro.md describes the scheme. While a zone waits, its
 * pressure includes the heat that is expected of it, but its energy does not, so the energy budget closes in every step.
 */
export class BurnClocks {
  private readonly columns: ZoneColumns;
  private readonly eos: LocalEos;
  private readonly minimumTemperature: number;
  /** The errors of waiting are of second order, so the limits go as the square root of the tolerance. */
  private readonly scale: number;
  /** erg/g, of each zone that is due, before its burn. */
  private readonly energyBefore: Float64Array;
  private readonly due: Int32Array;
  /** s */
  private duration = 0;

  constructor(columns: ZoneColumns, { burn, minimumTemperature }: ZonePhysics) {
    this.columns = columns;
    this.minimumTemperature = minimumTemperature;
    this.scale = Math.sqrt(burn.tolerance / DEFAULT_TOLERANCE);
    this.eos = new LocalEos(columns, LOCAL_EOS_RANGE * Math.min(this.scale, 1));
    this.energyBefore = new Float64Array(columns.energy.length);
    this.due = new Int32Array(columns.energy.length);
  }

  /** Moves the clocks on by a step, and gives the zones that need the pool, in rising order. That holds until the next step. */
  advance(duration: number): Int32Array {
    this.duration = duration;
    return this.due.subarray(0, this.listDue());
  }

  /** The part of `advance` that can be compiled. It returns how many zones are due. */
  listDue(): number {
    const { due, duration } = this;
    const { wait, waited, inShock, kindlingTemperature, temperature, energy } = this.columns;
    let count = 0;
    for (let zone = 0; zone < wait.length; zone++) {
      // A path needs a positive energy, which the coldest degenerate matter may lack.
      const isStopped = inShock[zone] === 1 || kindlingTemperature[zone] > temperature[zone] || energy[zone] <= 0;
      let request = BURN_PATH;
      if (wait[zone] > 0 && !isStopped) request = this.whileWaiting(zone, duration);
      else if (waited[zone] === 0) request = this.withoutClock(zone);
      if (request !== NOTHING) due[count++] = this.ask(zone, request);
    }
    return count;
  }

  /**
   * Asks every zone to burn what it has put off, or else to have its equation of state evaluated in full. A preview
   * passes over frozen ash, whose burn would show nothing.
   */
  askAll(isPreview: boolean): void {
    const { waited, lastHeating, heatCapacity, temperature } = this.columns;
    const leastHeat = isPreview ? square(this.scale) * LEAST_PREVIEWED_HEAT : 0;
    for (let zone = 0; zone < waited.length; zone++) {
      const isFrozen = Math.abs(lastHeating[zone]) * waited[zone] < leastHeat * heatCapacity[zone] * temperature[zone];
      this.ask(zone, waited[zone] > 0 && !isFrozen ? BURN_PATH : REFRESH);
      if (isPreview) this.columns.slack[zone] = PREVIEW_SLACK;
    }
  }

  /** After the pool has done what was asked of a zone, in a step of this duration. */
  settle(zone: number, duration: number): void {
    const { columns } = this;
    const { waited, heating, energy } = columns;
    const request = columns.request[zone];
    // Another pool may burn this table in every step.
    columns.request[zone] = BURN_STEP;
    columns.slack[zone] = 0;
    if (request === REFRESH) {
      this.eos.anchor(zone, heating[zone] * waited[zone]);
      return;
    }
    // What a shock has just reached burnt up to the step before, and not in this one.
    if (columns.inShock[zone]) columns.burnShare[zone] = columns.burning[zone] = 0;
    const elapsed = request === BURN_PATH ? waited[zone] : duration;
    if (elapsed > 0) this.setWait(zone, elapsed, energy[zone] - this.energyBefore[zone]);
    this.eos.anchor(zone, 0);
    waited[zone] = columns.densityIntegral[zone] = 0;
    columns.startDensity[zone] = columns.density[zone];
    columns.startEnergy[zone] = energy[zone];
    columns.startTemperature[zone] = columns.temperature[zone];
  }

  /** Sets a zone's request, and the slack of its burn. Returns the zone. */
  private ask(zone: number, request: number): number {
    const { columns } = this;
    const isAtFront = columns.burnLimit[zone] > 0 && columns.burnShare[zone] < 1;
    columns.request[zone] = request;
    const temperature = columns.temperature[zone];
    const forgets = temperature >= NSE_TEMPERATURE && columns.density[zone] < CAPTURING_DENSITY;
    columns.slack[zone] = !isAtFront && temperature > FROZEN_TEMPERATURE && !forgets ? LASTING_SLACK : PASSING_SLACK;
    this.energyBefore[zone] = columns.energy[zone];
    return zone;
  }

  /** A zone that is too cool to burn, or burns in every step. Near the line, the full equation of state decides which. */
  private withoutClock(zone: number): number {
    const { kindlingTemperature, temperature, burning, burnShare } = this.columns;
    const isCool =
      kindlingTemperature[zone] === 0 &&
      this.eos.update(zone, 0) &&
      temperature[zone] < (1 - MARGIN) * this.minimumTemperature;
    if (!isCool) return BURN_STEP;
    burning[zone] = burnShare[zone] = 0;
    return NOTHING;
  }

  private whileWaiting(zone: number, duration: number): number {
    const { columns, scale } = this;
    const { waited, wait, density, temperature } = columns;
    if (waited[zone] === 0 && wait[zone] < LEAST_WAIT_ON_PATH * duration) return BURN_STEP;
    waited[zone] += duration;
    columns.densityIntegral[zone] += density[zone] * duration;
    columns.endDensity[zone] = density[zone];
    columns.endEnergy[zone] = columns.energy[zone];
    const isLocal = this.eos.update(zone, columns.heating[zone] * waited[zone]);

    const start = columns.startTemperature[zone];
    const cooling = start > HOT_ASH_TEMPERATURE ? HOT_ASH_COOLING : COLD_ASH_COOLING;
    const isUrgent =
      temperature[zone] > start * (1 + scale * WAITING_WARMING) ||
      density[zone] > columns.startDensity[zone] * (1 + scale * COMPRESSION_PER_WARMING * WAITING_WARMING) ||
      temperature[zone] < this.minimumTemperature;
    const isDue = waited[zone] + duration > wait[zone] || temperature[zone] * (1 + scale * cooling) < start;
    if (waited[zone] > 0 && (isUrgent || isDue)) return BURN_PATH;
    return isLocal ? NOTHING : REFRESH;
  }

  /** From the `heat` in erg/g of the burn that has just covered `elapsed` seconds, and how well that was foreseen. */
  private setWait(zone: number, elapsed: number, heat: number): void {
    const { columns, scale } = this;
    const { wait, heating, lastHeating, temperature } = columns;
    const mayWait =
      columns.burnShare[zone] === 1 &&
      columns.energy[zone] > 0 &&
      temperature[zone] > columns.leastTemperature[zone] &&
      temperature[zone] >= Math.max(this.minimumTemperature, columns.kindlingTemperature[zone]);
    if (!mayWait) {
      wait[zone] = heating[zone] = lastHeating[zone] = 0;
      return;
    }
    const thermal = columns.heatCapacity[zone] * temperature[zone];
    const error = Math.abs(heat - heating[zone] * elapsed);
    const byHeat = (WAITING_HEAT * Math.min(thermal, FUEL_ENERGY)) / Math.abs(heat);
    const byError = Math.sqrt((WAITING_HEAT_ERROR * thermal) / error);
    wait[zone] = elapsed * Math.min(STEP_GROWTH, scale * Math.min(byHeat, byError));
    // Behind a front the heating fades, and it is taken to go on fading at the same pace.
    const rate = heat / elapsed;
    const trend = lastHeating[zone] === 0 ? FIRST_HEATING_TREND : rate / lastHeating[zone];
    heating[zone] = rate * Math.min(Math.max(trend, LEAST_HEATING_TREND), 1);
    lastHeating[zone] = rate;
  }
}
