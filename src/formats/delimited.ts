import { type Line, parseNumber, quote } from './text.ts';

/** How the cells of one table are parted and its numbers written. */
export class Dialect {
  /** Undefined for runs of blanks. */
  private readonly delimiter: string | undefined;
  private decimalMark: string | undefined;

  /** From a header or a row. */
  constructor(sample: string) {
    const bare = sample.replace(/"[^"]*"/g, '').trim();
    const hasDecimalCommas = /\d,\d/.test(bare) && /\d +[-+\d]/.test(bare) && !/,\s/.test(bare);
    this.delimiter = ['\t', ';', ...(hasDecimalCommas ? [] : [','])].find((mark) => bare.includes(mark));
  }

  /** Empty cells are kept, since they hold a column's place. A unit in brackets stays with its name. */
  cells(text: string): string[] {
    const { delimiter } = this;
    if (delimiter === undefined || !text.includes(delimiter)) {
      return (text.replace(/\s#.*/, '').match(/(?:"[^"]*"|[^\s"])+(?:\s*[[(][^\])]{0,80}[\])])?/g) ?? []).map(unquoted);
    }
    const cells = [''];
    for (const [i, piece] of text.split('"').entries()) {
      const [first, ...others] = i % 2 === 0 ? piece.split(delimiter) : [`"${piece}"`];
      cells[cells.length - 1] += first;
      cells.push(...others);
    }
    while (cells.at(-1)?.trim() === '') cells.pop();
    return cells.map(unquoted);
  }

  isNumber(cell: string): boolean {
    return parseNumber(cell.replace(',', '.')) !== undefined;
  }

  /** A table that has both marks is refused: its commas may be those of 1,000. */
  number(line: Line, cell: string | undefined, meaning: string): number {
    const mark = /[.,]/.exec(cell ?? '')?.[0];
    const value = line.toNumber(this.isNumber(cell ?? '') ? cell?.replace(',', '.') : cell, meaning);
    const mayGroupThousands = this.delimiter === ',' && /^[-+]?[1-9]\d{0,2},\d{3}$/.test(cell ?? '');
    this.decimalMark ??= mark;
    if (mayGroupThousands || (mark && mark !== this.decimalMark)) {
      throw line.error(
        `${quote(cell ?? '')} is ambiguous; write every number with one decimal mark and no thousands separator`,
      );
    }
    return value;
  }
}

const unquoted = (cell: string): string =>
  cell
    .trim()
    .replace(/^"(.*)"$/, (_, inside) => inside.replaceAll('""', '"'))
    .trim();

/** Spreadsheets run a cell that starts like a formula, and turn one that looks like a number or date into that. */
export function csvText(text: string): string {
  return `"${/^[a-z]/i.test(text) && !/^(true|false)$/i.test(text) ? '' : "'"}${text.replaceAll('"', '""')}"`;
}
