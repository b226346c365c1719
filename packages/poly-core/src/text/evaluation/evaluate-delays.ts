import type { Fraction } from 'fraction.js';
import { power, productOf, sumOf } from '../../algebra/fields/arithmetic.js';
import { Q } from '../../algebra/fields/rationals.js';
import { constantInverse } from '../../algebra/linear/solve.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import { rationalFunctionField } from '../../algebra/polynomials/rational-function.js';
import type { Grid } from '../../base/arrays/grid.js';
import { PolymatError } from '../../base/runtime/error.js';
import {
  delayedFunction,
  delayedFunctionField,
  type DelayedFunction,
} from '../../systems/delays/delayed-function.js';
import {
  childrenOf,
  isApproximatedDelay,
  isDelay,
  memoizeShared,
  nameFinder,
  nodeFinder,
  type Expression,
} from '../syntax/syntax.js';
import { evaluateExpression, exponentOf, type Scope } from './evaluate.js';

/** Whether a node is exp(−τ·s), be it to stay or to be replaced by a Padé fraction. */
export function isAnyDelay(node: Expression): boolean {
  return isDelay(node) || isApproximatedDelay(node);
}

/** A matrix of expressions that hold delays, which stay symbols. The field is exact. */
export function evaluateWithDelays<T>(
  grid: Grid<Expression>,
  scope: Scope<T>,
): Matrix<DelayedFunction<T>> {
  type Value = DelayedFunction<T>;
  const field = delayedFunctionField(scope.field);
  const hasDelay = nodeFinder(isAnyDelay);
  const matrixOf = ({ rows, columns, entries }: Grid<Expression>): Matrix<Value> =>
    new Matrix(field, { rows, columns, entries: entries.map(value) });
  const valuesOf = memoizeShared((node): readonly Value[] => {
    if (node.kind === 'shared') return [value(node.value)];
    const [A, B] = node.operands.map(matrixOf);
    return (node.name === 'product' ? A.mul(B, scope.context) : constantInverse(A, scope.context))
      .entries;
  });

  function value(node: Expression): Value {
    if (!hasDelay(node)) return delayedFunction(evaluateExpression(node, scope));
    switch (node.kind) {
      case 'negation':
        return field.neg(value(node.operand));
      case 'reciprocal':
        return field.inv(value(node.operand));
      case 'sum':
        return sumOf(field, node.terms.map(value));
      case 'product':
        return productOf(field, node.factors.map(value));
      case 'power': {
        const [base, exponent] = [value(node.base), exponentOf(node.exponent)];
        return power(field, exponent < 0 ? field.inv(base) : base, Math.abs(exponent));
      }
      case 'shared':
        return valuesOf(node)[0];
      case 'entry':
        return valuesOf(node.of)[node.index];
      default:
        return delayedFunction(rationalFunctionField(scope.field).one, secondsOf(node, scope));
    }
  }
  return matrixOf(grid);
}

/** The τ of exp(−τ·s). */
function secondsOf(node: Expression, { variable, context }: Scope<unknown>): Fraction {
  const [exponent] = childrenOf(node);
  const isNumeric =
    isAnyDelay(node) &&
    !nodeFinder(isAnyDelay)(exponent) &&
    !nameFinder((name) => name !== variable)(exponent);
  const x = isNumeric ? evaluateExpression(exponent, { field: Q, variable, context }) : undefined;
  if (x?.isPolynomial() && x.numerator.degree <= 1 && Q.isZero(x.numerator.coefficient(0))) {
    return Q.neg(x.numerator.coefficient(1));
  }
  throw new PolymatError(
    'bad-input',
    `A delay must be written as exp(-2*${variable}), with a number of seconds.`,
  );
}
