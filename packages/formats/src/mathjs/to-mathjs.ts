import {
  DenseMatrix,
  Fraction,
  parseExpression,
  Polynomial,
  Q,
  Qi,
  RationalFunction,
  rationalToNumber,
  scalar,
  type Expression,
  type SystemLike,
} from '@polymat/poly-core';
import type { Complex, Fraction as MathjsFraction, MathJsInstance, MathNode, Matrix } from 'mathjs';
import { printSystem } from '../writing/printed-system.js';

/** What a value of polymat becomes. The entries of a matrix are the other four. */
export type MathjsValue = number | MathjsFraction | Complex | MathNode | Matrix;

/**
 * A value of polymat in mathjs. A rational is a fraction, a double is a number or a complex number,
 * and what has a letter, or is complex and would be rounded, is an expression tree. A system gives
 * its transfer matrix. The `variable` is by default `s`, or `z` for a discrete system that is no bare matrix.
 */
export function toMathjs<T>(
  math: MathJsInstance,
  value: Fraction | Polynomial<T> | RationalFunction<T> | SystemLike<T>,
  variable?: string,
): MathjsValue {
  if (value instanceof Fraction) return valueOf(math, Q.format(value), true);
  if (value instanceof Polynomial || value instanceof RationalFunction)
    return valueOf(math, value.toString(variable ?? 's'), value.field.exact);
  const printed = printSystem(value, value instanceof DenseMatrix ? (variable ?? 's') : variable);
  if (printed.rows.length * printed.columns === 0)
    return math.matrix().resize([printed.rows.length, printed.columns]);
  const rows = printed.rows.map((row) =>
    row.map((entry) => valueOf(math, entry, printed.field.exact)),
  );
  return math.matrix(rows as number[][]);
}

/** A result of a command, with each of its algebraic values converted. */
export function resultToMathjs(math: MathJsInstance, value: unknown, variable: string): unknown {
  const inner = (part: unknown): unknown => resultToMathjs(math, part, variable);
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(inner);
  if ([DenseMatrix, Fraction, Polynomial, RationalFunction].some((type) => value instanceof type)) {
    return toMathjs(math, value as Fraction, variable);
  }
  return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, inner(part)]));
}

function valueOf(math: MathJsInstance, printed: string, isExact: boolean): MathjsValue {
  if (/^-?\d+(?:\/\d+)?$/.test(printed) && isExact) return math.fraction(printed);
  if (!Number.isNaN(Number(printed))) return Number(printed);
  const isConstant = !/\p{L}/u.test(printed.replace(/\de|\bi\b/g, ''));
  if (isConstant) {
    const { re, im } = scalar(Qi, printed);
    const isDouble = (part: Fraction): boolean => Q.equals(scalar(Q, rationalToNumber(part)), part);
    if (!isExact || (isDouble(re) && isDouble(im)))
      return math.complex(rationalToNumber(re), rationalToNumber(im));
  }
  return nodeOf(math, parseExpression(printed));
}

/** The parser of mathjs would round long integers, so the tree is built here. */
function nodeOf(math: MathJsInstance, expression: Expression): MathNode {
  const inner = (part: Expression): MathNode => nodeOf(math, part);
  switch (expression.kind) {
    case 'number': {
      const digits = String(expression.decimal);
      const isLong = /^-?\d+$/.test(digits) && !Number.isSafeInteger(Number(digits));
      return new math.ConstantNode(isLong ? math.bignumber(digits) : Number(digits));
    }
    case 'name':
      return new math.SymbolNode(expression.name);
    case 'negation':
      return new math.OperatorNode('-', 'unaryMinus', [inner(expression.operand)]);
    case 'power':
      return new math.OperatorNode('^', 'pow', [
        inner(expression.base),
        inner(expression.exponent),
      ]);
    case 'sum':
      return expression.terms.slice(1).reduce((total: MathNode, term) => {
        const subtrahend = withoutMinus(term);
        return subtrahend
          ? new math.OperatorNode('-', 'subtract', [total, inner(subtrahend)])
          : new math.OperatorNode('+', 'add', [total, inner(term)]);
      }, inner(expression.terms[0]));
    case 'product':
      return expression.factors
        .slice(1)
        .reduce(
          (product: MathNode, factor) =>
            factor.kind === 'reciprocal'
              ? new math.OperatorNode('/', 'divide', [product, inner(factor.operand)])
              : new math.OperatorNode('*', 'multiply', [product, inner(factor)]),
          inner(expression.factors[0]),
        );
    case 'call':
      return new math.FunctionNode(expression.name, expression.operands.map(inner));
    default:
      throw new Error(`A printed value has no ${expression.kind}.`);
  }
}

/** The term without its leading minus, if it has one. */
function withoutMinus(term: Expression): Expression | undefined {
  if (term.kind === 'negation') return term.operand;
  if (term.kind === 'number') {
    const digits = String(term.decimal);
    return digits.startsWith('-') ? { kind: 'number', decimal: digits.slice(1) } : undefined;
  }
  if (term.kind !== 'product') return undefined;
  const first = withoutMinus(term.factors[0]);
  return first && { kind: 'product', factors: [first, ...term.factors.slice(1)] };
}
