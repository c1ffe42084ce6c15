import type { Geometry } from '../../src/hydro/geometry.ts';
import type { ZoneColumns } from '../../zones/columns.ts';

/** Curvature quenches a front that is wide beside its radius, so in a sphere the limit is at least this times cs / r. */
const LEAST_PER_RADIUS = 10;

/**
 * Sets each zone's burn limit to `share` per sound crossing (Kushnir and Katz 2020), which spreads a detonation over
 * enough zones to follow. It acts once a shock has reached the zone, so runaways and quiet burning keep their true pace.
 */
export class FrontLimiter {
  readonly state: { wasShocked: Uint8Array };

  private readonly columns: ZoneColumns;
  private readonly share: number;
  private readonly perRadius: number;

  /** A share of zero sets no limits. */
  constructor(columns: ZoneColumns, geometry: Geometry, share: number) {
    this.state = { wasShocked: new Uint8Array(columns.mass.length) };
    this.columns = columns;
    this.share = share;
    this.perRadius = geometry === 'spherical' && share > 0 ? LEAST_PER_RADIUS : 0;
  }

  steer(): void {
    const { share, perRadius } = this;
    const { wasShocked } = this.state;
    const { position, soundSpeed, inShock, burnLimit } = this.columns;
    for (let i = 0; i < wasShocked.length; i++) {
      wasShocked[i] |= inShock[i];
      const perLength = Math.max(share / (position[i + 1] - position[i]), perRadius && perRadius / position[i + 1]);
      burnLimit[i] = wasShocked[i] * soundSpeed[i] * perLength;
    }
  }
}
