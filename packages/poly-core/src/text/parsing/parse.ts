import type { Context } from '../../base/runtime/context.js';
import type { PolymatError } from '../../base/runtime/error.js';
import { requireWithinLimit } from '../../base/runtime/limits.js';
import { callNode, numberNode, type Expression } from '../syntax/syntax.js';
import { readItems, RowReader, type Spacing } from './brackets.js';
import { Cursor } from './cursor.js';
import { isGreekName } from './greek.js';
import { SourceText } from './source-text.js';

export interface ParseOptions {
  /** The part of the text to read; all of it by default. */
  readonly start?: number;
  readonly end?: number;
  /** Whether all brackets are lists, in which only commas separate, as in Python. */
  readonly lists?: boolean;
  /** Whether `name(x + 1)` is a product. By default it is, if the name is a letter. */
  readonly isFactor?: (name: string) => boolean | undefined;
}

const KEYWORD = /\w+\s*=(?!=)/y;
const ARGUMENT_OR_INDEX = /\(\s*(?:\w+|[α-ω])\s*[,)]/y;
const IMAGINARY_SUFFIX = /[ij](?![\w(])/y;
const TRANSPOSE_PROPERTY = /\.T\b/y;
const LIST_OF_LISTS = /\(\s*\[\s*\[/y;

/** Operators that stand for a function of two matrices. */
const PRODUCTS = [
  ['.*', 'times'],
  ['./', 'rdivide'],
  ['\\', 'mldivide'],
  ['@', 'mtimes'],
] as const;

/** Parses an expression, or a matrix such as `[s, 1; 0, s]`. Nothing is evaluated. */
export function parseExpression(
  text: string | SourceText,
  options: ParseOptions = {},
  context: Context = {},
): Expression {
  const source = typeof text === 'string' ? new SourceText(text) : text;
  const cursor = new Cursor(source, options.start ?? 0, options.end ?? source.text.length);
  return new Parser(cursor, options, context).whole();
}

class Parser {
  private depth = 0;
  private spacing: Spacing = 'multiplies';
  private hasLists: boolean;
  private rowReader?: RowReader;

  constructor(
    private readonly cursor: Cursor,
    private readonly options: ParseOptions,
    private readonly context: Context,
  ) {
    this.hasLists = options.lists ?? false;
  }

  whole(): Expression {
    const { cursor } = this;
    const items = [this.sum()];
    while (this.hasLists && cursor.take(',')) items.push(this.sum());
    if (cursor.peek() !== '') throw cursor.unexpected('an operator');
    return items.length === 1 ? items[0] : { kind: 'list', items, at: this.options.start };
  }

  private readonly entry = (spacing: Spacing): Expression => {
    const outer = this.spacing;
    this.spacing = spacing;
    this.descend();
    const entry = this.sum();
    this.depth--;
    this.spacing = outer;
    return entry;
  };

  private descend(): void {
    requireWithinLimit('nesting', ++this.depth, 'The depth of an expression', this.context);
  }

  /** The next character, or nothing if a space before it ends the entry of a matrix. */
  private next(): string {
    const { cursor } = this;
    const character = cursor.peek();
    if (this.spacing === 'multiplies' || !cursor.isAfterSpace) return character;
    if (cursor.isAfterLineEnd) return '';
    if (character === '+' || character === '-') return cursor.ahead(1) <= ' ' ? character : '';
    const isOperator =
      character === '.' ? /[*/^]/.test(cursor.ahead(1)) : '*/^\\'.includes(character);
    return isOperator ? character : '';
  }

  private sum(): Expression {
    const at = this.cursor.offset;
    const first = this.product();
    let sign = this.next();
    if (sign !== '+' && sign !== '-') return first;
    const terms = [first];
    for (; sign === '+' || sign === '-'; sign = this.next()) terms.push(this.product());
    return { kind: 'sum', terms, at };
  }

  private product(): Expression {
    const { cursor, depth } = this;
    const at = cursor.offset;
    let factors = [this.signed()];
    const collected = (): Expression =>
      factors.length === 1 ? factors[0] : { kind: 'product', factors, at };
    let slash = -1;
    for (let next = this.next(); next !== '' && !'+-,;)]}'.includes(next); next = this.next()) {
      const position = cursor.offset;
      if (cursor.take('*')) factors.push(this.signed());
      else if (cursor.take('/')) factors.push({ kind: 'reciprocal', operand: this.signed() });
      else if (next === '(' || cursor.seesName) {
        factors.push(this.power());
        if (slash >= 0) throw this.ambiguousQuotient(at, slash, position);
      } else {
        const operator = PRODUCTS.find(([sign]) => cursor.take(sign));
        if (!operator) break;
        this.descend();
        factors = [callNode(operator[1], [collected(), this.signed()], position)];
      }
      slash = next === '/' ? position : -1;
    }
    this.depth = depth;
    return collected();
  }

  private ambiguousQuotient(start: number, slash: number, factor: number): PolymatError {
    const { text } = this.cursor.source;
    const [above, below, last] = [
      text.slice(start, slash).trim(),
      text.slice(slash + 1, factor).trim(),
      this.cursor.since(factor),
    ].map((part) => (part.length > 40 ? `(…)` : part));
    const readings = `${above}/(${below}*${last}) or (${above}/${below})*${last}`;
    return this.cursor.error(`This could mean ${readings}. Write one of them.`, factor);
  }

  private takeSigns(): boolean {
    for (let isNegative = false; ;) {
      if (this.cursor.take('-')) isNegative = !isNegative;
      else if (!this.cursor.take('+')) return isNegative;
    }
  }

  private signed(): Expression {
    return this.takeSigns() ? negated(this.power()) : this.power();
  }

  private power(): Expression {
    const { cursor, depth } = this;
    let base = this.primary();
    for (let next = this.next(); isPostfix(next); next = this.next()) {
      const at = cursor.offset;
      const superscript = next > '~' ? cursor.superscript() : undefined;
      if (superscript !== undefined) {
        base = { kind: 'power', base, exponent: numberNode(superscript), at };
      } else if (cursor.take('^')) base = { kind: 'power', base, exponent: this.exponent(), at };
      else if (cursor.take('**')) base = { kind: 'power', base, exponent: this.tower(), at };
      else if (cursor.take('.^') || cursor.take('.**')) {
        base = callNode('power', [base, this.exponent()], at);
      } else if (cursor.take("'")) base = callNode('ctranspose', [base], at);
      else if (cursor.take(".'") || cursor.match(TRANSPOSE_PROPERTY) || cursor.take('ᵀ')) {
        base = callNode('transpose', [base], at);
      } else break;
      this.descend();
    }
    this.depth = depth;
    return base;
  }

  /** Python's `**` groups from the right. */
  private tower(): Expression {
    this.descend();
    return this.signed();
  }

  /** MATLAB groups `a^b^c` from the left, and mathematics from the right. */
  private exponent(): Expression {
    const { cursor } = this;
    const read = (): Expression => (this.takeSigns() ? negated(this.primary()) : this.primary());
    const first = read();
    if (this.next() !== '^') return first;
    const at = cursor.offset;
    const chain = [first];
    while (cursor.take('^')) chain.push(read());
    const height = chain
      .map((link) => (link.kind === 'number' ? Math.abs(Number(link.decimal)) : 1))
      .reduceRight((exponent, base) => base ** exponent);
    requireWithinLimit('degree', height, 'A tower of powers', this.context);
    throw cursor.error('a^b^c could mean (a^b)^c or a^(b^c). Write one of them.', at);
  }

  private primary(): Expression {
    const { cursor } = this;
    const first = cursor.peek();
    const at = cursor.offset;
    if ((first >= '0' && first <= '9') || first === '.') return this.number();
    if (first === "'" || first === '"') return { kind: 'text', text: cursor.quoted(), at };
    if (cursor.take('(')) {
      const items = readItems(cursor, ')', this.entry);
      if (items.length === 1) return items[0];
      if (this.hasLists) return { kind: 'list', items, at };
      return callNode('tuple', items, at);
    }
    if (cursor.take('[')) return this.bracketed(']', at, this.hasLists);
    if (cursor.take('{')) return this.bracketed('}', at, this.hasLists || cursor.peek() === '{');
    const name = cursor.name();
    if (name === '') throw cursor.unexpected('a number, a name or a bracket');
    return this.named(name, at);
  }

  private number(): Expression {
    const { cursor } = this;
    const at = cursor.offset;
    const decimal = cursor.number();
    if (decimal === undefined) throw cursor.unexpected('a number, a name or a bracket');
    // `1/2i` is as ambiguous as `1/2s`, so its `i` is left to be read as a factor.
    const isImaginary = cursor.ahead(0) >= 'i' && cursor.sees(IMAGINARY_SUFFIX);
    if (!isImaginary || cursor.source.text[at - 1] === '/') return numberNode(decimal);
    cursor.advance();
    return callNode('complex', [numberNode(0), numberNode(decimal)], at);
  }

  private bracketed(closing: ']' | '}', at: number, isList: boolean): Expression {
    if (!isList)
      return (this.rowReader ??= new RowReader(this.cursor, this.entry)).rows(closing, at);
    const items = this.withLists(true, () => readItems(this.cursor, closing, this.entry));
    return { kind: 'list', items, at };
  }

  private withLists<Value>(hasLists: boolean, read: () => Value): Value {
    const outer = this.hasLists;
    this.hasLists ||= hasLists;
    const value = read();
    this.hasLists = outer;
    return value;
  }

  private named(name: string, at: number): Expression {
    const { cursor } = this;
    const next = this.next();
    if (next === '[' && !cursor.isAfterSpace) {
      cursor.advance();
      return callNode(`${name}[]`, readItems(cursor, ']', this.entry), at);
    }
    if (next === '(' && !this.isFactor(name)) {
      const isNested = /(?:Matrix|array)$/.test(name) && cursor.sees(LIST_OF_LISTS);
      cursor.advance();
      const operands = this.withLists(isNested, () => readItems(cursor, ')', () => this.operand()));
      return callNode(name, operands, at);
    }
    if (!name.endsWith('.T')) return { kind: 'name', name, at };
    return callNode('transpose', [{ kind: 'name', name: name.slice(0, -2), at }], at);
  }

  /** `s(s + 1)` is a product, but `G(s)` and `A(1, 2)` are not. */
  private isFactor(name: string): boolean {
    if (this.cursor.sees(ARGUMENT_OR_INDEX)) return false;
    const letter = name.replace(/\d+$|_.*/, '');
    return this.options.isFactor?.(name) ?? (letter.length === 1 || isGreekName(letter));
  }

  private operand(): Expression {
    const at = this.cursor.offset;
    const name = this.cursor.match(KEYWORD).slice(0, -1).trim();
    const value = this.entry('multiplies');
    return name === '' ? value : { kind: 'keyword', name, value, at };
  }
}

function isPostfix(character: string): boolean {
  return character !== '' && (character > '~' || "^*.'".includes(character));
}

function negated(operand: Expression): Expression {
  if (operand.kind !== 'number') return { kind: 'negation', operand };
  const { decimal } = operand;
  if (typeof decimal === 'number') return numberNode(0 - decimal);
  return numberNode(decimal.startsWith('-') ? decimal.slice(1) : `-${decimal}`);
}
