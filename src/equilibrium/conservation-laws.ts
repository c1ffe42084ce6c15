import type { ReactionGroups } from './groups.ts';

/** A sum of abundances that a set of reactions leaves unchanged. */
export interface ConservationLaw {
  readonly name?: string;
  /** One a species. */
  readonly coefficients: readonly bigint[];
}

type Vector = readonly bigint[];

/**
 * A basis of the null space of the given groups' reaction vectors, in exact arithmetic. Of the many bases, this is one
 * that people recognise: nucleon number and charge where they are conserved, and then the simplest sums.
 */
export function conservationLaws(groups: ReactionGroups, subset: Iterable<number>): ConservationLaw[] {
  const { massNumber, charge, size } = groups.network;
  const { start, column, value } = groups.vectors;
  // Eliminating the heavy species first leaves each law in terms of the lightest ones.
  const pivotOrder = [...massNumber.keys()].sort((a, b) => massNumber[b] - massNumber[a]);
  const reactions = new Echelon(pivotOrder);
  for (const group of subset) {
    const vector = new Array<bigint>(size).fill(0n);
    for (let e = start[group]; e < start[group + 1]; e++) vector[column[e]] = BigInt(value[e]);
    reactions.add(vector);
  }

  const named = [
    { name: 'nucleon number', coefficients: Array.from(massNumber, BigInt) },
    { name: 'charge', coefficients: Array.from(charge, BigInt) },
  ].filter(({ coefficients }) => reactions.isOrthogonalTo(coefficients));
  const sizeOf = (vector: Vector) => Number(vector.reduce((sum, entry) => sum + abs(entry), 0n));
  const unnamed = reactions.nullSpace().sort((a, b) => sizeOf(a) - sizeOf(b));
  const chosen = new Echelon(pivotOrder);
  return [...named, ...unnamed.map((coefficients) => ({ coefficients }))].filter((law) => chosen.add(law.coefficients));
}

/** Integer vectors in reduced row echelon form. */
class Echelon {
  private readonly pivotOrder: readonly number[];
  private readonly rows = new Map<number, Vector>();

  constructor(pivotOrder: readonly number[]) {
    this.pivotOrder = pivotOrder;
  }

  /** Returns false if the rows already span the vector. */
  add(vector: Vector): boolean {
    let rest = vector;
    for (const [pivot, row] of this.rows) rest = cancel(rest, row, pivot);
    const newPivot = this.pivotOrder.find((index) => rest[index] !== 0n);
    if (newPivot === undefined) return false;
    for (const [pivot, row] of this.rows) this.rows.set(pivot, cancel(row, rest, newPivot));
    this.rows.set(newPivot, rest);
    return true;
  }

  isOrthogonalTo(vector: Vector): boolean {
    return [...this.rows.values()].every((row) => row.reduce((sum, entry, i) => sum + entry * vector[i], 0n) === 0n);
  }

  /** One vector for each column without a pivot, positive there. */
  nullSpace(): Vector[] {
    const scale = [...this.rows].reduce(
      (multiple, [pivot, row]) => (multiple * abs(row[pivot])) / gcd(multiple, row[pivot]),
      1n,
    );
    const free = this.pivotOrder.filter((index) => !this.rows.has(index)).reverse();
    return free.map((column) =>
      primitive(
        this.pivotOrder.map((_, index) => {
          const row = this.rows.get(index);
          return row ? (-scale * row[column]) / row[index] : index === column ? scale : 0n;
        }),
      ),
    );
  }
}

/** The combination of `vector` and `row` that is zero at `pivot`. */
function cancel(vector: Vector, row: Vector, pivot: number): Vector {
  return vector[pivot] === 0n
    ? vector
    : primitive(vector.map((entry, i) => entry * row[pivot] - row[i] * vector[pivot]));
}

function primitive(vector: Vector): Vector {
  const divisor = vector.reduce(gcd, 0n);
  return divisor > 1n ? vector.map((entry) => entry / divisor) : vector;
}

const abs = (n: bigint): bigint => (n < 0n ? -n : n);

const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? abs(a) : gcd(b, a % b));
