import { requireNoMisspeltOptions } from '../../base/options/known-options.js';
import type { Context } from '../../base/runtime/context.js';
import { requireChoice, type Warning } from '../../base/runtime/error.js';
import { requireDenseWork } from '../elimination/dense-work.js';
import { choosePrimitive } from '../fields/engine.js';
import type { Field } from '../fields/field.js';
import { degreeDecisions, withReferee, type Decisions } from '../fields/methods.js';
import { requireExactField } from '../fields/requirements.js';
import { withoutRowDenominators } from '../forms/denominators.js';
import { byRowDegree, towardsRight, type ProductSide } from '../forms/sides.js';
import type { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import type { AnyMatrix } from '../matrices/rational-matrix.js';
import { kernelBasis } from './basis.js';
import { kernelByConvolution } from './convolution.js';
import { kernelByElimination } from './elimination.js';

/** The options of `kernel`. */
export interface KernelOptions {
  /** `right`, the default, for A·N = 0, and `left` for N·A = 0. */
  readonly side?: ProductSide;
  readonly method?: 'auto' | 'convolution' | 'elimination';
}

/** A minimal basis of a null space. */
export interface KernelResult<T> {
  /** The vectors are its columns for the side `right`, and its rows for `left`. */
  readonly N: PolynomialMatrix<T>;
  /** The degrees of the vectors, which ascend: the minimal indices of A. */
  readonly indices: number[];
  /** The normal rank of A. */
  readonly rank: number;
  /** In `R` and `C`, the doubts about the rank and the indices. */
  readonly warnings?: readonly Warning[];
}

/**
 * A minimal polynomial basis N of the null space of a polynomial or rational matrix: A·N = 0, and
 * N is reduced and of full rank at every point, so that no basis has lower degrees.
 */
export function kernel<T>(
  A: AnyMatrix<T>,
  options: KernelOptions = {},
  context: Context = {},
): KernelResult<T> {
  requireNoMisspeltOptions('kernel', options, ['side', 'method']);
  const { side = 'right', method = 'auto' } = options;
  requireChoice('method', method, ['auto', 'convolution', 'elimination']);
  if (method === 'elimination') requireExactField(A.field, 'The method elimination');
  const orient = towardsRight(side);
  const find = (M: AnyMatrix<T>, inner: Context): KernelResult<T> => {
    const basis = algorithmOf(M.field, method)(orient<AnyMatrix<T>>(M), inner);
    const N = basis.selectColumns(byRowDegree(basis.transpose()));
    return { N: orient(N), indices: N.columnDegrees(), rank: N.rows - N.columns };
  };
  const decisions = ({ rank, indices }: KernelResult<T>): Decisions => ({
    'the rank': rank,
    ...degreeDecisions('minimal indices', indices),
  });
  const prefer = method === 'auto' ? 'as-typed' : 'floating';
  return withReferee(A.field, A, { exact: find, floating: find, decisions, prefer }, context);
}

function algorithmOf<T>(
  field: Field<T>,
  method: Required<KernelOptions>['method'],
): (A: AnyMatrix<T>, context: Context) => PolynomialMatrix<T> {
  return {
    auto: choosePrimitive(field, 'kernel', { generic: onPolynomials(kernelBasis<T>) }),
    convolution: choosePrimitive(field, 'kernelByConvolution', {
      generic: onPolynomials(kernelByConvolution<T>),
    }),
    elimination: onPolynomials(kernelByElimination<T>),
  }[method];
}

/** A method for polynomial matrices, as one for any matrix. */
function onPolynomials<T>(
  method: (P: PolynomialMatrix<T>, context: Context) => PolynomialMatrix<T>,
): (A: AnyMatrix<T>, context: Context) => PolynomialMatrix<T> {
  return (A, context) => {
    const P = withoutRowDenominators(A, context);
    requireDenseWork(P, context);
    return method(P, context);
  };
}
