import { power } from '../../algebra/fields/arithmetic.js';
import type { RightFraction } from '../../algebra/matrices/fraction.js';
import { Matrix } from '../../algebra/matrices/matrix.js';
import { minimalPart } from '../../algebra/state-space/kalman.js';
import type { Model } from '../../algebra/state-space/model.js';
import type { SplitSystem } from '../../algebra/state-space/split.js';
import { range, sum } from '../../base/arrays/sequences.js';
import type { Context } from '../../base/runtime/context.js';
import { requireWithinLimit } from '../../base/runtime/limits.js';
import { unitOfTime } from '../balancing/time-unit.js';

/**
 * Nr·Dr⁻¹ as a descriptor model, with no arithmetic. Its states are the entries of ξ = Dr⁻¹·u and
 * their derivatives, and its finite modes are the roots of det Dr.
 */
export function linearizeFraction<T>(
  { Nr, Dr }: RightFraction<T>,
  context: Context,
): Required<Model<T>> {
  const { field } = Dr;
  const lengths = Dr.above(Nr)
    .columnDegrees()
    .map((degree) => Math.max(degree, 0) + 1);
  const order = sum(lengths);
  requireWithinLimit('dimension', order, `A model of ${order} states for this fraction`, context);
  const states = lengths.flatMap((length, column) =>
    range(length).map((power) => ({ column, power })),
  );
  const derivatives = range(order).filter((k) => states[k].power > 0);
  const coefficients = (M: typeof Dr): Matrix<T> =>
    Matrix.build(field, M.rows, order, (i, k) =>
      M.get(i, states[k].column).coefficient(states[k].power),
    );
  const identity = Matrix.identity(field, order);
  const integrands = identity.selectRows(derivatives.map((k) => k - 1));
  return {
    E: integrands.above(Matrix.zeros(field, Dr.rows, order)),
    A: identity.selectRows(derivatives).above(coefficients(Dr).neg()),
    B: identity.sliceColumns(derivatives.length),
    C: coefficients(Nr),
    D: Matrix.zeros(field, Nr.rows, Nr.columns),
  };
}

/**
 * One model of proper + improper, with an `E` if it needs one. It has no hidden mode at infinity,
 * and adds no finite mode or zero, so `systemZeros` reads the structure of G from it.
 */
export function linearizeSplit<T>(
  { proper, improper }: SplitSystem<T>,
  context: Context = {},
): Model<T> {
  if (improper.isZero()) return proper;
  const { field, rows, columns, degree } = improper;
  const size = (degree + 1) * columns;
  requireWithinLimit('dimension', size, `A model of ${size} states for this polynomial`, context);

  // Σ Pₖ·sᵏ = C·(I − sN)⁻¹·B for a minimal (N, B, C) with the Markov parameters P₀, P₁, ….
  const unit = unitOfTime(improper);
  const [first, ...others] = range(degree + 1).map((k) =>
    improper.coefficient(k).scale(power(field, unit, k)),
  );
  const shift = Matrix.build(field, size, size, (i, j) =>
    i === j + columns ? field.one : field.zero,
  );
  const chains = {
    A: shift,
    B: Matrix.identity(field, size).sliceColumns(0, columns),
    C: first.beside(...others),
    D: Matrix.zeros(field, rows, columns),
  };
  const { A: N, B, C } = minimalPart(chains, context);
  return {
    E: Matrix.identity(field, proper.A.rows).directSum(N.scale(field.inv(unit))),
    A: proper.A.directSum(Matrix.identity(field, N.rows)).withTimebase(proper.A.timebase),
    B: proper.B.above(B.neg()),
    C: proper.C.beside(C),
    D: proper.D,
  };
}
