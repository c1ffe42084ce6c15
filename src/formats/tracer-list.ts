import { InputError } from '../errors.ts';
import { MOST_TRACERS } from '../limits.ts';
import { withRoomFor } from '../math/growth.ts';
import type { Composition } from './composition.ts';
import { Columns } from './table/columns.ts';
import type { Table, TableKind } from './table/table.ts';
import { ID, MASS, PANDAS_INDEX } from './table/terms.ts';
import { detached, ENCODING_ADVICE, parseNumber, quote, UNDECODED } from './text.ts';

export const TRACER_LIST: TableKind = {
  terms: {
    name: { names: [...ID.names, /^(file|filename)$/, PANDAS_INDEX], mayRepeat: true, isFreeText: true },
    // In a history, m is more often the mass that a zone encloses.
    mass: { ...MASS, names: [...MASS.names, /^m$/] },
  },
  species: 'named or bare',
  isHeader: (meanings) =>
    meanings.some((meaning) => meaning?.quantity === 'name') &&
    meanings.some((meaning) => meaning && meaning.quantity !== 'name'),
  example: 'name,mass,c12,o16',
};

export interface TracerDetails {
  readonly mass: number | undefined;
  readonly composition: Composition | undefined;
}

/** Each zone's name, and its mass, its initial mass fractions, or both. */
export class TracerList {
  readonly columns: Columns;
  private readonly table: Table;
  private readonly rowOfName = new Map<string, number>();
  /** For names such as 1.0e+00, which is how numpy writes the id 1. */
  private readonly rowOfNumber = new Map<number, number>();
  private readonly species: readonly string[];
  /** For each row: its position, its mass, and its mass fractions. A million rows must not be a million objects. */
  private values = new Float64Array(1024);

  constructor(table: Table) {
    const columns = new Columns(table, TRACER_LIST);
    this.table = table;
    this.columns = columns;
    this.species = [...new Set(columns.species.map(({ meaning }) => meaning.name))];
    const [names, masses] = [columns.get('name'), columns.find('mass')];
    for (const row of columns.rows()) {
      const refuse = (problem: string) => new InputError(`${table.placeOf(row.position)}: ${problem}`);
      const name = detached(`${row.label(names.index)}`);
      const index = this.rowOfName.size;
      if (name === '') throw refuse('this row has no name');
      if (name.includes(UNDECODED)) throw refuse(`the name ${quote(name)} ${ENCODING_ADVICE}`);
      if (this.rowOfName.has(name)) throw refuse(`${quote(name)} is listed twice`);
      if (index === MOST_TRACERS) throw refuse(`a list may have ${MOST_TRACERS} tracers; replay them in parts`);
      const amounts = [masses?.read(row) ?? 0, ...columns.massFractionsIn(row).values()];
      if (!amounts.every((value) => value >= 0 && value < Infinity))
        throw refuse('masses and mass fractions cannot be negative or infinite');
      this.rowOfName.set(name, index);
      const number = parseNumber(name);
      if (number !== undefined && `${number}` !== name && /[.e]/i.test(name)) this.rowOfNumber.set(number, index);
      this.store(index, [row.position, ...amounts]);
    }
  }

  get count(): number {
    return this.rowOfName.size;
  }

  /** In the order of their rows. */
  names(): Iterable<string> {
    return this.rowOfName.keys();
  }

  /** From 0. Undefined for a zone that is not listed. */
  rowOf(name: string): number | undefined {
    const row = this.rowOfName.get(name);
    const number = row === undefined ? parseNumber(name) : undefined;
    return number === undefined ? row : (this.rowOfName.get(`${number}`) ?? this.rowOfNumber.get(number));
  }

  massAt(row: number): number | undefined {
    return this.columns.find('mass') && this.values[row * (2 + this.species.length) + 1];
  }

  detailsAt(row: number): TracerDetails {
    const start = row * (2 + this.species.length);
    const massFractions = new Map(this.species.map((name, s) => [name, this.values[start + 2 + s]]));
    const source = this.table.placeOf(this.values[start]);
    return { mass: this.massAt(row), composition: massFractions.size > 0 ? { source, massFractions } : undefined };
  }

  private store(row: number, values: readonly number[]): void {
    const end = (row + 1) * values.length;
    if (end > this.values.length) this.values = withRoomFor(end, this.values);
    this.values.set(values, row * values.length);
  }
}
