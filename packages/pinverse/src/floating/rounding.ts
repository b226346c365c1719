import {
  C,
  fromDecimal,
  isComplexField,
  isFloatField,
  MultivariatePolynomial,
  PolymatError,
  Q,
  Qi,
  rankTolerance,
  seededRandom,
  toComplex,
  type Complex,
  type Context,
  type Field,
  type FloatField,
} from '@polymat/poly-core';
import type { MatrixQuotient, TermMatrix, Terms } from '../letters/alphabet.js';

export function outOfRange(): PolymatError {
  const message = 'The result is beyond the range of doubles. Scale A, or use an exact field.';
  return new PolymatError('limit', message);
}

/**
 * Runs a recursion that loses all its digits in floating point. In `R` and `C` it runs exactly, on
 * the data and on a copy that is moved within the tolerance, and the result is rounded once. A term
 * that the move changes by more than its own size is noise, and is dropped.
 */
export function withoutRounding(
  matrices: readonly TermMatrix[],
  compute: (matrices: readonly TermMatrix[]) => MatrixQuotient,
  context: Context,
): MatrixQuotient {
  const { field, rows, columns } = matrices[0];
  if (!isFloatField(field)) return compute(matrices);
  const random = seededRandom(context);
  const tolerance = rankTolerance(Math.max(rows, columns), context);
  const [result, moved] = [0, tolerance].map((step) => {
    const move = (x: number): number => x * (1 + step * random.normal());
    return compute(matrices.map((M) => exactCopy(field, M, move)));
  });
  return {
    N: matrices[0].build(result.N.rows, result.N.columns, (i, j) =>
      significantPart(field, result.N.get(i, j), moved.N.get(i, j)),
    ),
    denominator: significantPart(field, result.denominator, moved.denominator),
  };
}

function exactCopy(
  field: FloatField<unknown>,
  M: TermMatrix,
  move: (x: number) => number,
): TermMatrix {
  const isComplex = isComplexField(field);
  return M.convert<unknown>(isComplex ? Qi : Q, (a) => {
    const z = field.toComplex(a);
    const [re, im] = [z.re, z.im].map((part) => fromDecimal(Q, move(part)));
    return isComplex ? { re, im } : re;
  });
}

function significantPart(field: FloatField<unknown>, p: Terms, moved: Terms): Terms {
  const exact: Field<unknown> = p.field;
  const changes = new Map<string, Complex>(
    moved.sub(p).terms.map((term) => [term.exponents.join(), toComplex(exact, term.coefficient)]),
  );
  const terms = p.terms.flatMap(({ exponents, coefficient }) => {
    const value = toComplex(exact, coefficient);
    const size = C.abs(value);
    if (size === 0 || size === Infinity) throw outOfRange();
    const isNoise = C.abs(changes.get(exponents.join()) ?? C.zero) > size;
    return isNoise ? [] : [{ exponents, coefficient: field.fromComplex(value) }];
  });
  return new MultivariatePolynomial(field, p.variableCount, terms);
}
