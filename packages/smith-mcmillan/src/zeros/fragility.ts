import {
  maximum,
  polynomialGcd,
  roots,
  sortRoots,
  squarefreeDecomposition,
  sum,
  type Complex,
  type Context,
  type Polynomial,
  type Root,
  type Time,
  type Warning,
} from '@polymat/poly-core';
import { fragileWarning } from './warnings.js';

interface Located<T> {
  readonly polynomial: Polynomial<T>;
  readonly roots: readonly Root[];
}

const NEAR = 1e-9;

/** Warns of near coincidences that are not exact ones, which rounded data would explain. */
export function fragility<T>(
  poles: Located<T>,
  zeros: Located<T>,
  time: Time,
  context: Context,
): Warning[] {
  const gap = NEAR * maximum(poles.roots.map(modulus), 0);
  // Each point that is both a pole and a zero makes one close pair, and no warning.
  const pairs = countClosePairs([...poles.roots, ...zeros.roots], gap);
  if (pairs > 0 && pairs > countSharedRoots(poles.polynomial, zeros.polynomial, context)) {
    return [fragileWarning('Two distinct points among the poles and zeros are apart')];
  }
  return [poles, zeros].some((points) => grazesBoundary(points, gap, time, context))
    ? [fragileWarning('A pole or zero misses the stability boundary')]
    : [];
}

function countClosePairs(points: readonly Complex[], gap: number): number {
  const sorted = sortRoots(points);
  let pairs = 0;
  sorted.forEach(({ re, im }, k) => {
    for (let next = k + 1; next < sorted.length && sorted[next].re - re < gap; next++) {
      if (Math.hypot(sorted[next].re - re, sorted[next].im - im) < gap) pairs++;
    }
  });
  return pairs;
}

function countSharedRoots<T>(a: Polynomial<T>, b: Polynomial<T>, context: Context): number {
  const parts = squarefreeDecomposition(polynomialGcd(a, b, context), context);
  return sum(parts.map(({ factor }) => factor.degree));
}

function grazesBoundary<T>(points: Located<T>, gap: number, time: Time, context: Context): boolean {
  // A real part is 0 only for a root on the axis. A rounded modulus of 1 proves nothing.
  if (time === 'continuous') return points.roots.some(({ re }) => re !== 0 && Math.abs(re) < gap);
  const isNear = (root: Root): boolean => Math.abs(modulus(root) - 1) < gap;
  if (!points.roots.some(isNear)) return false;
  const p = points.polynomial;
  const onCircle = polynomialGcd(p, p.conjugate().reverse(), context);
  return onCircle.isOne() || roots(p.quotient(onCircle), { time }, context).roots.some(isNear);
}

function modulus({ re, im }: Complex): number {
  return Math.hypot(re, im);
}
