import type { PolymatError } from '../../base/runtime/error.js';
import { spellName } from './greek.js';
import type { SourceText } from './source-text.js';

/** A point before an operator belongs to the operator, as in `1./x`. */
const NUMBER = /\d+\.\d+[dD][-+]?\d+|(?:\d+(?:\.(?![*/^'])\d*)?|\.\d+)(?:(?:[eE]|\*\^)[-+]?\d+)?/y;
const PLAIN_NAME = /[A-Za-z]\w*(?![\w$.\u0080-\uffff])/y;
const NAME = /[\p{L}_][\p{L}\d_$₀-₉]*(?:\.[\p{L}_][\p{L}\d_]*)*/uy;
const SUPERSCRIPT = /[⁺⁻]?[⁰¹²³⁴-⁹]+/y;

/** Whole numbers of up to this many digits are exact as doubles. */
export const SAFE_DIGITS = 15;

/** The plain character that a typeset one stands for. */
function plain(character: string): string {
  if ('−–—‐‑﹣－'.includes(character)) return '-';
  if ('·×⋅∙∗•'.includes(character)) return '*';
  if ('÷⁄∕'.includes(character)) return '/';
  if ('‘’′'.includes(character)) return "'";
  if ('“”'.includes(character)) return '"';
  return /[\s\u200b\u2060\u2062]/.test(character) ? ' ' : character;
}

/** A position in a text, and the tokens that can be read there. */
export class Cursor {
  /** Where the last token ended, so that the space after it can be seen. */
  private tokenEnd: number;

  constructor(
    readonly source: SourceText,
    public offset: number,
    private readonly end: number,
  ) {
    this.tokenEnd = offset;
  }

  /** The character this far ahead; empty past the end. */
  ahead(distance: number): string {
    const position = this.offset + distance;
    if (position >= this.end) return '';
    const character = this.source.text[position];
    return character > '~' ? plain(character) : character;
  }

  /** The next character after any space. */
  peek(): string {
    let character = this.ahead(0);
    while (character !== '' && character <= ' ') {
      this.offset++;
      character = this.ahead(0);
    }
    return character;
  }

  /** Whether space, once `peek` has passed it, follows the last token. */
  get isAfterSpace(): boolean {
    return this.offset > this.tokenEnd;
  }

  get isAfterLineEnd(): boolean {
    for (let position = this.tokenEnd; position < this.offset; position++) {
      const character = this.source.text[position];
      if (character === '\n' || character === '\r') return true;
    }
    return false;
  }

  advance(length = 1): void {
    this.tokenEnd = this.offset += length;
  }

  take(token: string): boolean {
    if (this.peek() !== token[0]) return false;
    for (let k = 1; k < token.length; k++) if (this.ahead(k) !== token[k]) return false;
    this.advance(token.length);
    return true;
  }

  expect(token: string): void {
    if (!this.take(token)) throw this.unexpected(`"${token}"`);
  }

  /** Whether a sticky pattern matches here. */
  sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.offset;
    return pattern.test(this.source.text) && pattern.lastIndex <= this.end;
  }

  /** Takes what a sticky pattern matches here, which may be nothing. */
  match(pattern: RegExp): string {
    if (!this.sees(pattern)) return '';
    const token = this.source.text.slice(this.offset, pattern.lastIndex);
    this.advance(token.length);
    return token;
  }

  /** A decimal, also with Fortran's `D` or Mathematica's `*^` before its exponent. */
  number(): string | number | undefined {
    const token = this.match(NUMBER);
    if (token.length <= SAFE_DIGITS && /^\d+$/.test(token)) return Number(token);
    return token === '' ? undefined : token.replace(/[dD]|\*\^/, 'e');
  }

  /** Mathematica has `$` where other languages have `_`. */
  name(): string {
    return this.match(PLAIN_NAME) || spellName(this.match(NAME).replaceAll('$', '_'));
  }

  get seesName(): boolean {
    return this.sees(PLAIN_NAME) || this.sees(NAME);
  }

  superscript(): number | undefined {
    const token = this.match(SUPERSCRIPT);
    return token === '' ? undefined : Number(token.normalize('NFKC').replace('−', '-'));
  }

  /** The text between the quote here and its partner. */
  quoted(): string {
    const quote = this.ahead(0);
    let length = 1;
    while (this.ahead(length) !== quote) {
      if (this.ahead(length++) === '') throw this.error('This quote is never closed.');
    }
    const text = this.source.text.slice(this.offset + 1, this.offset + length);
    this.advance(length + 1);
    return text;
  }

  /** The text from an offset to the end of the last token. */
  since(start: number): string {
    return this.source.text.slice(start, this.tokenEnd).trim();
  }

  error(message: string, offset: number = this.offset): PolymatError {
    return this.source.errorAt(offset, message);
  }

  unexpected(wanted: string): PolymatError {
    if (this.peek() === '') return this.error(`Expected ${wanted} at the end.`, this.tokenEnd);
    return this.error(`Expected ${wanted}, but found ${JSON.stringify(this.peek())}.`);
  }
}
