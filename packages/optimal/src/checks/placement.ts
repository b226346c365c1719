import { checkJudgedStateFeedback, checkMisfits, sampled } from '@polymat/loops';
import {
  byArithmetic,
  characteristicPolynomial,
  check,
  checkRoots,
  determinant,
  eigenvalues,
  isStable,
  PolynomialMatrix,
  polynomialWithRoots,
  valuesOfRoots,
  type Check,
  type Context,
  type Matrix,
  type Point,
  type Polynomial,
  type Root,
} from '@polymat/poly-core';
import { polesInDoubles } from '../placement/robust.js';
import type { Placement } from '../placement/state-feedback.js';
import { timeOf, type Pair } from '../problem/hidden-modes.js';
import {
  checkClosedPoles,
  closedMatrix,
  gainLoop,
  pointsAmong,
  polynomialMisfits,
} from './closed-poles.js';

/** A placement, as that of a state feedback. `matrix` names its closed loop. */
export interface ClaimedPlacement extends Placement<unknown> {
  readonly pair: Pair<unknown>;
  readonly wanted: readonly Point<unknown>[];
  readonly F: Matrix<unknown>;
  readonly matrix: string;
}

export function checkPlacement(claim: ClaimedPlacement, context: Context): Check[] {
  return byArithmetic(claim.F.field, { exact: checkExact, floating: checkRounded })(claim, context);
}

function checkExact(claim: ClaimedPlacement, context: Context): Check[] {
  const { pair, wanted, F, matrix, poles, stable, moved } = claim;
  const { A, B } = pair;
  const closed = determinant(PolynomialMatrix.pencil(A.sub(B.mul(F, context))), context);
  const { quotient: rest, remainder } = closed.divide(polynomialWithRoots(A.field, wanted));
  const open = characteristicPolynomial(A, context);
  const checks = [
    check(
      `polynomial = det(sI - (${matrix}))`,
      closed.equals(claim.polynomial as Polynomial<unknown>),
    ),
    check('it has the wanted roots', remainder.isZero()),
    check('its other roots are modes of A', rest.divides(open)),
  ];
  if (poles === null) return checks;
  return [
    ...checks,
    checkRoots('poles are its roots', closed, poles, context),
    check('they confirm the verdict', isStable(closed, timeOf(pair), context) === stable),
    ...(moved
      ? [checkRoots('moved are the other modes of A', open.quotient(rest), moved, context)]
      : []),
  ];
}

function checkRounded(claim: ClaimedPlacement, context: Context): Check[] {
  const { pair, matrix, poles, stable, warnings } = claim;
  const F = claim.F as Matrix<number>;
  const checks = [
    checkClosedPoles(gainLoop(pair, F), poles as Root[], matrix, context),
    checkJudgedStateFeedback(pair, { F, stable: stable as boolean }, {}, context),
  ];
  const admitsMiss = warnings.some(({ code }) => code === 'poles-off');
  return admitsMiss ? checks : [checkWanted(claim, context), ...checks];
}

/** det(sI − A + B·F)·moved(s) = det(sI − A)·wanted(s), at points among the roots. */
function checkWanted(claim: ClaimedPlacement, context: Context): Check {
  const { pair, matrix, moved } = claim;
  const name = `${matrix} has the wanted poles${moved ? ', and the modes that were not moved' : ''}`;
  const wanted = polesInDoubles(pair.A.field, claim.wanted);
  const replaced = valuesOfRoots(moved ?? []);
  if (wanted.length !== (moved ? replaced.length : pair.A.rows)) return check(name, false);
  const loop = gainLoop(pair, claim.F as Matrix<number>);
  const spectra = sampled(
    [loop],
    ([one]) => ({
      closed: eigenvalues(closedMatrix(one, context), context),
      open: moved ? eigenvalues(one.A, context) : [],
    }),
    context,
  );
  const points = pointsAmong([...wanted, ...replaced], loop);
  return checkMisfits(name, spectra, ({ closed, open }) =>
    polynomialMisfits([...closed, ...replaced], [...open, ...wanted], points),
  );
}
