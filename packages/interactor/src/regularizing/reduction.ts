import {
  echelon,
  exactValues,
  hermite,
  lostToRounding,
  PolynomialMatrix,
  popov,
  range,
  reduce,
  sum,
  withReferee,
  type Context,
  type Warning,
} from '@polymat/poly-core';
import { polynomialPartOfProduct, type Series } from '../infinity/series.js';
import { indicesOf, type Interactor } from '../infinity/structure.js';
import { isMoved, type Exact, type Plant } from '../plant/plant.js';
import { checkReduction } from './check-reduction.js';
import { reduceByAnnihilator, type Reduction } from './kase-mutoh.js';

type Form = 'reduced' | 'triangular';

/** The form that is wanted, and what is known of Aᵀ/sⁿ. */
export interface Wish {
  readonly form: Form;
  readonly triangular: Interactor<Exact>;
  /** For the method of Kase and Mutoh: the all-pass interactor. */
  readonly named?: Interactor<Exact>;
}

/** The degree n of A, from the series of Aᵀ/sⁿ. */
export function degreeOf({ order, columns }: Series<unknown>): number {
  return order / Math.max(columns, 1);
}

/** U·A = [R; 0]. Rounded data may have a common factor that the numbers as typed lack. */
export function refereedReduction<T>(
  A: PolynomialMatrix<T>,
  plant: Plant<T>,
  { form, triangular, named }: Wish,
  context: Context,
): Reduction<T> & { readonly warnings?: Warning[] } {
  const { series, isAsTyped, round } = plant;
  const degree = degreeOf(series);
  const byAnnihilator = (
    { L, K }: Interactor<Exact>,
    isRounded: boolean,
    inner: Context,
  ): Reduction<T> => {
    const raised = L.map((entry) => entry.shift(degree));
    const exact = [polynomialPartOfProduct(raised, series, inner).transpose(), L.transpose()];
    const [product, factor] = (isRounded ? round(exact) : exact) as PolynomialMatrix<T>[];
    return reduceByAnnihilator(product, factor, echelon(K, inner).pivots, form, inner);
  };
  const floating = (P: PolynomialMatrix<T>, inner: Context): Reduction<T> => {
    const found = named
      ? byAnnihilator(named, true, inner)
      : round(reduceInDoubles(P, form, inner));
    if (checkReduction(P, found, inner).every(({ holds }) => holds)) return found;
    throw lostToRounding('The reduced form');
  };
  const minors = degree * A.columns - sum(indicesOf(triangular.L));
  const byRows = (P: PolynomialMatrix<T>, inner: Context): Reduction<T> =>
    reduceRows(P, form, inner);
  return withReferee<PolynomialMatrix<T>, Reduction<T>>(
    A.field,
    A,
    {
      exact: (P, inner) => (named ? byAnnihilator(named, false, inner) : byRows(P, inner)),
      floating,
      modular: byRows,
      decisions: ({ R }) => ({
        'the degree of the minors without their common factor':
          minors - degreeOfDeterminant(R, form),
      }),
      prefer: named && !isAsTyped ? 'named' : 'exact',
    },
    isMoved(plant, context) ? { ...context, referee: false } : context,
  );
}

function degreeOfDeterminant<T>(R: PolynomialMatrix<T>, form: Form): number {
  return sum(form === 'reduced' ? R.rowDegrees() : indicesOf(R));
}

/** A row reduction in doubles decides the degrees, and the normal form of that is exact. */
function reduceInDoubles<T>(A: PolynomialMatrix<T>, form: Form, context: Context): Reduction<T> {
  const reduced = exactValues(reduce(A, {}, context));
  if (reduced.rank < A.columns) throw lostToRounding('The reduced form');
  const { U, R } = reduceRows(reduced.R.sliceRows(0, A.columns), form, context);
  const rest = PolynomialMatrix.identity(R.field, A.rows - A.columns);
  return { U: U.directSum(rest).mul(reduced.U, context), R };
}

/** The Popov form is reduced both ways. The lower Hermite form is the upper one, turned around. */
function reduceRows<T>(A: PolynomialMatrix<T>, form: Form, context: Context): Reduction<T> {
  if (form === 'reduced') {
    const { P, U } = popov(A, {}, context);
    return { U, R: P.sliceRows(0, A.columns) };
  }
  const backwards = range(A.columns).reverse();
  const { H, U } = hermite(A.selectColumns(backwards), {}, context);
  return {
    U: U.selectRows([...backwards, ...range(A.columns, A.rows)]),
    R: H.select(backwards, backwards),
  };
}
