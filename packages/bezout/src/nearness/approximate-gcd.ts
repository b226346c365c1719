import {
  Matrix,
  nearestPowerOfTwo,
  PolymatError,
  Polynomial,
  PolynomialMatrix,
  range,
  rankTolerance,
  requireChoice,
  requireNoMisspeltOptions,
  requireShape,
  roundingLevel,
  seededRandom,
  singularValues,
  solveLinear,
  toFloats,
  towardsRight,
  type Context,
  type FloatField,
  type PolynomialMatrixLike,
  type Random,
} from '@polymat/poly-core';
import { takeMatrices } from '../arguments/matrices.js';
import { roundedField, type Rounded } from '../precision/rounding.js';
import { pairByFlow } from './ode.js';
import {
  dividedBy,
  memberOf,
  normOfAll,
  requireNoRootAtInfinity,
  resultantLength,
  type Member,
} from './pair.js';
import { project, refine } from './projection.js';
import { factorBySubspace } from './subspace.js';

/** The options of `approximateGcd`. */
export interface ApproximateGcdOptions {
  /** The side of the factor; `right` by default. */
  readonly side?: 'right' | 'left';
  readonly method?: 'auto' | 'subspace' | 'ode';
}

/** Ahat = A1·R and Bhat = B1·R. For the side `left`, R·A1 and R·B1. */
export interface ApproximateGcdResult<T> {
  /** Square, with the leading coefficient I. */
  readonly R: PolynomialMatrix<T>;
  readonly A1: PolynomialMatrix<T>;
  readonly B1: PolynomialMatrix<T>;
  readonly Ahat: PolynomialMatrix<T>;
  readonly Bhat: PolynomialMatrix<T>;
  /** The Frobenius norm of all the coefficients of A − Ahat and B − Bhat. */
  readonly distance: number;
}

const FURTHER_STARTS = 40;
/** Every start gets this many steps, and the best one goes on. */
const TRIAL_STEPS = 25;
const FINAL_STEPS = 300;
/** Above this many columns of the resultant, `auto` does without the costly start from `ode`. */
const LARGEST_FLOW = 40;
/** A distance that is only rounding, for data of norm 1. */
const EXACT = /* @__PURE__ */ rankTolerance(1);

/**
 * The nearest pair with a common factor of the given degree, in `R` or `C`. Exact input
 * is rounded. The problem is not convex, so the distance is an upper bound that the result attains.
 */
export function approximateGcd<T>(
  givenA: PolynomialMatrixLike<T>,
  givenB: PolynomialMatrixLike<T>,
  degree: number,
  options: ApproximateGcdOptions = {},
  context: Context = {},
): ApproximateGcdResult<Rounded<T>> {
  requireNoMisspeltOptions('approximateGcd', options, ['side', 'method']);
  const { side = 'right', method = 'auto' } = options;
  const { matrices, inTime } = takeMatrices([givenA, givenB], context);
  const [A, B] = matrices;
  const orient = towardsRight(side);
  requireChoice('method', method, ['auto', 'subspace', 'ode']);
  const field = roundedField(A.field, 'An approximate common factor');
  requireShape('B', B, side === 'right' ? { columns: A.columns } : { rows: A.rows });
  const highest = Math.min(A.degree, B.degree);
  if (!Number.isInteger(degree) || degree < 1 || degree > highest) {
    const message = `degree must be at least 1, and at most the degrees of A and B (${A.degree} and ${B.degree}), not ${degree}.`;
    throw new PolymatError('bad-input', message);
  }
  const data = [A, B].map((M) => orient(toFloats(M, field)));
  const pair = data.map((M) => memberOf(M));
  requireNoRootAtInfinity(field, pair, 'A and B', context);

  const level = dividedBy(field, pair, nearestPowerOfTwo(normOfAll(field, data)));
  const R = monicFactor(field, findFactor(field, level, degree, method, context), degree, context);
  const cofactors = pair.map((member) => project(member, R, degree, context).cofactor);
  const nearby = cofactors.map((cofactor) => cofactor.mul(R, context));
  const [[A1, B1], [Ahat, Bhat]] = [cofactors.map(orient), nearby.map(orient)];
  const distance = normOfAll(
    field,
    data.map((M, k) => M.sub(nearby[k])),
  );
  return inTime({ R: orient(R), A1, B1, Ahat, Bhat, distance });
}

function findFactor<T>(
  field: FloatField<T>,
  pair: readonly Member<T>[],
  degree: number,
  method: ApproximateGcdOptions['method'],
  context: Context,
): PolynomialMatrix<T> {
  if (method === 'subspace') return factorBySubspace(pair, degree, context);
  if (method === 'auto') return bestOfManyStarts(field, pair, degree, context);
  const nearby = pairByFlow(field, pair, pair[0].matrix.columns * degree, context);
  if (nearby) return factorBySubspace(nearby, degree, context);
  throw new PolymatError(
    'no-convergence',
    'The method ode found no singular resultant. Use the method auto.',
  );
}

function bestOfManyStarts<T>(
  field: FloatField<T>,
  pair: readonly Member<T>[],
  degree: number,
  context: Context,
): PolynomialMatrix<T> {
  const width = pair[0].matrix.columns;
  let best = refine(
    field,
    pair,
    factorBySubspace(pair, degree, context),
    degree,
    FINAL_STEPS,
    context,
  );
  const consider = (start: PolynomialMatrix<T>): void => {
    const trial = refine(field, pair, start, degree, TRIAL_STEPS, context);
    if (trial.distance < best.distance)
      best = refine(field, pair, trial.R, degree, FINAL_STEPS, context);
  };
  if (best.distance > EXACT && resultantLength(pair) * width <= LARGEST_FLOW) {
    const nearby = pairByFlow(field, pair, width * degree, context);
    if (nearby) consider(factorBySubspace(nearby, degree, context));
  }

  // The starts alternate: the subspace answer for shaken data, and a random factor.
  const random = seededRandom(context);
  const zero = PolynomialMatrix.zeros(field, width, width);
  for (let k = 0; k < FURTHER_STARTS && best.distance > EXACT; k++) {
    if (k % 2 === 1) {
      consider(shaken(field, zero, degree, 1, random));
      continue;
    }
    const noise = best.distance * 2 ** (4 * random.uniform() - 3);
    const moved = pair.map((member) => ({
      ...member,
      matrix: shaken(field, member.matrix, member.degree, noise, random),
    }));
    consider(factorBySubspace(moved, degree, context));
  }
  return best.R;
}

function shaken<T>(
  field: FloatField<T>,
  M: PolynomialMatrix<T>,
  degree: number,
  noise: number,
  random: Random,
): PolynomialMatrix<T> {
  const draw = (): T =>
    field.fromComplex({ re: noise * random.normal(), im: noise * random.normal() });
  return M.map((p) => p.add(new Polynomial(field, range(degree + 1).map(draw))));
}

/**
 * The least singular value δ of a leading coefficient, relative to the factor, that is inverted.
 * Raising it to δ moves the factor by δ, and inverting it errs by ε/δ, so √ε is best.
 */
const LEAST_LEADING = /* @__PURE__ */ Math.sqrt(roundingLevel(1));

/** The factor with the leading coefficient I. A root at infinity is first moved to a large one. */
function monicFactor<T>(
  field: FloatField<T>,
  R: PolynomialMatrix<T>,
  degree: number,
  context: Context,
): PolynomialMatrix<T> {
  const unit = Matrix.identity(field, R.rows);
  const least = LEAST_LEADING * normOfAll(field, [R]);
  let leading = R.coefficient(degree);
  while (singularValues(leading, context)[R.rows - 1] < least) {
    leading = leading.add(unit.scale(field.fromNumber(2 * least)));
  }
  const exactly = { ...context, tolerance: 0, onRankDecision: undefined };
  const lower = range(degree).map(
    (k) => solveLinear(leading, R.coefficient(k), exactly) as Matrix<T>,
  );
  return PolynomialMatrix.fromCoefficients([...lower, unit]);
}
