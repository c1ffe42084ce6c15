/** LU factorisation without pivoting of matrices that share one pattern, in a minimum-degree order found once. */
export class SparseLu {
  /** The matrix going into `factor`, and its factors coming out. `placeOf` gives the position of an entry. */
  readonly values: Float64Array;

  /** The unknown eliminated at each stage, and the stage of each unknown. */
  private readonly unknownAt: Int32Array;
  private readonly stageOf: Int32Array;
  /** Rows and columns are stored by stage, with columns ascending. */
  private readonly rowStart: Int32Array;
  private readonly diagonal: Int32Array;
  private readonly column: Int32Array;
  private readonly work: Float64Array;

  /** `entries` lists the off-diagonal places that may be non-zero. Unknowns in `last` are eliminated last, in that order. */
  constructor(size: number, entries: Iterable<readonly [number, number]>, last: readonly number[]) {
    const neighbours = Array.from({ length: size }, () => new Set<number>());
    for (const [row, column] of entries) {
      if (row === column) continue;
      neighbours[row].add(column);
      neighbours[column].add(row);
    }
    const { order, filled } = eliminate(neighbours, last);
    this.unknownAt = Int32Array.from(order);
    this.stageOf = new Int32Array(size);
    for (let stage = 0; stage < size; stage++) this.stageOf[order[stage]] = stage;

    const rows = order.map((unknown) => Int32Array.from(filled[unknown], (other) => this.stageOf[other]).sort());
    this.rowStart = new Int32Array(size + 1);
    for (let stage = 0; stage < size; stage++) this.rowStart[stage + 1] = this.rowStart[stage] + rows[stage].length;
    this.diagonal = Int32Array.from(rows, (row, stage) => this.rowStart[stage] + row.indexOf(stage));
    this.column = Int32Array.from(rows.flatMap((row) => [...row]));
    this.values = new Float64Array(this.column.length);
    this.work = new Float64Array(size);
  }

  placeOf(row: number, column: number): number {
    return this.column.indexOf(this.stageOf[column], this.rowStart[this.stageOf[row]]);
  }

  /** The diagonal is left inverted. */
  factor(): void {
    const { values, rowStart, diagonal, column, work } = this;
    for (let i = 0; i < diagonal.length; i++) {
      for (let e = rowStart[i]; e < rowStart[i + 1]; e++) work[column[e]] = values[e];
      for (let e = rowStart[i]; e < diagonal[i]; e++) {
        const k = column[e];
        const multiplier = work[k] * values[diagonal[k]];
        work[k] = multiplier;
        for (let u = diagonal[k] + 1; u < rowStart[k + 1]; u++) work[column[u]] -= multiplier * values[u];
      }
      work[i] = 1 / work[i];
      for (let e = rowStart[i]; e < rowStart[i + 1]; e++) values[e] = work[column[e]];
    }
  }

  /** Replaces the right-hand side by the solution. */
  solve(vector: Float64Array): void {
    const { values, rowStart, diagonal, column, work, unknownAt } = this;
    for (let i = 0; i < diagonal.length; i++) {
      let sum = vector[unknownAt[i]];
      for (let e = rowStart[i]; e < diagonal[i]; e++) sum -= values[e] * work[column[e]];
      work[i] = sum;
    }
    for (let i = diagonal.length - 1; i >= 0; i--) {
      let sum = work[i];
      for (let e = diagonal[i] + 1; e < rowStart[i + 1]; e++) sum -= values[e] * work[column[e]];
      work[i] = sum * values[diagonal[i]];
      vector[unknownAt[i]] = work[i];
    }
  }
}

/** Plays out the elimination on the graph, which it consumes. `filled` is each unknown's row of the factors. */
function eliminate(neighbours: Set<number>[], last: readonly number[]): { order: number[]; filled: number[][] } {
  const free = new Set(neighbours.keys());
  for (const unknown of last) free.delete(unknown);
  const order: number[] = [];
  const filled = neighbours.map((_, unknown) => [unknown]);
  const remove = (unknown: number): void => {
    order.push(unknown);
    free.delete(unknown);
    for (const other of neighbours[unknown]) {
      filled[unknown].push(other);
      filled[other].push(unknown);
      neighbours[other].delete(unknown);
      for (const third of neighbours[unknown]) if (third !== other) neighbours[other].add(third);
    }
  };
  while (free.size > 0) remove([...free].reduce((a, b) => (neighbours[b].size < neighbours[a].size ? b : a)));
  last.forEach(remove);
  return { order, filled };
}
