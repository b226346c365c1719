import { PolynomialMatrix, type Check, type Polynomial } from '@polymat/poly-core';
import type { Image, ImageChecker } from './image.js';
import { isMinorsDegree, isMinorsGcd } from './minors.js';

/** The largest minors of [q·I, N] are all the minors of G = N/q, and 1, times a power of q. */
function graphOf<T>(image: Image<T>): {
  graph: PolynomialMatrix<unknown>;
  scale: Polynomial<unknown>;
} {
  const { N, denominator } = image.fraction();
  const wide = N.rows <= N.columns ? N : N.transpose();
  const graph = PolynomialMatrix.identity(image.field, wide.rows).scale(denominator).beside(wide);
  return { graph, scale: denominator.pow(wide.rows) };
}

export function checkPolePolynomial<T>(poles: Polynomial<T>, inImage: ImageChecker<T>): Check {
  return inImage('the poles are those of the minors', (image) => {
    const { graph, scale } = graphOf(image);
    const { quotient, remainder } = scale.divide(image.polynomial(poles));
    const suspects = image.fraction().denominator;
    return remainder.isZero() && isMinorsGcd(graph, graph.rows, quotient, image, suspects);
  });
}

export function checkInfiniteDegree<T>(degree: number, inImage: ImageChecker<T>): Check {
  return inImage('the degree fits the minors', (image) => {
    const { graph, scale } = graphOf(image);
    return isMinorsDegree(graph, graph.rows, scale.degree + degree, image);
  });
}

export function checkZeroPolynomial<T>(
  poles: Polynomial<T>,
  zeros: Polynomial<T>,
  rank: number,
  inImage: ImageChecker<T>,
): Check {
  return inImage('the zeros fit the largest minors', (image) => {
    const { N, denominator } = image.fraction();
    const multiple = denominator.pow(rank).mul(image.polynomial(zeros));
    const { quotient, remainder } = multiple.divide(image.polynomial(poles));
    return remainder.isZero() && isMinorsGcd(N, rank, quotient, image);
  });
}
