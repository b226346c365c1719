import { PolymatError, type ErrorCode } from '../runtime/error.js';

/** A parsed expression. Sums and products are flat, so a long one is no deeper than a short one. */
export type Expression =
  | { readonly kind: 'number'; readonly decimal: string | number }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'negation'; readonly operand: Expression }
  | { readonly kind: 'sum'; readonly terms: readonly Expression[] }
  | {
      readonly kind: 'product';
      readonly factors: readonly Expression[];
      readonly divisors: readonly Expression[];
    }
  | { readonly kind: 'power'; readonly base: Expression; readonly exponent: Expression }
  | { readonly kind: 'call'; readonly name: string; readonly operands: readonly Expression[] }
  | { readonly kind: 'matrix'; readonly rows: readonly (readonly Expression[])[] };

/** The expressions directly inside one. */
export function childrenOf(expression: Expression): readonly Expression[] {
  switch (expression.kind) {
    case 'number':
    case 'name':
      return [];
    case 'negation':
      return [expression.operand];
    case 'sum':
      return expression.terms;
    case 'product':
      return expression.factors.concat(expression.divisors);
    case 'power':
      return [expression.base, expression.exponent];
    case 'call':
      return expression.operands;
    case 'matrix':
      return expression.rows.flat();
  }
}

/** An error that gives the line and the column of an offset in a text. */
export function errorAt(
  text: string,
  offset: number,
  message: string,
  code: ErrorCode = 'parse',
): PolymatError {
  const lines = text.slice(0, offset).split('\n');
  const location = { line: lines.length, column: lines[lines.length - 1].length + 1 };
  return new PolymatError(
    code,
    `${message} (line ${location.line}, column ${location.column})`,
    location,
  );
}
