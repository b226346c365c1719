import {
  C,
  decideNonzero,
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
  type FloatField,
} from '@polymat/poly-core';
import type { MatrixQuotient, TermMatrix, Terms } from '../letters/alphabet.js';

export function outOfRange(): PolymatError {
  const message = 'The result is beyond the range of doubles. Scale A, or use an exact field.';
  return new PolymatError('limit', message);
}

/** A term of a result, with its modulus over its absolute condition number. */
export interface EstimatedTerm {
  readonly exponents: readonly number[];
  readonly value: Complex;
  readonly share: number;
}

/** The polynomials, without the terms that a change of the data by the tolerance can cancel. */
export function withoutNoise(
  like: Pick<TermMatrix, 'field' | 'variableCount'>,
  polynomials: readonly (readonly EstimatedTerm[])[],
  size: number,
  context: Context,
): Terms[] {
  const field = like.field as FloatField<unknown>;
  const shares = polynomials.flatMap((terms) => terms.map(({ share }) => share));
  const counts = decideNonzero(shares, { subject: 'the terms of the inverse', size }, context);
  let next = 0;
  return polynomials.map((terms) => {
    const kept = terms
      .filter(() => counts[next++])
      .map(({ exponents, value }) => ({ exponents, coefficient: field.fromComplex(value) }));
    return MultivariatePolynomial.fromTerms(field, like.variableCount, kept);
  });
}

/**
 * Leverrier's recursion is unstable, so in `R` and `C` it runs exactly and is rounded once. A second
 * run on randomly perturbed data gives the condition of each coefficient by a difference quotient:
 * small-sample statistical condition estimation.
 */
export function withoutRounding(
  matrices: readonly TermMatrix[],
  compute: (matrices: readonly TermMatrix[]) => MatrixQuotient,
  context: Context,
): MatrixQuotient {
  const [A] = matrices;
  const { field } = A;
  if (!isFloatField(field)) return compute(matrices);
  const random = seededRandom(context);
  const size = Math.max(A.rows, A.columns);
  const step = Math.max(rankTolerance(size, context), rankTolerance(size));
  const [result, perturbed] = [0, step].map((scale) => {
    const move = (x: number): number => x * (1 + scale * random.normal());
    return compute(matrices.map((M) => exactCopy(field, M, move)));
  });
  const [found, moved] = [result, perturbed].map(({ N, denominator }) => [
    denominator,
    ...N.entries,
  ]);
  const estimates = found.map((p, k) => estimateTerms(p, moved[k], step));
  const [denominator, ...entries] = withoutNoise(A, estimates, size, context);
  const { rows, columns } = result.N;
  return { N: A.build(rows, columns, (i, j) => entries[i * columns + j]), denominator };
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

function estimateTerms(p: Terms, moved: Terms, step: number): EstimatedTerm[] {
  const changes = new Map<string, Complex>(
    moved.sub(p).terms.map((term) => [term.exponents.join(), toComplex(p.field, term.coefficient)]),
  );
  return p.terms.map(({ exponents, coefficient }) => {
    const value = toComplex(p.field, coefficient);
    const modulus = C.abs(value);
    if (modulus === 0 || modulus === Infinity) throw outOfRange();
    const change = C.abs(changes.get(exponents.join()) ?? C.zero);
    return { exponents, value, share: Math.min((modulus / change) * step, 1) };
  });
}
