import {
  byArithmetic,
  C,
  countUnstableRoots,
  decideRank,
  factor,
  maximum,
  mergeRootClusters,
  Polynomial,
  polynomialFromEigenvalues,
  R,
  roots,
  sum,
  tabulate,
  unstablePoints,
  valuesOfRoots,
  withComputedNoise,
  withoutNearest,
  type Complex,
  type Context,
  type Time,
} from '@polymat/poly-core';

/** An irreducible factor of the coupling c. Only these can cancel (proposition 2.1). */
export interface Piece<T> {
  readonly factor: Polynomial<T>;
  /** `mixed` has stable and unstable roots, which `Q` cannot part. */
  readonly kind: 'stable' | 'unstable' | 'mixed';
  /** In `R`: the modulus at which the terms of a polynomial are weighed against the factor. */
  readonly radius?: number;
}

/** The factors of n₁₂·n₂₁/σ², each as often as it counts. Equal ones are the same object. */
export function piecesOf<T>(
  cross: readonly [Polynomial<T>, Polynomial<T>],
  fixed: Polynomial<T>,
  open: Polynomial<T>,
  time: Time,
  context: Context,
): Piece<T>[] {
  return byArithmetic(fixed.field, {
    exact: () => piecesByFactoring(cross[0].mul(cross[1]).quotient(fixed.pow(2)), time, context),
    floating: () => piecesByRoots(cross, fixed, open, time, context),
  })();
}

function piecesByFactoring<T>(coupling: Polynomial<T>, time: Time, context: Context): Piece<T>[] {
  return factor(coupling, context).factors.flatMap(({ factor, multiplicity }) => {
    const unstable = countUnstableRoots(factor, time, context);
    const kind = unstable === 0 ? 'stable' : unstable === factor.degree ? 'unstable' : 'mixed';
    return new Array<Piece<T>>(multiplicity).fill({ factor, kind });
  });
}

function piecesByRoots<T>(
  cross: readonly Polynomial<T>[],
  fixed: Polynomial<T>,
  open: Polynomial<T>,
  time: Time,
  context: Context,
): Piece<T>[] {
  const zerosOf = (p: Polynomial<T>): Complex[] => valuesOfRoots(roots(p, {}, context).roots);
  const poles = zerosOf(open);
  const zeros = mergeCopies(cross.flatMap(zerosOf), poles, context);
  const modes = mergeCopies(zerosOf(fixed), poles, context);
  const points = withoutNearest(zeros, [...modes, ...modes]).filter(({ im }) => im >= 0);
  const unstable = new Set(unstablePoints([...points, ...poles], time, context));
  const sizes = [...points, ...mergeCopies(poles, poles, context)]
    .map(C.abs)
    .filter((size) => size > 0);
  const pieces = new Map<Complex, Piece<T>>();
  for (const point of points) {
    const pair = point.im === 0 ? [point] : [point, C.conjugate(point)];
    pieces.set(point, {
      factor: polynomialFromEigenvalues(fixed.field, pair),
      kind: unstable.has(point) ? 'unstable' : 'stable',
      radius: C.abs(point) || Math.min(...sizes, 1),
    });
  }
  return points.map((point) => pieces.get(point) as Piece<T>);
}

/** Rounding spreads a multiple root. Its copies become their mean, and one near 0 becomes 0. */
function mergeCopies(
  points: readonly Complex[],
  poles: readonly Complex[],
  context: Context,
): Complex[] {
  const radius = maximum(poles.map(C.abs), 0);
  const normAt = (point: Complex): number => Math.max(C.abs(point), radius);
  return mergeRootClusters(points, { size: poles.length, normAt }, context);
}

/** Whether an irreducible factor over `Q` has proper factors over `R`. */
export function splitsOverReals<T>({ factor }: Piece<T>, context: Context): boolean {
  const hasRealRoots = (): boolean => roots(factor, {}, context).roots[0].im === 0;
  return factor.degree > 2 || (factor.degree === 2 && hasRealRoots());
}

/** p / factor, or `undefined` if it does not divide. */
export function dividedBy<T>(
  p: Polynomial<T>,
  { factor, radius }: Piece<T>,
  context: Context,
): Polynomial<T> | undefined {
  if (radius === undefined || p.degree < factor.degree) {
    const { quotient, remainder } = p.divide(factor);
    return remainder.isZero() ? quotient : undefined;
  }
  const quotient = deflate(p, factor, radius);
  const size = (q: Polynomial<T>): number => sum(termsAt(q, radius));
  const error = size(p.sub(quotient.mul(factor)));
  const subject = `whether ${factor.toString(context.variable)} cancels`;
  const question = { subject, size: p.degree, norm: size(p) };
  const isLeft =
    decideRank([error], question, withComputedNoise(p.degree + factor.degree, context)) > 0;
  return isLeft ? undefined : quotient;
}

/**
 * In `R`, the quotient by a factor whose roots have about this modulus. Division from the top is stable
 * down to the largest term at that modulus, and division from the bottom up to it: the composite
 * deflation of Peters and Wilkinson (1971).
 */
export function deflate<T>(p: Polynomial<T>, factor: Polynomial<T>, radius: number): Polynomial<T> {
  const forward = p.quotient(factor);
  if (p.field.isZero(factor.coefficient(0))) return forward;
  const backward = p.reverse().quotient(factor.reverse()).reverse(forward.degree);
  const terms = termsAt(p, radius);
  const largest = terms.indexOf(maximum(terms));
  const coefficients = tabulate(forward.degree + 1, (k) =>
    (k + factor.degree > largest || k === forward.degree ? forward : backward).coefficient(k),
  );
  return new Polynomial(p.field, coefficients);
}

/** The moduli of the terms of a polynomial over `R`. */
export function termsAt<T>(p: Polynomial<T>, radius: number): number[] {
  return p.coefficients.map((a, k) => R.abs(a as number) * radius ** k);
}

/** Takes out of all the polynomials each piece that they share, and lists those. */
export function cancelPieces<T>(
  polynomials: readonly Polynomial<T>[],
  pieces: readonly Piece<T>[],
  context: Context,
): { rest: readonly Polynomial<T>[]; cancelled: Piece<T>[] } {
  let rest = polynomials;
  const cancelled = pieces.filter((piece) => {
    const quotients = rest.map((p) => dividedBy(p, piece, context));
    if (!quotients.every((quotient) => quotient !== undefined)) return false;
    rest = quotients;
    return true;
  });
  return { rest, cancelled };
}
