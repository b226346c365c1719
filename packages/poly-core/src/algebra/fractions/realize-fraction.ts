import { tabulate } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { PolymatError } from '../../base/runtime/error.js';
import { byRowDegree } from '../forms/sides.js';
import { constantInverse } from '../linear/solve.js';
import { numeratorOfFraction, type RightFraction } from '../matrices/fraction.js';
import { Matrix } from '../matrices/matrix.js';
import type { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import { joinTimebases } from '../polynomials/time.js';
import { reduceDenominator } from '../reduction/denominator.js';
import type { Model } from '../state-space/model.js';

/** A state of a controller form is s^power times one entry of the partial state Dr⁻¹·u. */
export interface ChainState {
  readonly column: number;
  readonly power: number;
}

/**
 * The controller form of a proper Nr·Dr⁻¹, with deg det Dr states. It is controllable, and minimal
 * if the fraction is coprime. Its blocks ascend in size, and in each of them every state but the
 * last has the next one as its derivative. Dr need not be reduced. Refuses with `singular` or
 * `not-proper`. Basilio (2002), algorithm 1.
 */
export function realizeFraction<T>(fraction: RightFraction<T>, context: Context = {}): Model<T> {
  numeratorOfFraction(fraction);
  const reduced = reduceDenominator(fraction, 'Dr', context);
  const degrees = reduced.Dr.columnDegrees();
  if (reduced.Nr.columnDegrees().some((degree, j) => degree > degrees[j])) {
    throw new PolymatError(
      'not-proper',
      'The fraction must be proper to have a state-space model.',
    );
  }
  const model = realizeReduced(reduced, context);
  return {
    ...model,
    A: model.A.withTimebase(joinTimebases(fraction.Nr.timebase, fraction.Dr.timebase)),
  };
}

/** The controller form of a proper fraction whose denominator is column reduced. */
export function realizeReduced<T>({ Nr, Dr }: RightFraction<T>, context: Context): Model<T> {
  const { field } = Dr;
  const degrees = Dr.columnDegrees();
  const states = chainStates(Dr);
  const inverse = constantInverse(Dr.leadingColumnCoefficients(), context);
  const feedback = inverse.mul(stateCoefficients(Dr, states), context).neg();
  const leading = Nr.leadingColumnCoefficients(degrees);

  const endsChain = (i: number): boolean => states[i].power === degrees[states[i].column] - 1;
  const A = Matrix.build(field, states.length, states.length, (i, j) => {
    if (endsChain(i)) return feedback.get(states[i].column, j);
    return j === i + 1 ? field.one : field.zero;
  });
  const B = Matrix.build(field, states.length, Dr.columns, (i, j) =>
    endsChain(i) ? inverse.get(states[i].column, j) : field.zero,
  );
  const C = stateCoefficients(Nr, states).add(leading.mul(feedback, context));
  return { A, B, C, D: leading.mul(inverse, context) };
}

/** The states of the controller form of a column reduced denominator, shortest chain first. */
export function chainStates<T>(Dr: PolynomialMatrix<T>): ChainState[] {
  const degrees = Dr.columnDegrees();
  return byRowDegree(Dr.transpose()).flatMap((column) =>
    tabulate(degrees[column], (power) => ({ column, power })),
  );
}

/** The constant matrix with which M, below the degrees of the denominator, acts on the states. */
export function stateCoefficients<T>(
  M: PolynomialMatrix<T>,
  states: readonly ChainState[],
): Matrix<T> {
  return Matrix.build(M.field, M.rows, states.length, (i, k) =>
    M.get(i, states[k].column).coefficient(states[k].power),
  );
}
