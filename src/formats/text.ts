import { InputError } from '../errors.ts';

/** A line that is not blank, with where it came from, so that every complaint can name the place. */
export class Line {
  readonly text: string;
  private readonly file: string;
  private readonly number: number;

  constructor(text: string, file: string, number: number) {
    this.text = text;
    this.file = file;
    this.number = number;
  }

  get place(): string {
    return `${this.file}:${this.number}`;
  }

  /** Parted by blanks, tabs or semicolons, or by commas where the line has nothing else between its fields. */
  get fields(): string[] {
    const text = this.text.replace(/\s[#!].*/, '').trim();
    const hasDecimalCommas = text.includes(';') || (/\d\s+[-+.\d]/.test(text) && !/,\s/.test(text));
    return text
      .split(hasDecimalCommas ? /[\s;]+/ : /[\s,]+/)
      .map((field) => field.replace(/^"(.*)"$/, '$1'))
      .map((field) => (hasDecimalCommas ? field.replace(/^([-+]?\d*),(\d)/, '$1.$2') : field))
      .filter((field) => field !== '');
  }

  /** Columns count from 1, and both ends are included. */
  columns(first: number, last: number): string {
    return this.text.slice(first - 1, last).trim();
  }

  error(problem: string): InputError {
    return new InputError(`${this.place}: ${problem}`);
  }

  toNumber(field: string | undefined, meaning: string): number {
    const value = parseNumber(field ?? '');
    if (value === undefined) throw this.error(`expected ${meaning}, found ${field ? quote(field) : 'nothing'}`);
    return value;
  }

  toCount(field: string | undefined, meaning: string): number {
    const value = this.toNumber(field, meaning);
    if (!Number.isInteger(value) || value < 0) throw this.error(`expected ${meaning}, found ${quote(field ?? '')}`);
    return value;
  }
}

/** A text file, read from the top one line at a time. Blank lines and `#` comments are passed over. */
export class TextFile {
  readonly name: string;
  readonly lines: readonly Line[];
  private position = 0;

  constructor(name: string, bytes: Uint8Array) {
    const text = decode(bytes);
    if (text.includes('\0')) throw new InputError(`${name}: this is not a text file`);
    this.name = name;
    this.lines = text
      .split(/\r\n|\r|\n/)
      .map((line, i) => new Line(line.replaceAll('\u00a0', ' ').replaceAll('\u2212', '-'), name, i + 1))
      .filter((line) => !/^[\s,;]*$|^\s*#/.test(line.text.replace('\u001a', '')));
  }

  peek(): Line | undefined {
    return this.lines[this.position];
  }

  next(expected: string): Line {
    const line = this.lines[this.position++];
    if (line) return line;
    throw new InputError(`${this.lines.at(-1)?.place ?? this.name}: the file ends before ${expected}`);
  }

  /** Takes whole lines until they have given `count` numbers. */
  numbers(count: number, meaning: string): number[] {
    const values: number[] = [];
    while (values.length < count) {
      const line = this.next(`the last of ${count} values of ${meaning}`);
      for (const field of line.fields) values.push(line.toNumber(field, `a value of ${meaning}`));
      if (values.length > count) throw line.error(`expected ${count} values of ${meaning}, found ${values.length}`);
    }
    return values;
  }
}

/** Also reads Fortran's forms: 1.d-6, .5, 8900. and 0.1-100. Undefined for anything else, and for an overflow. */
export function parseNumber(text: string): number | undefined {
  const parts = /^([-+]?(?:\d+(?:\.\d*)?|\.\d+))(?:[ed]([-+]?\d+)|([-+]\d{3}))?$/i.exec(text.trim());
  if (!parts || (parts[3] && !parts[1].includes('.'))) return undefined;
  const value = Number(`${parts[1]}e${parts[2] ?? parts[3] ?? 0}`);
  return Number.isFinite(value) ? value : undefined;
}

/** For showing a user's text inside a one-line message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}...` : text);
}

/** UTF-16 shows in its mark or in its zero bytes. Anything else is read as UTF-8, since only titles are not ASCII. */
function decode(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) {
    return new TextDecoder('utf-16le').decode(bytes);
  }
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) {
    return new TextDecoder('utf-16be').decode(bytes);
  }
  return new TextDecoder().decode(bytes);
}
