import {
  RationalMatrix,
  sum,
  type AnyMatrix,
  type Context,
  type Decisions,
  type RationalFunction,
} from '@polymat/poly-core';
import { Alphabet } from './alphabet.js';

/**
 * What the referee compares of a result, in total degrees. The relative degrees do not depend on
 * common factors, so they come first: only they show a loss in entries that are not in lowest terms.
 */
export function degreesOf(name: string, M: AnyMatrix<unknown>, context: Context): Decisions {
  const { entries } = Alphabet.of([M], context).readMatrix(M);
  const nonzero = entries.filter(({ numerator }) => !numerator.isZero());
  const [above, below] = (['numerator', 'denominator'] as const).map((part) =>
    sum(nonzero.map((entry) => entry[part].totalDegree)),
  );
  return {
    [`the number of nonzero entries of ${name}`]: nonzero.length,
    [`the sum of the degrees at infinity of ${name}`]: above - below,
    [`the number of poles in the entries of ${name}`]: below,
  };
}

/** The total degree of the numerator of a scalar result, less that of its denominator. */
export function degreeAtInfinity(f: RationalFunction<unknown>, context: Context): number {
  const M = RationalMatrix.diagonal(f.field, [f]);
  const { numerator, denominator } = Alphabet.of([M], context).read(f);
  return numerator.totalDegree - denominator.totalDegree;
}
