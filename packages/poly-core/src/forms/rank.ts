import { requireDenseWork } from '../elimination/dense-work.js';
import { coefficientsOf, layoutOf, unpack } from '../elimination/packed.js';
import { reducedRowDegrees } from '../elimination/reduced-degrees.js';
import { chooseEngine } from '../fields/engine.js';
import { wordPrimeField } from '../fields/prime-field.js';
import { IntegerList, type ExactNumber } from '../lifting/integer-list.js';
import { constantRank } from '../linear/null-space.js';
import type { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import type { AnyMatrix } from '../matrices/rational-matrix.js';
import { poll, type Context } from '../runtime/context.js';
import { requireChoice } from '../runtime/error.js';
import { withoutRowDenominators } from './denominators.js';
import { floatNormalRank } from './float-rank.js';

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
  { method = 'auto' }: RankOptions = {},
  context: Context = {},
): RankResult {
  requireChoice('method', method, ['auto']);
  return { rank: normalRank(A, context) };
}

/** The `rank` of `rank`. */
export function normalRank<T>(A: AnyMatrix<T>, context: Context = {}): number {
  if (!A.field.exact) return floatNormalRank(A, context);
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
 * zero once the product of the primes passes Hadamard's bound on their coefficients.
 */
function rankModuloPrimes(A: PolynomialMatrix<ExactNumber>, context: Context): number {
  const input = new IntegerList(A.field, coefficientsOf(A));
  const layout = layoutOf(A);
  const entryBits = input.bits + Math.log2(input.parts * Math.max(A.degree + 1, 1));
  // Over Q(i) a prime divides only the norm of a minor, which has twice its digits.
  const minorBits = (size: number): number =>
    input.parts * size * (entryBits + Math.log2(size) / 2);
  const primes = input.primes();
  let found = 0;
  for (let bits = 0; found < Math.min(A.rows, A.columns) && bits <= minorBits(found + 1) + 1;) {
    poll(context, 'bits of primes', bits, minorBits(found + 1));
    const p = primes.next().value;
    const image = unpack(wordPrimeField(p), { ...layout, residues: input.modulo(p)[0] });
    found = Math.max(found, rankByElimination(image, context));
    bits += Math.log2(p);
  }
  return found;
}
