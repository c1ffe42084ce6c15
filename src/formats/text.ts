import { StringDecoder } from 'node:string_decoder';
import { InputError } from '../errors.ts';
import { LONGEST_LINE } from '../limits.ts';

const MOST_BLANKS = 200;
/** Text is decoded this much at a time, so that a file which is none is refused before all of it is. */
const PIECE_BYTES = 1 << 20;

/** A line that is not blank, with where it came from, so that every complaint can name the place. */
export class Line {
  readonly text: string;
  readonly number: number;
  private readonly file: string;

  constructor(text: string, file: string, number: number) {
    this.text = text;
    this.file = file;
    this.number = number;
  }

  get place(): string {
    return `${this.file}:${this.number}`;
  }

  /** A spreadsheet's error in the first cell, such as #N/A, is not one: that row must not vanish. */
  get isComment(): boolean {
    return /^\s*#(?!N\/A|NAME\?|(?:DIV\/0|NULL|NUM|REF|VALUE)!)/.test(this.text);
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
  readonly comments: readonly Line[];
  private position = 0;

  constructor(name: string, content: Uint8Array | readonly Line[]) {
    this.name = name;
    const all = content instanceof Uint8Array ? [...linesOf(name, [content])] : content;
    this.lines = all.filter((line) => !line.isComment);
    this.comments = all.filter((line) => line.isComment);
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
  // Number alone would also take a blank, 0x10, 0b1 and 0o7.
  const plain = Number(text);
  if (Number.isFinite(plain) && (plain !== 0 || text.includes('0')) && !/[xob]/i.test(text)) return plain;
  const parts = /^([-+]?(?:\d+(?:\.\d*)?|\.\d+))(?:[ed]([-+]?\d+)|([-+]\d{3}))?$/i.exec(text.trim());
  if (!parts || (parts[3] && !parts[1].includes('.'))) return undefined;
  const value = Number(`${parts[1]}e${parts[2] ?? parts[3] ?? 0}`);
  return Number.isFinite(value) ? value : undefined;
}

/** For showing a user's text inside a one-line message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}...` : text);
}

/** The lines of a file that are not blank, comments among them, without ever holding the whole of it. */
export function* linesOf(name: string, chunks: Iterable<Uint8Array>): Generator<Line> {
  let decode: Decoder | undefined;
  let rest = '';
  let number = 0;
  function* take(texts: readonly string[]): Generator<Line> {
    for (const text of texts) {
      number++;
      checkLine(text, name, number);
      const plain = tidied(text);
      if (!/^[\s,;"]*$/.test(plain)) yield new Line(plain, name, number);
    }
  }
  for (const chunk of inPieces(chunks)) {
    decode ??= decoderFor(chunk);
    // A CR at the very end is held back, since its LF may open the next chunk.
    const text = rest + decode(chunk);
    const texts = text.split(text.includes('\r') ? /\r\n|\r(?!$)|\n/ : '\n');
    rest = texts.pop() ?? '';
    yield* take(texts);
    checkLine(rest, name, number + 1);
  }
  yield* take([rest.replace('\r', '')]);
}

function tidied(text: string): string {
  // No format needs a longer run of blanks, and patterns would take the square of its length to cross it.
  const short = text.length > MOST_BLANKS ? text.replace(/\s+/g, (blanks) => blanks.slice(0, MOST_BLANKS)) : text;
  if (!/[^\t -~]/.test(short)) return short;
  return short
    .replace(/^\ufeff/, '')
    .replaceAll('\u00a0', ' ')
    .replaceAll('\u2212', '-')
    .replaceAll('\u001a', '');
}

function checkLine(text: string, file: string, number: number): void {
  if (text.includes('\0'))
    throw new InputError(
      `${file}:${number}: this is not a text file, nor a binary format that splitburn knows; write it as text`,
    );
  if (text.length > LONGEST_LINE)
    throw new InputError(`${file}:${number}: a line may have ${LONGEST_LINE} characters, and this has more`);
}

function* inPieces(chunks: Iterable<Uint8Array>): Generator<Uint8Array> {
  for (const chunk of chunks)
    for (let at = 0; at < chunk.length; at += PIECE_BYTES) yield chunk.subarray(at, at + PIECE_BYTES);
}

/** A whole file as `linesOf` reads it, with every line still in its place. */
export function textOf(name: string, bytes: Uint8Array): string {
  const texts: string[] = [];
  for (const { text, number } of linesOf(name, [bytes])) texts[number - 1] = text;
  return texts.join('\n');
}

type Decoder = (chunk: Uint8Array) => string;

/** UTF-16 shows in its mark or in its zero bytes. Anything else is read as UTF-8, since only titles are not ASCII. */
function decoderFor([first, second]: Uint8Array): Decoder {
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) {
    const decoder = new TextDecoder('utf-16be');
    return (chunk) => decoder.decode(chunk, { stream: true });
  }
  // Each TextDecoder holds native memory until it is collected, which adds up over a folder of a million files.
  const decoder = new StringDecoder(
    (first === 0xff && second === 0xfe) || (first > 0 && second === 0) ? 'utf16le' : 'utf8',
  );
  return (chunk) => decoder.write(chunk);
}

/** A copy, for keeping. The text itself would keep alive the whole stretch of the file that it was cut from. */
export const detached = (text: string): string => Buffer.from(text).toString();
