import {
  byArithmetic,
  C,
  check,
  checkAtRandomPoint,
  checkResidual,
  checkSameSystem,
  constantDeterminant,
  eigenvalues,
  Matrix,
  maximum,
  PolymatError,
  roots,
  sum,
  valuesOfRoots,
  type Check,
  type Complex,
  type Context,
  type Model,
  type Polynomial,
  type Probe,
  type RationalMatrix,
} from '@polymat/poly-core';
import type { HiddenModes } from './hidden-modes.js';

/** A closed loop, and what a design says of it. */
export interface LoopClaims<T> extends Omit<HiddenModes<T>, 'warnings'> {
  readonly loop: Model<T>;
  readonly closedLoop: RationalMatrix<T>;
  /** The monic polynomial of the poles that were asked for. */
  readonly visible: Polynomial<T>;
}

/** In `R` and `C`, refuses gains whose rounding already changes the loop. */
export function requireAccurateLoop<T>(claims: LoopClaims<T>, context: Context): void {
  if (claims.visible.field.exact) return;
  if (checkIdentities(claims, context).every(({ holds }) => holds)) return;
  throw new PolymatError(
    'no-convergence',
    'This loop is too sensitive for gains in double precision: rounding them moves its modes. ' +
      "Choose pole and poles nearer to the plant's own, or use the field Q or Q(i), which is exact.",
  );
}

export function checkIdentities<T>(claims: LoopClaims<T>, context: Context): Check[] {
  const checkModes = byArithmetic(claims.visible.field, {
    exact: checkDeterminantOfLoop<T>,
    floating: checkSpectrum<T>,
  });
  return [
    checkSameSystem('the feedback gives closedLoop', claims.closedLoop, claims.loop, context),
    checkModes(claims, context),
  ];
}

const MODES = 'A - B*F has the wanted and the hidden modes';

function checkSpectrum<T>(
  { loop: { A }, visible, hiddenPolynomial, hiddenModes = [] }: LoopClaims<T>,
  context: Context,
): Check {
  const claimed = valuesOfRoots([...roots(visible, {}, context).roots, ...hiddenModes]);
  if (claimed.length !== A.rows || !hiddenPolynomial.isMonic()) return check(MODES, false);
  return checkResidual(MODES, spectrumDistance(eigenvalues(A, context), claimed), context);
}

function checkDeterminantOfLoop<T>(
  { loop: { A }, visible, hiddenPolynomial }: LoopClaims<T>,
  context: Context,
): Check {
  const holds = (at: Probe<T>): boolean => {
    const pencil = Matrix.identity(at.field, A.rows).scale(at.point).sub(at.matrix(A));
    const product = at.field.mul(at.value(visible), at.value(hiddenPolynomial));
    return at.field.equals(constantDeterminant(pencil, context), product);
  };
  return checkAtRandomPoint(MODES, A.field, holds, context);
}

/**
 * The relative difference of two monic polynomials, from their roots, at a point of the typical size
 * of the claimed ones. Rounding scatters a multiple root, but leaves this value alone.
 */
function spectrumDistance(found: readonly Complex[], claimed: readonly Complex[]): number {
  const sizes = claimed.map((z) => C.abs(z)).filter((size) => size > 0);
  const radius = Math.exp(sum(sizes.map(Math.log)) / (sizes.length || 1));
  const points = [1, 2].map((angle) => ({
    re: radius * Math.cos(angle),
    im: radius * Math.sin(angle),
  }));
  const errors = points.map((x) => {
    const ratio = found.reduce(
      (total, z, k) => C.mul(total, C.div(C.sub(x, z), C.sub(x, claimed[k]))),
      C.one,
    );
    return C.abs(C.sub(ratio, C.one));
  });
  return maximum(errors);
}
