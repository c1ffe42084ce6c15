// Which rows of a table are of one zone.
import type { Row } from '../../../../src/formats/table/table.ts';
import { detached, ENCODING_ADVICE, parseNumber, quote, UNDECODED } from '../../../../src/formats/text.ts';
import { withRoomFor } from '../../../../src/math/growth.ts';

export type Id = string | number;

/** Whole numbers up to this are looked up in an array. With a million shuffled tags, a Map is several times slower. */
const LARGEST_TAG = 2 ** 24 - 1;
/** A particle of AMReX has as its id its tag, plus this times the rank that made it. */
const TAGS_PER_RANK = 2 ** 32;
/** A double holds so many exactly. */
const MOST_DIGITS = 15;
const ZERO = '0'.charCodeAt(0);

const isTag = (id: Id): id is number => typeof id === 'number' && (id & LARGEST_TAG) === id;

/** A plain whole number is one id, whether it is stored as text or not. A pattern and Number took 7% of a census. */
function idOf(label: Id): Id {
  if (typeof label === 'number' || label === '' || label.length > MOST_DIGITS) return label;
  let value = 0;
  for (let at = 0; at < label.length; at++) {
    const digit = label.charCodeAt(at) - ZERO;
    if (digit < 0 || digit > 9 || (at > 0 && value === 0)) return label;
    value = 10 * value + digit;
  }
  return value;
}

/** Zones are numbered from 0 as they are added. */
export class ZoneIds {
  readonly ids: Id[] = [];

  private readonly column: number;
  private readonly rankColumn: number | undefined;
  /** One more than each number, so that 0 is none. */
  private ofTag = new Int32Array(0);
  private readonly ofOthers = new Map<Id, number>();
  /** The whole numbers that are written with a decimal point, as numpy writes them. */
  private readonly spellings = new Map<Id, Id>();

  constructor(column: number, rankColumn: number | undefined) {
    this.column = column;
    this.rankColumn = rankColumn;
  }

  idIn(row: Row): Id {
    const id = idOf(row.label(this.column));
    const rank = this.rankColumn === undefined ? 0 : idOf(row.label(this.rankColumn));
    if (rank === 0 || id === '') return id;
    return isTag(id) && isTag(rank) ? id + TAGS_PER_RANK * rank : `${id}@${rank}`;
  }

  zoneWith(id: Id): number | undefined {
    if (!isTag(id)) return this.ofOthers.get(id);
    return id < this.ofTag.length && this.ofTag[id] > 0 ? this.ofTag[id] - 1 : undefined;
  }

  nameOf(zone: number): string {
    const id = this.ids[zone];
    const hasRank = this.rankColumn !== undefined && typeof id === 'number' && id >= TAGS_PER_RANK;
    return hasRank ? `${id % TAGS_PER_RANK}@${Math.floor(id / TAGS_PER_RANK)}` : `${id}`;
  }

  /** Returns why not, if the id could be that of another zone too. */
  add(given: Id): string | undefined {
    const id = typeof given === 'string' ? detached(given) : given;
    const zone = this.ids.length;
    if (zone > 0 && (id === '' || this.ids[0] === ''))
      return `${id === '' ? 'this row has' : 'the rows above have'} no id, so the zone is not known; give every row one`;
    if (typeof id === 'string' && id.includes(UNDECODED)) return `the id ${quote(id)} ${ENCODING_ADVICE}`;
    if (typeof id === 'number' && Math.abs(id) > Number.MAX_SAFE_INTEGER)
      return `the id ${id} is too large for its type to tell it from the next; store the ids as integers or text`;
    const value = typeof id === 'string' && id.includes('.') ? (parseNumber(id) ?? id) : id;
    const isRespelt = value !== id && Number.isInteger(value);
    const twin = this.spellings.get(value) ?? (isRespelt && this.zoneWith(value) !== undefined ? value : undefined);
    if (twin !== undefined) return `the ids ${twin} and ${id} may be one zone or two; write every id in one way`;
    if (isRespelt) this.spellings.set(value, id);

    this.ids.push(id);
    if (isTag(id) && id >= this.ofTag.length) this.ofTag = withRoomFor(id + 1, this.ofTag);
    if (isTag(id)) this.ofTag[id] = zone + 1;
    else this.ofOthers.set(id, zone);
    return undefined;
  }
}
