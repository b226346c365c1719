import { excessOf } from '@polymat/loops';
import {
  countUnstableRoots,
  rootsFromValues,
  sum,
  tabulate,
  unstablePoints,
  valuesOfRoots,
  withoutNearest,
  type Complex,
  type Context,
  type Model,
  type Polynomial,
  type Root,
  type Time,
} from '@polymat/poly-core';
import { polesZeros } from '@polymat/smith-mcmillan';

/** Zeros, and the polynomial that they are the roots of. */
export interface Zeros<T> {
  readonly roots: readonly Root[];
  readonly polynomial?: Polynomial<T> | null;
}

/**
 * The unstable modes that a decoupling state feedback hides: the invariant zeros of the model that
 * are no zeros of one row, since a diagonal loop can keep only those.
 */
export function unstableCancelledZeros<T>(
  model: Model<T>,
  zeros: Zeros<T>,
  time: Time,
  context: Context,
): Root[] {
  const isExact = model.A.field.exact;
  const countIn = (p?: Polynomial<T> | null): number =>
    isExact && p ? countUnstableRoots(p, time, context) : 0;
  const unstableAmong = (points: readonly Complex[], count: number): Complex[] =>
    isExact
      ? points.toSorted((a, b) => excessOf(b, time) - excessOf(a, time)).slice(0, count)
      : unstablePoints(points, time, context);
  const [all, count] = [valuesOfRoots(zeros.roots), countIn(zeros.polynomial)];
  if (unstableAmong(all, count).length === 0) return [];

  const rows = tabulate(model.C.rows, (i) => {
    const row = { A: model.A, B: model.B, C: model.C.selectRows([i]), D: model.D.selectRows([i]) };
    const found = polesZeros(row, { time }, context);
    // A mode that no input reaches is an invariant zero of each row, but no loop can keep it.
    const [invariant, unreached] = [found.invariantZeros, found.inputDecouplingZeros];
    return {
      own: withoutNearest(valuesOfRoots(invariant ?? []), valuesOfRoots(unreached ?? [])),
      unstable: countIn(found.invariantZeroPolynomial) - countIn(found.inputDecouplingPolynomial),
    };
  });
  const shared = withoutNearest(
    all,
    rows.flatMap(({ own }) => own),
  );
  return rootsFromValues(unstableAmong(shared, count - sum(rows.map((row) => row.unstable))));
}
