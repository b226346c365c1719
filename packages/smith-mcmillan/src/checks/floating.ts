import {
  C,
  check,
  checkResidual,
  frobeniusNorm,
  isStateSpace,
  linearizeSplit,
  Matrix,
  maximum,
  Polynomial,
  roots,
  splitSystem,
  sumOf,
  toComplex,
  valuesOfRoots,
  type Check,
  type Complex,
  type Context,
  type Model,
  type System,
} from '@polymat/poly-core';
import { checkModes, rankResidual } from '../floating/rank-residual.js';

/** The points of a result in `R` or `C`, each as often as it counts. */
export interface FloatPoints {
  readonly rank: number;
  readonly poles: readonly Complex[];
  readonly zeros: readonly Complex[];
  /** The hidden modes are those of the first two lists, less those of the third. */
  readonly hidden?: readonly (readonly Complex[])[];
}

const LARGEST_SAMPLE = 400;
/** The rounded coefficients of a longer polynomial no longer determine its roots. */
const LARGEST_POLYNOMIAL = 10;
const COEFFICIENT_ERROR = 1e-13;

/** Backward errors, on a model that keeps its hidden modes. On a large one the points are sampled. */
export function checkFloatPoints<T>(
  system: System<T>,
  { rank, poles, zeros, hidden }: FloatPoints,
  context: Context,
): Check[] {
  const quiet = { ...context, onRankDecision: undefined };
  const { proper, improper } = splitSystem(system, quiet);
  const checks =
    hidden && isStateSpace(system) ? [checkTrace(proper.A, poles, hidden, context)] : [];
  const states = proper.A.rows;
  const fits = check('the rank fits the shape', rank <= Math.min(proper.D.rows, proper.D.columns));
  if (states > LARGEST_SAMPLE && checks.length > 0) return [fits, ...checks];

  const whole = linearizeSplit({ proper, improper }, quiet);
  const { A, E } = systemPencil(whole);
  return [
    fits,
    ...checks,
    checkModes(proper.A, poles, context),
    checkResidual(
      'the system matrix loses rank at the zeros',
      rankResidual(A, E, whole.A.rows + rank, zeros, context),
      context,
    ),
  ];
}

function checkTrace<T>(
  A: Matrix<T>,
  poles: readonly Complex[],
  [input, output, both]: readonly (readonly Complex[])[],
  context: Context,
): Check {
  const total = C.sub(sumOf(C, [...poles, ...input, ...output]), sumOf(C, both));
  const error = C.abs(C.sub(total, toComplex(A.field, A.trace())));
  const isComplete = poles.length + input.length + output.length - both.length === A.rows;
  const residual = isComplete ? error && error / (frobeniusNorm(A) * Math.sqrt(A.rows)) : 1;
  return checkResidual('the modes add up to the trace of A', residual, context);
}

function systemPencil<T>({ A, B, C, D, E }: Model<T>): { A: Matrix<T>; E: Matrix<T> } {
  const mass = E ?? Matrix.identity(A.field, A.rows);
  return {
    A: A.beside(B).above(C.beside(D)),
    E: mass.directSum(Matrix.zeros(A.field, D.rows, D.columns)),
  };
}

/**
 * The roots of the pole polynomial are modes of the system.
 * A system has poles at infinity exactly if it has a polynomial part.
 */
export function checkFloatDegree<T>(
  system: System<T>,
  infiniteDegree: number,
  poles: Polynomial<T> | null,
  context: Context,
): Check[] {
  const { proper, improper } = splitSystem(system, { ...context, onRankDecision: undefined });
  const growth = Math.max(improper.degree, 0);
  const most = growth * Math.min(improper.rows, improper.columns);
  const infinite = check(
    'the poles at infinity fit the growth of G',
    infiniteDegree >= Math.sign(growth) && infiniteDegree <= most,
  );
  if (!poles || poles.degree > LARGEST_POLYNOMIAL) return [infinite];
  const points = valuesOfRoots(roots(poles, {}, context).roots);
  return [infinite, checkModes(proper.A, points, context, rootSlack(poles, points))];
}

/**
 * How far the rounding of the coefficients can move a root λ of p. With p(λ + h) = Σ cₖ·hᵏ, an error
 * δ is made up at h = min (δ/|cₖ|)^(1/k), which is far above δ for a multiple root.
 */
function rootSlack<T>(p: Polynomial<T>, points: readonly Complex[]): (root: Complex) => number {
  const complex = p.map(C, (a) => toComplex(p.field, a));
  const error = COEFFICIENT_ERROR * (2 * maximum(points.map(C.abs), 0)) ** p.degree;
  return (root) => {
    const [, ...terms] = complex.compose(Polynomial.linear(C, C.neg(root))).coefficients;
    return error && Math.min(...terms.map((c, k) => (error / C.abs(c)) ** (1 / (k + 1))));
  };
}
