import {
  check,
  checkProduct,
  checkRank,
  checkUnimodular,
  describeSystem,
  polynomialGcd,
  RationalFunction,
  RationalMatrix,
  transferOf,
  type AnyMatrix,
  type Check,
  type Context,
  type Polynomial,
  type System,
} from '@polymat/poly-core';
import { multiply, type Diagonal } from '../diagonal/diagonal.js';
import type { Transforms } from '../forms/smith.js';
import { imageChecker, type Image, type ImageChecker } from './image.js';
import { decidingSizes, isMinorsGcd } from './minors.js';

export interface DiagonalForm<T> extends Diagonal<T>, Partial<Transforms<T>> {
  readonly S: AnyMatrix<T>;
  readonly rank: number;
}

/** The checks of a Smith or Smith-McMillan form of the matrix that is called `letter`. */
export function checkDiagonalForm<T>(
  letter: string,
  system: System<T>,
  form: DiagonalForm<T>,
  context: Context,
): Check[] {
  const { field, outputs, inputs } = describeSystem(system);
  const { S, U, V, numerators, denominators, rank } = form;
  const inImage = imageChecker(system, field, context);
  const isListed =
    numerators.length === rank &&
    denominators.length === rank &&
    rank <= Math.min(outputs, inputs) &&
    RationalMatrix.diagonal(
      field,
      numerators.map((numerator, k) => RationalFunction.ofCoprime(numerator, denominators[k])),
      { rows: outputs, columns: inputs },
    ).equals(S);
  const listed = check('S holds the listed diagonal', isListed);
  if (!isListed) return [listed];
  if (!U || !V)
    return [listed, ...checkRankBound(system, rank, inImage), ...checkDiagonal(form, inImage)];
  return [
    listed,
    checkChain(form, inImage),
    checkProduct(`U*${letter}*V = S`, [U, transferOf(system, context), V], S, context),
    checkUnimodular('U is unimodular', U, context),
    checkUnimodular('V is unimodular', V, context),
  ];
}

/** The checks of the largest minors show that the rank is no lower. This shows it is no higher. */
export function checkRankBound<T>(
  system: System<T>,
  rank: number,
  inImage: ImageChecker<T>,
): Check[] {
  const { inputs, outputs } = describeSystem(system);
  if (rank === Math.min(inputs, outputs)) return [];
  return [
    inImage(
      'the rank fits a random point',
      ({ fraction, context }) => checkRank('', fraction().N, rank, context).holds,
    ),
  ];
}

/** Without transforms, the diagonal is held against its definition by minors. */
export function checkDiagonal<T>(diagonal: Diagonal<T>, inImage: ImageChecker<T>): Check[] {
  const chain = checkChain(diagonal, inImage);
  if (!chain.holds) return [chain];
  const name = 'the diagonal fits the minors';
  return [chain, inImage(name, (image) => matchesMinors(diagonal, image))];
}

function checkChain<T>(diagonal: Diagonal<T>, inImage: ImageChecker<T>): Check {
  return inImage('the diagonal is a chain of divisors', (image) => {
    const numerators = diagonal.numerators.map(image.polynomial);
    const denominators = diagonal.denominators.map(image.polynomial);
    return (
      numerators.length === denominators.length &&
      isChain(numerators) &&
      isChain(denominators.toReversed()) &&
      numerators.every((p, k) => polynomialGcd(p, denominators[k], image.context).isOne())
    );
  });
}

function isChain<T>(polynomials: readonly Polynomial<T>[]): boolean {
  return polynomials.every((p, k) => p.isMonic() && (k === 0 || polynomials[k - 1].divides(p)));
}

function matchesMinors<T>({ numerators, denominators }: Diagonal<T>, image: Image<T>): boolean {
  const { N, denominator } = image.fraction();
  const rank = numerators.length;
  if (rank === 0) return true;
  const poles = denominators.map(image.polynomial);
  if (!poles[0].equals(denominator)) return false;
  const invariants = numerators.map((p, k) =>
    image.polynomial(p).mul(denominator.quotient(poles[k])),
  );
  const repeats = (k: number): boolean =>
    k === 0 ? invariants[0].isOne() : invariants[k].equals(invariants[k - 1]);
  // Once the largest minors agree, the gcd of smaller ones has no root that the last invariant lacks.
  return decidingSizes(rank, repeats).every((size) => {
    const divisor = multiply(image.field, invariants.slice(0, size));
    return isMinorsGcd(N, size, divisor, image, size < rank ? invariants[rank - 1] : undefined);
  });
}
