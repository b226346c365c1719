import type { Context } from '../runtime/context.js';
import type { PolymatError } from '../runtime/error.js';
import { requireWithinLimit } from '../runtime/limits.js';
import { errorAt, type Expression } from './syntax.js';

const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?/y;
const NAME = /\p{L}[\p{L}\d_]*/uy;
const FUNCTIONS = new Set(['sqrt', 'exp', 'sin', 'cos', 'conj']);

/** Parses an expression, or a matrix such as `[s, 1; 0, s]`. Nothing is evaluated. */
export function parseExpression(text: string, context: Context = {}): Expression {
  return new Parser(text, context).whole();
}

class Parser {
  private offset = 0;
  private depth = 0;

  constructor(
    private readonly text: string,
    private readonly context: Context,
  ) {}

  whole(): Expression {
    const expression = this.sum();
    if (this.peek() !== '') throw this.unexpected('an operator');
    return expression;
  }

  private sum(): Expression {
    const terms = [this.product()];
    while (this.peek() === '+' || this.peek() === '-') terms.push(this.product());
    return terms.length === 1 ? terms[0] : { kind: 'sum', terms };
  }

  private product(): Expression {
    const factors = [this.signed()];
    const divisors: Expression[] = [];
    for (;;) {
      if (this.take('*')) factors.push(this.signed());
      else if (this.take('/')) divisors.push(this.signed());
      else break;
    }
    return factors.length + divisors.length === 1
      ? factors[0]
      : { kind: 'product', factors, divisors };
  }

  private signed(): Expression {
    let negative = false;
    for (;;) {
      if (this.take('-')) negative = !negative;
      else if (!this.take('+')) break;
    }
    requireWithinLimit('nesting', ++this.depth, 'The depth of an expression', this.context);
    const base = this.primary();
    const operand: Expression = this.take('^')
      ? { kind: 'power', base, exponent: this.signed() }
      : base;
    this.depth--;
    return negative ? { kind: 'negation', operand } : operand;
  }

  private primary(): Expression {
    if (this.take('(')) return this.closed(this.sum(), ')');
    if (this.take('[')) return this.closed(this.matrix(), ']');
    const decimal = this.match(NUMBER);
    if (decimal) return { kind: 'number', decimal };
    const name = this.match(NAME);
    if (!name) throw this.unexpected('a number, a name or a bracket');
    if (!FUNCTIONS.has(name) || !this.take('(')) return { kind: 'name', name };
    return this.closed({ kind: 'call', name, operands: [this.sum()] }, ')');
  }

  private matrix(): Expression {
    const rows: Expression[][] = [];
    while (this.peek() !== ']') {
      const row = [this.sum()];
      while (this.take(',')) row.push(this.sum());
      rows.push(row);
      if (!this.take(';')) break;
    }
    return { kind: 'matrix', rows };
  }

  private closed(expression: Expression, bracket: string): Expression {
    if (!this.take(bracket)) throw this.unexpected(`"${bracket}"`);
    return expression;
  }

  /** The next character after any space; empty at the end. */
  private peek(): string {
    while (this.text.charCodeAt(this.offset) <= 32) this.offset++;
    return this.text.charAt(this.offset);
  }

  private take(character: string): boolean {
    const found = this.peek() === character;
    if (found) this.offset++;
    return found;
  }

  private match(pattern: RegExp): string {
    pattern.lastIndex = this.offset;
    const token = pattern.exec(this.text)?.[0] ?? '';
    this.offset += token.length;
    return token;
  }

  private unexpected(wanted: string): PolymatError {
    const found = this.peek() === '' ? 'the end' : `"${this.peek()}"`;
    return errorAt(this.text, this.offset, `Expected ${wanted}, but found ${found}`);
  }
}
