import { ascending, lazy, range, sum } from '../../base/arrays/sequences.js';
import { requireNoMisspeltOptions } from '../../base/options/known-options.js';
import { poll, type Context } from '../../base/runtime/context.js';
import { requireChoice } from '../../base/runtime/error.js';
import { requireDenseWork } from '../elimination/dense-work.js';
import { reducedRowDegrees } from '../elimination/reduced-degrees.js';
import { chooseEngine, choosePrimitive } from '../fields/engine.js';
import { withReferee, type Decisions } from '../fields/methods.js';
import { wordPrimeField } from '../fields/prime-field.js';
import { coefficientsOf, layoutOf, unpack } from '../lifting/packed.js';
import { constantRank } from '../linear/null-space.js';
import type { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import type { AnyMatrix } from '../matrices/rational-matrix.js';
import { sumBound } from '../modular/bounds.js';
import { reducible } from '../modular/number-fields.js';
import { modularPrimes } from '../modular/primes.js';
import { withoutRowDenominators } from './denominators.js';

/** Any point would do, but few matrices that people type lose rank at this one. */
const POINT = 29;

/** The options of `rank`. */
export interface RankOptions {
  readonly method?: 'auto';
}

/** The result of `rank`. */
export interface RankResult {
  readonly rank: number;
}

/** The normal rank of a polynomial or rational matrix. In an exact field it is certain. */
export function rank<T>(
  A: AnyMatrix<T>,
  options: RankOptions = {},
  context: Context = {},
): RankResult {
  requireNoMisspeltOptions('rank', options, ['method']);
  const { method = 'auto' } = options;
  requireChoice('method', method, ['auto']);
  return { rank: normalRank(A, context) };
}

/** The `rank` of `rank`. */
export function normalRank<T>(A: AnyMatrix<T>, context: Context = {}): number {
  const find = (M: AnyMatrix<T>, inner: Context): RankResult => ({
    rank: choosePrimitive(M.field, 'normalRank', { generic: exactRank<T> })(M, inner),
  });
  const decisions = ({ rank }: RankResult): Decisions => ({ 'the rank': rank });
  return withReferee(A.field, A, { exact: find, floating: find, decisions }, context).rank;
}

function exactRank<T>(A: AnyMatrix<T>, context: Context): number {
  const algorithm = chooseEngine(A.field, {
    generic: rankByElimination<T>,
    rational: rankModuloPrimes,
    gaussian: rankModuloPrimes,
  });
  return algorithm(withoutRowDenominators(A, context), context);
}

/** Most matrices show their full rank at one point. The others are reduced. */
function rankByElimination<T>(A: PolynomialMatrix<T>, context: Context): number {
  const atPoint = constantRank(A.evaluate(A.field.fromInteger(POINT)), context);
  if (atPoint === Math.min(A.rows, A.columns)) return atPoint;
  requireDenseWork(A, context);
  return reducedRowDegrees(A, context).length;
}

/**
 * The largest rank r modulo some primes. They all divide the minors of size r + 1, so those are
 * zero once the product of the primes passes a bound on their coefficients.
 */
function rankModuloPrimes<T>(A: PolynomialMatrix<T>, context: Context): number {
  const source = reducible(A.field, [coefficientsOf(A)]);
  const layout = layoutOf(A);
  const rowBits = lazy(() =>
    ascending(range(A.rows).map((i) => sumBound(A.field, coefficientsOf(A.selectRows([i]))).bits)),
  );
  const primes = modularPrimes(2 * source.parts);
  let found = 0;
  for (let bits = 0; found < Math.min(A.rows, A.columns);) {
    if (bits > 0 && bits > sum(rowBits().slice(-found - 1))) break;
    poll(context, 'bits of primes', Math.floor(bits));
    const p = primes.next().value;
    const image = source.imageModulo<undefined>(p, ([residues]) => {
      const rank = rankByElimination(unpack(wordPrimeField(p), { ...layout, residues }), context);
      found = Math.max(found, rank);
      return { shape: [], values: new Float64Array(0) };
    });
    if (image) bits += Math.log2(p);
  }
  return found;
}
