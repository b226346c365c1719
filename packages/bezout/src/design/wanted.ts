import {
  Matrix,
  PolymatError,
  polynomialWithRoots,
  toPoints,
  toPolynomial,
  withReferee,
  type Context,
  type Field,
  type PointsLike,
  type Polynomial,
  type PolynomialLike,
  type Time,
} from '@polymat/poly-core';

/** The closed-loop poles that `place` is asked for, in one of three ways. */
interface Wanted<T> {
  readonly poles?: PointsLike<T>;
  readonly polynomial?: PolynomialLike<T>;
  readonly deadbeat?: boolean;
}

/** Their monic polynomial, or `null` for `deadbeat`. In `R` and `C` it keeps its exact coefficients. */
export function givenPolynomial<T>(
  field: Field<T>,
  { poles, polynomial, deadbeat }: Wanted<T>,
  time: Time,
  context: Context,
): Polynomial<T> | null {
  const isGiven = <Value>(value: Value): value is NonNullable<Value> => (value ?? false) !== false;
  if ([poles, polynomial, deadbeat].filter(isGiven).length !== 1) {
    throw new PolymatError('bad-input', 'Give exactly one of poles, polynomial and deadbeat.');
  }
  if (deadbeat && time === 'continuous') {
    const message = 'Deadbeat control needs discrete time. Use the variable z, or a sampleTime.';
    throw new PolymatError('bad-input', message);
  }
  if (isGiven(poles)) {
    const parts = toPoints(field, poles, context).map(({ re, im }) => [re, im]);
    return withReferee(field, Matrix.from(field, parts, 2), { exact: withRootsInRows }, context);
  }
  if (!isGiven(polynomial)) return null;
  const wanted = toPolynomial(field, polynomial, context);
  if (wanted.isZero()) throw new PolymatError('bad-input', 'The polynomial is zero.');
  return withReferee(field, wanted, { exact: (p) => p.monic() }, context);
}

function withRootsInRows<T>(parts: Matrix<T>): Polynomial<T> {
  const roots = parts.toArray().map(([re, im]) => ({ re, im }));
  return polynomialWithRoots(parts.field, roots);
}
