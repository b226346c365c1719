import {
  constantInverse,
  Matrix,
  PolynomialMatrix,
  range,
  sum,
  type Context,
  type Field,
  type RationalMatrix,
} from '@polymat/poly-core';

/** A proper matrix as its expansion M₀ + M₁/s + M₂/s² + …, whose terms are computed on demand. */
export interface Series<T> {
  readonly field: Field<T>;
  readonly rows: number;
  readonly columns: number;
  /** A bound on the McMillan degree, and so on the order of any zero at infinity. */
  readonly order: number;
  term(k: number): Matrix<T>;
  /** The normal rank of these rows, where it can be had without running through the terms. */
  readonly rankOf?: (rows: readonly number[]) => number;
  /** Whether the rows are known to be dependent, whatever rounding has left in the terms. */
  readonly isDeficient?: boolean;
}

/** If G has full row rank, so has every choice of its rows. */
export function withKnownRank<T>(G: Series<T>, rank: number | undefined): Series<T> {
  if (rank === undefined) return G;
  return rank === G.rows ? { ...G, rankOf: (rows) => rows.length } : { ...G, isDeficient: true };
}

/** Computes the terms in order, each once. `next` may ask for earlier ones. */
export function remembered<Term>(next: (k: number) => Term): (k: number) => Term {
  const terms: Term[] = [];
  return (k) => {
    while (terms.length <= k) terms.push(next(terms.length));
    return terms[k];
  };
}

/** The terms of a source that gives only its first `count` of them at once. */
export function byDoubling<Term>(first: (count: number) => Term[]): (k: number) => Term {
  let terms: Term[] = [];
  return (k) => {
    if (k >= terms.length) terms = first(Math.max(2 * terms.length, k + 1, 2));
    return terms[k];
  };
}

/** The series of a proper G. */
export function seriesOf<T>(G: RationalMatrix<T>): Series<T> {
  const { field, rows, columns } = G;
  const later = byDoubling((count) => G.expansion(count));
  const constant = G.polynomialPart().coefficient(0);
  const order = sum(G.entries.map(({ denominator }) => denominator.degree));
  return { field, rows, columns, order, term: (k) => (k === 0 ? constant : later(k - 1)) };
}

/** P·diag(s^−powers), where no column of P has a higher degree than its power. */
export function overPowers<T>(P: PolynomialMatrix<T>, powers: readonly number[]): Series<T> {
  const { field, rows, columns } = P;
  const term = remembered((k) => P.leadingColumnCoefficients(powers.map((power) => power - k)));
  return { field, rows, columns, order: sum(powers), term };
}

/** A series whose terms are those of G, each changed in the same linear way. */
export function mapTerms<T>(G: Series<T>, change: (M: Matrix<T>) => Matrix<T>): Series<T> {
  const term = remembered((k) => change(G.term(k)));
  const { rows, columns } = term(0);
  return { field: G.field, rows, columns, order: G.order, term };
}

/** [G; E] for a constant E. */
export function aboveConstant<T>(G: Series<T>, E: Matrix<T>): Series<T> {
  const zero = Matrix.zeros(G.field, E.rows, E.columns);
  const term = remembered((k) => G.term(k).above(k === 0 ? E : zero));
  return { field: G.field, rows: G.rows + E.rows, columns: G.columns, order: G.order, term };
}

/** G·diag(s^−delays) */
export function delayColumns<T>(G: Series<T>, delays: readonly number[]): Series<T> {
  const { field, rows, columns } = G;
  const term = remembered((k) =>
    Matrix.build(field, rows, columns, (i, j) =>
      k < delays[j] ? field.zero : G.term(k - delays[j]).get(i, j),
    ),
  );
  return { field, rows, columns, order: G.order + sum(delays), term };
}

export function multiplySeries<T>(G: Series<T>, H: Series<T>, context: Context): Series<T> {
  const term = remembered((k) => convolve(G.term, H.term, range(k + 1), k, context));
  return { field: G.field, rows: G.rows, columns: H.columns, order: G.order + H.order, term };
}

/** The inverse of a series whose constant term is nonsingular. */
export function invertSeries<T>(G: Series<T>, context: Context): Series<T> {
  const first = constantInverse(G.term(0), context);
  const term: Series<T>['term'] = remembered((k) =>
    k === 0 ? first : first.mul(convolve(G.term, term, range(1, k + 1), k, context), context).neg(),
  );
  return { field: G.field, rows: G.rows, columns: G.rows, order: G.order, term };
}

/** The coefficient of s^−k in L·G, for any integer k. */
export function coefficientOfProduct<T>(
  L: PolynomialMatrix<T>,
  G: Series<T>,
  k: number,
  context: Context,
): Matrix<T> {
  return range(Math.max(-k, 0), L.degree + 1).reduce(
    (total, power) => {
      const factor = L.coefficient(power);
      return factor.isZero() ? total : total.add(factor.mul(G.term(power + k), context));
    },
    Matrix.zeros(L.field, L.rows, G.columns),
  );
}

/** The polynomial part of L·G. It is constant if L·G is proper. */
export function polynomialPartOfProduct<T>(
  L: PolynomialMatrix<T>,
  G: Series<T>,
  context: Context,
): PolynomialMatrix<T> {
  return PolynomialMatrix.fromCoefficients(
    range(Math.max(L.degree, 0) + 1).map((power) => coefficientOfProduct(L, G, -power, context)),
  );
}

/** Σ first(j)·second(k − j) over the listed j. */
function convolve<T>(
  first: Series<T>['term'],
  second: Series<T>['term'],
  places: readonly number[],
  k: number,
  context: Context,
): Matrix<T> {
  return places.map((j) => first(j).mul(second(k - j), context)).reduce((A, B) => A.add(B));
}
