import { power, productOf } from '../../algebra/fields/arithmetic.js';
import { isFloatField, type Field, type FloatField } from '../../algebra/fields/field.js';
import { coefficientField, extendToLetters } from '../../algebra/fields/letters.js';
import { shortestDecimal } from '../../algebra/matrices/exact-data.js';
import { Polynomial } from '../../algebra/polynomials/polynomial.js';
import {
  RationalFunction,
  rationalFunctionField,
} from '../../algebra/polynomials/rational-function.js';
import type { Timebase } from '../../algebra/polynomials/time.js';
import { fromDecimal } from '../../algebra/scalars/decimals.js';
import { toComplex } from '../../algebra/scalars/embedding.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import { padeFraction } from '../../systems/delays/pade.js';
import { delayError } from '../../systems/forms/system.js';
import { applyFunction, constantNamed } from '../syntax/constants.js';
import { memoizeShared, type Expression } from '../syntax/syntax.js';
import { evaluateOperation } from './evaluate-operation.js';
import { GrowthCheck } from './growth.js';

/** What gives the names of an expression their meaning. */
export interface Scope<T> {
  readonly field: Field<T>;
  readonly variable: string;
  readonly context: Context;
  /** The time of the matrices that are read, where it is known. */
  readonly timebase?: Timebase;
  /** Lets an exact field take π and √2 as the shortest decimals of their values in this one. */
  readonly irrationalsIn?: FloatField<unknown>;
}

/** coefficient · s^exponent. Terms are kept so, since a dense polynomial for each would be quadratic. */
interface Monomial<T> {
  readonly coefficient: T;
  readonly exponent: number;
}

/** The deadline is looked at after this many steps. */
const STEPS_BETWEEN_POLLS = 256;

const evaluators = new WeakMap<object, unknown>();

/** The value of an expanded scalar expression. */
export function evaluateExpression<T>(
  expression: Expression,
  scope: Scope<T>,
): RationalFunction<T> {
  return requireFinite(evaluatorFor(expression, scope).value(expression), scope.field);
}

/** The value of an expression in which the indeterminate must not remain. */
export function evaluateConstant<T>(expression: Expression, scope: Scope<T>): T {
  if (expression.kind === 'number')
    return fromDecimal(scope.field, expression.decimal, scope.context);
  const value = evaluateExpression(expression, scope);
  if (isConstant(value)) return value.numerator.coefficient(0);
  throw misfit('A constant', value, scope);
}

/** The value of an expression that must be a polynomial. */
export function evaluatePolynomial<T>(expression: Expression, scope: Scope<T>): Polynomial<T> {
  const value = evaluateExpression(expression, scope);
  if (value.isPolynomial()) return value.numerator;
  throw misfit('A polynomial', value, scope);
}

/** A scope in which to evaluate these expressions. Refuses with `limit` if they grow too large. */
export function admit<T>(expressions: readonly Expression[], scope: Scope<T>): Scope<T> {
  const growth = new GrowthCheck(scope);
  for (const expression of expressions) growth.add(expression);
  const admitted = { ...scope };
  evaluators.set(admitted, new Evaluator(admitted));
  return admitted;
}

/** A scope keeps its evaluator, and so the values of shared nodes. */
function evaluatorFor<T>(expression: Expression, scope: Scope<T>): Evaluator<T> {
  const evaluator = (evaluators.get(scope) ??
    new Evaluator(scope, new GrowthCheck(scope))) as Evaluator<T>;
  evaluators.set(scope, evaluator);
  evaluator.growth?.add(expression);
  return evaluator;
}

function isConstant<T>(value: RationalFunction<T>): boolean {
  return value.isPolynomial() && value.numerator.degree <= 0;
}

function misfit<T>(wanted: string, value: RationalFunction<T>, scope: Scope<T>): PolymatError {
  return new PolymatError(
    'bad-input',
    `${wanted} is needed, not ${value.toString(scope.variable)}.`,
  );
}

function requireFinite<T>(value: RationalFunction<T>, field: Field<T>): RationalFunction<T> {
  if (!isFloatField(field)) return value;
  const isFinite = (a: T): boolean => Number.isFinite(field.abs(a));
  if ([value.numerator, value.denominator].every((p) => p.coefficients.every(isFinite)))
    return value;
  throw new PolymatError(
    'bad-input',
    'A value is beyond the range of doubles. The field Q reads it exactly.',
  );
}

class Evaluator<T> {
  private steps = 0;

  private readonly valuesOf = memoizeShared((node): readonly RationalFunction<T>[] => {
    if (node.kind === 'shared') return [this.value(node.value)];
    const { field, context } = this.scope;
    return evaluateOperation(node, (entry) => this.value(entry), field, context);
  });

  constructor(
    private readonly scope: Scope<T>,
    /** Absent if the expressions have been admitted. */
    readonly growth?: GrowthCheck<T>,
  ) {}

  value(expression: Expression): RationalFunction<T> {
    const { field, context } = this.scope;
    if (++this.steps % STEPS_BETWEEN_POLLS === 0) poll(context, 'terms', this.steps);
    if (expression.kind === 'shared') return this.valuesOf(expression)[0];
    if (expression.kind === 'entry') return this.valuesOf(expression.of)[expression.index];

    const coefficients: T[] = [];
    const others: RationalFunction<T>[] = [];
    for (const term of expression.kind === 'sum' ? expression.terms : [expression]) {
      const monomial = this.monomial(term);
      if (!monomial) {
        others.push(this.compound(term));
        continue;
      }
      const { coefficient, exponent } = monomial;
      while (coefficients.length <= exponent) coefficients.push(field.zero);
      coefficients[exponent] = field.add(coefficients[exponent], coefficient);
    }
    const polynomial = RationalFunction.ofCoprime(
      new Polynomial(field, coefficients),
      Polynomial.one(field),
    );
    return others.reduce((total, term, k) => {
      if (k > 0) poll(context, 'terms', k, others.length);
      return total.add(term);
    }, polynomial);
  }

  private monomial(expression: Expression): Monomial<T> | undefined {
    const { field, variable, context } = this.scope;
    switch (expression.kind) {
      case 'number':
        return { coefficient: fromDecimal(field, expression.decimal, context), exponent: 0 };
      case 'name':
        return expression.name === variable
          ? { coefficient: field.one, exponent: 1 }
          : { coefficient: this.constant(expression.name), exponent: 0 };
      case 'negation': {
        const operand = this.monomial(expression.operand);
        return (
          operand && { coefficient: field.neg(operand.coefficient), exponent: operand.exponent }
        );
      }
      case 'power': {
        const count = exponentOf(expression.exponent);
        const base = count < 0 ? undefined : this.monomial(expression.base);
        if (!base) return undefined;
        const isMonic = base.coefficient === field.one;
        const coefficient = isMonic ? field.one : power(field, base.coefficient, count);
        return { coefficient, exponent: base.exponent * count };
      }
      case 'product':
        return this.monomialProduct(expression.factors);
      default:
        return undefined;
    }
  }

  private monomialProduct(factors: readonly Expression[]): Monomial<T> | undefined {
    const { field } = this.scope;
    let [coefficient, exponent] = [field.one, 0];
    for (const factor of factors) {
      const divides = factor.kind === 'reciprocal';
      const monomial = this.monomial(divides ? factor.operand : factor);
      if (!monomial || (divides && monomial.exponent !== 0)) return undefined;
      exponent += monomial.exponent;
      if (monomial.coefficient === field.one) continue;
      if (divides) coefficient = field.div(coefficient, monomial.coefficient);
      else if (coefficient === field.one) coefficient = monomial.coefficient;
      else coefficient = field.mul(coefficient, monomial.coefficient);
    }
    return { coefficient, exponent };
  }

  private compound(expression: Expression): RationalFunction<T> {
    switch (expression.kind) {
      case 'negation':
        return this.value(expression.operand).neg();
      case 'reciprocal':
        return this.value(expression.operand).inv();
      case 'product':
        return this.product(expression.factors);
      case 'power':
        return this.value(expression.base).pow(exponentOf(expression.exponent));
      case 'call':
        return this.call(expression.name, expression.operands);
      case 'sum':
      case 'shared':
      case 'entry':
        return this.value(expression);
      default:
        throw new PolymatError('bad-input', 'A matrix stands where a single value is needed.');
    }
  }

  /** One division at the end, so that there is one search for a common factor. */
  private product(factors: readonly Expression[]): RationalFunction<T> {
    const ring = rationalFunctionField(this.scope.field);
    const above: RationalFunction<T>[] = [];
    const below: RationalFunction<T>[] = [];
    for (const factor of factors) {
      if (factor.kind === 'reciprocal') below.push(this.value(factor.operand));
      else above.push(this.value(factor));
    }
    const product = productOf(ring, above);
    return below.length === 0 ? product : product.div(productOf(ring, below));
  }

  private call(name: string, operands: readonly Expression[]): RationalFunction<T> {
    const { field } = this.scope;
    const operand = this.value(operands[0]);
    if (name === 'pade') return padeFraction(operand, exponentOf(operands[1]));
    if (name === 'conj') return operand.conjugate();
    if (!isConstant(operand)) {
      const isDelay = name === 'exp' || name === 'delay';
      throw isDelay ? delayError() : misfit(`For ${name}, a constant`, operand, this.scope);
    }
    const value = this.apply(name, operand.numerator.coefficient(0));
    return RationalFunction.of(Polynomial.constant(field, value));
  }

  private constant(name: string): T {
    const { field, irrationalsIn: floats } = this.scope;
    if (!floats) return constantNamed(field, name);
    return shortestDecimal(floats, constantNamed(floats, name)) as T;
  }

  private apply(name: string, operand: T): T {
    const { field, irrationalsIn: floats } = this.scope;
    if (!floats) return applyFunction(field, name, operand);
    const [source, base] = [field, floats].map(coefficientField);
    const round = (a: unknown): unknown =>
      (base as FloatField<unknown>).fromComplex(toComplex(source, a));
    const rounded = extendToLetters(field, base, round).convert(operand);
    return shortestDecimal(floats, applyFunction(floats, name, rounded)) as T;
  }
}

/** Expansion has made every exponent a number. */
export function exponentOf(exponent: Expression): number {
  if (exponent.kind === 'number' && Number.isInteger(exponent.decimal))
    return Number(exponent.decimal);
  throw new PolymatError('parse', 'An exponent must be an integer.');
}
