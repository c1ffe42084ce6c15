import type { ZoneColumns } from '../../zones/columns.ts';

/** erg/g: about a tenth of what burning carbon releases. */
const BURNT = 3e16;
const FEWEST_ZONES = 10;

/** Follows a burning front that runs outwards from the first zone. */
export class FrontTracker {
  private readonly columns: ZoneColumns;
  private readonly initialPosition: Float64Array;
  /** When the front passed each zone, for as many zones as it has passed. */
  private readonly arrival: number[] = [];

  constructor(columns: ZoneColumns) {
    this.columns = columns;
    this.initialPosition = columns.position.slice();
  }

  update(time: number): void {
    while (this.columns.energyRelease[this.arrival.length] > BURNT) this.arrival.push(time);
  }

  /** cm/s through the fuel as it lay at the start, over the second half of the way. Undefined without a front. */
  speed(): number | undefined {
    const last = this.arrival.length - 1;
    const middle = last >> 1;
    if (last - middle < FEWEST_ZONES || this.arrival[last] === this.arrival[middle]) return undefined;
    return (this.initialPosition[last] - this.initialPosition[middle]) / (this.arrival[last] - this.arrival[middle]);
  }
}
