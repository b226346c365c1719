import {
  ascending,
  degreeDecisions,
  kernel,
  maximum,
  PolymatError,
  range,
  requireChoice,
  requireExactField,
  requireNoMisspeltOptions,
  requireShape,
  sum,
  towardsRight,
  type Context,
  type Decisions,
  type PolynomialMatrix,
  type PolynomialMatrixLike,
  type Warning,
} from '@polymat/poly-core';
import { takeMatrices } from '../arguments/matrices.js';
import { requireIndivisible } from '../divisors/divisibility.js';
import { requireAccurate } from '../precision/accuracy.js';
import { withRefereedIdentity, type ProductIdentity } from '../precision/refereed-identity.js';
import { unknownsUpTo } from '../equations/coefficient-system.js';
import type { DegreeSearch } from '../equations/degree-search.js';
import {
  degreeBound,
  degreeExcess,
  leastDegreeSolution,
  wholeRows,
} from '../equations/least-degree.js';
import { loweringMultiplier } from '../equations/lower-degrees.js';
import { solveByRealization } from './state-space.js';

/** The options of `diophantine`. */
export interface DiophantineOptions {
  /** `left`, the default, for X·A + Y·B = C; `right` for A·X + B·Y = C. */
  readonly unknowns?: 'left' | 'right';
  /** Whose degrees are to be least: those of [X Y] (`both`, the default), of `X` or of `Y`. */
  readonly minimize?: 'both' | 'X' | 'Y';
  readonly method?: 'auto' | 'sylvester' | 'state-space';
}

/** The solutions are X + T·Xh and Y + T·Yh for polynomial T (for `right`, X + Xh·T and so on). */
export interface DiophantineResult<T> {
  readonly X: PolynomialMatrix<T>;
  readonly Y: PolynomialMatrix<T>;
  /** The least degree of each row (for `right`, column), and −1 for a zero one. */
  readonly degrees: number[];
  /** [Xh Yh] is a minimal basis of the left kernel of [A; B]. */
  readonly Xh: PolynomialMatrix<T>;
  readonly Yh: PolynomialMatrix<T>;
  /** In `R` and `C`, the doubts about the degrees, and what rounding has done to the equation. */
  readonly warnings?: Warning[];
}

/**
 * Solves X·A + Y·B = C in polynomial matrices, each row with the least degree. A and B may have any
 * height and rank, and a common divisor. Refuses with `no-solution` if that does not divide C.
 */
export function diophantine<T>(
  givenA: PolynomialMatrixLike<T>,
  givenB: PolynomialMatrixLike<T>,
  givenC: PolynomialMatrixLike<T>,
  options: DiophantineOptions = {},
  context: Context = {},
): DiophantineResult<T> {
  requireNoMisspeltOptions('diophantine', options, ['unknowns', 'minimize', 'method']);
  const { unknowns = 'left', minimize = 'both', method = 'auto' } = options;
  const { matrices, inTime } = takeMatrices([givenA, givenB, givenC], context);
  const [A, B, C] = matrices;
  requireChoice('unknowns', unknowns, ['left', 'right']);
  requireChoice('minimize', minimize, ['both', 'X', 'Y']);
  requireChoice('method', method, ['auto', 'sylvester', 'state-space']);
  if (method === 'state-space') requireExactField(A.field, 'The method state-space');
  const shared = unknowns === 'left' ? { columns: A.columns } : { rows: A.rows };
  requireShape('B', B, shared);
  requireShape('C', C, shared);

  const solve = (equation: PolynomialMatrix<T>[], inner: Context): DiophantineResult<T> =>
    solveEquation(equation, { unknowns, minimize, method }, inner);
  const orient = towardsRight(unknowns === 'left' ? 'right' : 'left');
  const decisions = (found: DiophantineResult<T>): Decisions =>
    decisionsOfSolution(found, unknowns);
  const F = orient(A).above(orient(B));
  const identityOf = ({ X, Y }: DiophantineResult<T>): ProductIdentity<T> => ({
    name: 'the equation',
    factors: [orient(X).beside(orient(Y)), F],
    target: orient(C),
    data: F,
  });
  const methods = { exact: solve, floating: solve, decisions };
  return inTime(withRefereedIdentity(A.field, matrices, methods, identityOf, context));
}

export function decisionsOfSolution<T>(
  { Xh, Yh, degrees }: DiophantineResult<T>,
  unknowns: DiophantineOptions['unknowns'],
): Decisions {
  const H = unknowns === 'right' ? Xh.above(Yh).transpose() : Xh.beside(Yh);
  return {
    'the rank': H.columns - H.rows,
    ...degreeDecisions('minimal indices', ascending(H.rowDegrees())),
    'the sum of the degrees of the solution': sum(degrees),
  };
}

function solveEquation<T>(
  [A, B, C]: readonly PolynomialMatrix<T>[],
  { unknowns, minimize, method }: Required<DiophantineOptions>,
  context: Context,
): DiophantineResult<T> {
  // Unknowns on the left leave the common divisor on the right.
  const side = unknowns === 'left' ? 'right' : 'left';
  const orient = towardsRight(side);
  const [first, target] = [orient(A), orient(C)];
  const F = first.above(orient(B));
  const split = first.rows;
  const minimized = { both: range(F.rows), X: range(split), Y: range(split, F.rows) }[minimize];
  const H = kernel(F, { side: 'left' }, context).N;

  let Z: PolynomialMatrix<T> | null;
  if (method === 'state-space') {
    Z = solveByRealization(first, orient(B), target, context);
    if (Z && minimize !== 'Y') {
      const T = loweringMultiplier(Z.selectColumns(minimized), H.selectColumns(minimized), context);
      Z = Z.sub(T.mul(H, context));
    }
  } else {
    const search = searchFor(F, target, minimized, H.degree, context);
    const grown = method === 'sylvester' ? { ...search, first: 0 } : search;
    Z = leastDegreeSolution(F, target, grown, context);
  }
  if (!Z) {
    requireIndivisible('The solution', F, target, context);
    throw new PolymatError(
      'no-solution',
      `There is no polynomial solution: the greatest common ${side} divisor of A and B does not divide C.`,
    );
  }
  requireAccurate('The solution', [Z, F], target, context);
  return {
    X: orient(Z.sliceColumns(0, split)),
    Y: orient(Z.sliceColumns(split)),
    degrees: Z.selectColumns(minimized).rowDegrees(),
    Xh: orient(H.sliceColumns(0, split)),
    Yh: orient(H.sliceColumns(split)),
  };
}

/** The entries that are not minimized get whatever degree the others may call for. */
function searchFor<T>(
  F: PolynomialMatrix<T>,
  C: PolynomialMatrix<T>,
  minimized: readonly number[],
  kernelDegree: number,
  context: Context,
): DegreeSearch {
  const bound = degreeBound(F, C, kernelDegree, context);
  const free = range(F.rows).filter((row) => !minimized.includes(row));
  if (free.length === 0) return wholeRows(F, bound);

  const excess = degreeExcess(F.selectRows(free), context);
  const { indices } = kernel(F.selectRows(free), { side: 'left' }, context);
  const least = Math.max(maximum(indices, 0) - 1, excess(C));
  const growth = excess(F.selectRows(minimized));
  return {
    bound,
    unknownsAt: (degree) => [
      ...unknownsUpTo(free, degree < 0 ? least : Math.max(least, degree + growth)),
      ...unknownsUpTo(minimized, degree),
    ],
  };
}
