import { power, productOf } from '../fields/arithmetic.js';
import { fromDecimal } from '../fields/decimals.js';
import type { Field } from '../fields/field.js';
import { Q } from '../fields/rationals.js';
import { Polynomial } from '../polynomials/polynomial.js';
import { RationalFunction, rationalFunctionField } from '../polynomials/rational-function.js';
import type { Context } from '../runtime/context.js';
import { PolymatError } from '../runtime/error.js';
import { requireWithinLimit } from '../runtime/limits.js';
import { applyFunction, constantNamed } from './constants.js';
import { childrenOf, type Expression } from './syntax.js';

/** What gives the names of an expression their meaning. */
export interface Scope<T> {
  readonly field: Field<T>;
  readonly variable: string;
  readonly context: Context;
}

/** coefficient · s^exponent. Terms are kept so, since a dense polynomial for each would be quadratic. */
interface Monomial<T> {
  readonly coefficient: T;
  readonly exponent: number;
}

/** The value of a scalar expression. */
export function evaluateExpression<T>(
  expression: Expression,
  scope: Scope<T>,
): RationalFunction<T> {
  const terms = expression.kind === 'sum' ? expression.terms : [expression];
  const { field } = scope;
  const coefficients: T[] = [];
  const others: RationalFunction<T>[] = [];
  for (const term of terms) {
    const monomial = asMonomial(term, scope);
    if (!monomial) {
      others.push(evaluateCompound(term, scope));
      continue;
    }
    const { coefficient, exponent } = monomial;
    requireWithinLimit('degree', exponent, `The degree ${exponent}`, scope.context);
    while (coefficients.length <= exponent) coefficients.push(field.zero);
    coefficients[exponent] = field.add(coefficients[exponent], coefficient);
  }
  const polynomial = RationalFunction.of(new Polynomial(field, coefficients));
  return others.reduce((total, term) => total.add(term), polynomial);
}

/** The value of an expression in which the indeterminate must not remain. */
export function evaluateConstant<T>(expression: Expression, scope: Scope<T>): T {
  const monomial = asMonomial(expression, scope);
  if (monomial?.exponent === 0) return monomial.coefficient;
  const value = evaluateExpression(expression, scope);
  if (value.isPolynomial() && value.numerator.degree <= 0) return value.numerator.coefficient(0);
  throw new PolymatError(
    'bad-input',
    `A constant is needed, not ${value.toString(scope.variable)}.`,
  );
}

/** The value of an expression that must be a polynomial. */
export function evaluatePolynomial<T>(expression: Expression, scope: Scope<T>): Polynomial<T> {
  const value = evaluateExpression(expression, scope);
  if (value.isPolynomial()) return value.numerator;
  throw new PolymatError(
    'bad-input',
    `A polynomial is needed, not ${value.toString(scope.variable)}.`,
  );
}

/** The integer that an exponent stands for, in any field. */
export function evaluateExponent(expression: Expression, context: Context): number {
  const plain = expression.kind === 'number' ? Number(expression.decimal) : NaN;
  const exponent = Number.isSafeInteger(plain) ? plain : evaluateInteger(expression, context);
  requireWithinLimit('degree', Math.abs(exponent), `The exponent ${exponent}`, context);
  return exponent;
}

function evaluateInteger(expression: Expression, context: Context): number {
  const hasName = (part: Expression): boolean =>
    part.kind === 'name' || part.kind === 'call' || childrenOf(part).some(hasName);
  const value = hasName(expression)
    ? null
    : evaluateConstant(expression, { field: Q, variable: '', context });
  if (value?.d !== 1n) throw new PolymatError('parse', 'An exponent must be an integer.');
  return Number(value.s * value.n);
}

function asMonomial<T>(expression: Expression, scope: Scope<T>): Monomial<T> | undefined {
  const { field, context } = scope;
  switch (expression.kind) {
    case 'number':
      return { coefficient: fromDecimal(field, expression.decimal, context), exponent: 0 };
    case 'name':
      return expression.name === scope.variable
        ? { coefficient: field.one, exponent: 1 }
        : { coefficient: constantNamed(field, expression.name), exponent: 0 };
    case 'negation': {
      const operand = asMonomial(expression.operand, scope);
      return operand && { coefficient: field.neg(operand.coefficient), exponent: operand.exponent };
    }
    case 'power': {
      const exponent = evaluateExponent(expression.exponent, context);
      const base = exponent < 0 ? undefined : asMonomial(expression.base, scope);
      if (!base) return undefined;
      return {
        coefficient: raiseConstant(base.coefficient, exponent, scope),
        exponent: base.exponent * exponent,
      };
    }
    case 'product':
      return multiplyMonomials(expression.factors, expression.divisors, scope);
    default:
      return undefined;
  }
}

function multiplyMonomials<T>(
  factors: readonly Expression[],
  divisors: readonly Expression[],
  scope: Scope<T>,
): Monomial<T> | undefined {
  const { field } = scope;
  let [coefficient, exponent] = [field.one, 0];
  for (const factor of factors) {
    const monomial = asMonomial(factor, scope);
    if (!monomial) return undefined;
    coefficient = field.mul(coefficient, monomial.coefficient);
    exponent += monomial.exponent;
  }
  for (const divisor of divisors) {
    const monomial = asMonomial(divisor, scope);
    if (monomial?.exponent !== 0) return undefined;
    coefficient = field.div(coefficient, monomial.coefficient);
  }
  return { coefficient, exponent };
}

function raiseConstant<T>(base: T, exponent: number, { field, context }: Scope<T>): T {
  if (field.equals(base, field.one)) return base;
  if (field.exact && field.characteristic === 0n) {
    requireWithinLimit(
      'digits',
      field.format(base).length * exponent,
      'The length of a power',
      context,
    );
  }
  return power(field, base, exponent);
}

function evaluateCompound<T>(expression: Expression, scope: Scope<T>): RationalFunction<T> {
  const evaluate = (part: Expression): RationalFunction<T> => evaluateExpression(part, scope);
  switch (expression.kind) {
    case 'negation':
      return evaluate(expression.operand).neg();
    case 'product': {
      const ring = rationalFunctionField(scope.field);
      const product = productOf(ring, expression.factors.map(evaluate));
      return product.div(productOf(ring, expression.divisors.map(evaluate)));
    }
    case 'power': {
      const exponent = evaluateExponent(expression.exponent, scope.context);
      const base = evaluate(expression.base);
      const degree = Math.max(base.numerator.degree, base.denominator.degree) * Math.abs(exponent);
      requireWithinLimit('degree', degree, `The degree ${degree}`, scope.context);
      return base.pow(exponent);
    }
    case 'call': {
      const operand = evaluateConstant(expression.operands[0], scope);
      const value = applyFunction(scope.field, expression.name, operand);
      return RationalFunction.of(Polynomial.constant(scope.field, value));
    }
    case 'matrix':
      throw new PolymatError('bad-input', 'A matrix stands where a single value is needed.');
    default:
      return evaluate(expression);
  }
}
