import {
  balanceModel,
  byArithmetic,
  C,
  check,
  checkAtRandomPoint,
  checkNearlySameSystem,
  checkWithinBound,
  constantDeterminant,
  eigenvalues,
  exactValues,
  frobeniusNorm,
  Matrix,
  maximum,
  nearestPowerOfTwo,
  PolymatError,
  rankTolerance,
  roots,
  singularValues,
  sum,
  toFloats,
  valuesOfRoots,
  type Check,
  type Complex,
  type Context,
  type Model,
  type Polynomial,
  type Probe,
  type RationalMatrix,
} from '@polymat/poly-core';
import { moduli } from '../floating/moduli.js';
import type { HiddenModes } from './hidden-modes.js';

/** A closed loop, and what a design says of it. */
export interface LoopClaims<T> extends Omit<HiddenModes<T>, 'warnings'> {
  /** The state matrix without the feedback. */
  readonly A: Matrix<T>;
  readonly loop: Model<T>;
  readonly closedLoop: RationalMatrix<T>;
  /** The monic polynomial of the poles that were asked for. */
  readonly visible: Polynomial<T>;
}

/** In `R` and `C`, refuses gains whose rounding already changes the loop. */
export function requireAccurateLoop<T>(claims: LoopClaims<T>, context: Context): void {
  if (claims.visible.field.exact) return;
  if (keepsItsModes(claims, context)) return;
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
    checkNearlySameSystem('the feedback gives closedLoop', claims.closedLoop, claims.loop, context),
    checkModes(claims, context),
  ];
}

const MODES = 'A - B*F has the wanted and the hidden modes';

/** Whether det(sI − A + B·F) has half the digits of the data, at the typical size of its roots. */
function keepsItsModes<T>(claims: LoopClaims<T>, context: Context): boolean {
  const claimed = claimedModes(claims, context);
  const found = eigenvalues(claims.loop.A, context);
  if (claimed.length !== found.length) return false;
  const sizes = claimed.map((z) => C.abs(z)).filter((size) => size > 0);
  const radius = Math.exp(sum(sizes.map(Math.log)) / (sizes.length || 1));
  const allowed = Math.sqrt(Math.max(rankTolerance(1, context), rankTolerance(1)));
  return [1, 2].every((angle) => {
    const point = { re: radius * Math.cos(angle), im: radius * Math.sin(angle) };
    return differenceAt(point, found, claimed) <= allowed;
  });
}

function claimedModes<T>(
  { visible, hiddenModes = [] }: LoopClaims<T>,
  context: Context,
): Complex[] {
  return valuesOfRoots([...roots(exactValues(visible), {}, context).roots, ...hiddenModes]);
}

/**
 * The backward error of the claimed modes, at a point beside each of them. A change δA moves
 * log det(x·I − A) by the trace of (x·I − A)⁻¹·δA, and A − B·F is rounded relative to both its terms.
 */
function checkSpectrum<T>(claims: LoopClaims<T>, context: Context): Check {
  const claimed = claimedModes(claims, context);
  const { A } = claims.loop;
  if (!claims.hiddenPolynomial.isMonic() || !keepsItsModes(claims, context))
    return check(MODES, false);
  const found = eigenvalues(A, context);
  const { model, states, time } = balanceModel(claims.loop, context);
  const open = moduli(claims.A).map((a, i, j) => (a * states[j]) / (states[i] * time));
  const norm = frobeniusNorm(model.A) + frobeniusNorm(open);
  const balanced = toFloats(model.A, C);
  const identity = Matrix.identity(C, A.rows);
  const octaves = new Set(
    claimed.filter((z) => !C.isZero(z)).map((z) => nearestPowerOfTwo(C.abs(z))),
  );
  const residuals = [...octaves].map((radius) => {
    const point = { re: radius * Math.cos(1), im: radius * Math.sin(1) };
    const shifted = identity.scale(C.div(point, C.fromNumber(time))).sub(balanced);
    const gaps = singularValues(shifted, context);
    const condition = norm * Math.hypot(...gaps.map((gap) => 1 / gap));
    return Math.min(differenceAt(point, found, claimed), 1) / Math.max(condition, 1);
  });
  return checkWithinBound(MODES, maximum(residuals, 0), { size: A.rows }, context);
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
 * The relative difference of two monic polynomials at a point, from their roots. Rounding scatters a
 * multiple root, but leaves this value alone.
 */
function differenceAt(x: Complex, found: readonly Complex[], claimed: readonly Complex[]): number {
  const ratio = found.reduce(
    (total, z, k) => C.mul(total, C.div(C.sub(x, z), C.sub(x, claimed[k]))),
    C.one,
  );
  return C.abs(C.sub(ratio, C.one));
}
