import {
  byArithmetic,
  C,
  characteristicPolynomial,
  countUnstableRoots,
  exactValues,
  hasCapability,
  isStable,
  PolymatError,
  polynomialFromEigenvalues,
  roots,
  rootsFromValues,
  tabulate,
  unstablePoints,
  type Complex,
  type Context,
  type FloatField,
  type Matrix,
  type Polynomial,
  type Root,
  type Time,
  type Warning,
} from '@polymat/poly-core';

/** The modes of A − B·F that the closed loop does not show. */
export interface HiddenModes<T> {
  /** Whether every eigenvalue of A − B·F is stable. Absent in GF(p) and with parameters. */
  readonly internallyStable?: boolean;
  /** det(sI − A + B·F), over the monic polynomial of the poles that were asked for. */
  readonly hiddenPolynomial: Polynomial<T>;
  /** Its roots. Absent in GF(p) and with parameters. */
  readonly hiddenModes?: Root[];
  /** `unstable-cancellation` for a hidden mode that is not stable, `unstable-poles` for a wanted one. */
  readonly warnings: Warning[];
}

/** What the report needs to know of a design. */
export interface ClosedDesign<T> {
  /** A − B·F */
  readonly dynamics: Matrix<T>;
  /** The monic polynomial of the poles that were asked for. */
  readonly visible: Polynomial<T>;
  /** In `R` and `C`: the zeros that the feedback cancels. The other hidden modes are at `pole`. */
  readonly cancelled: readonly Complex[];
  readonly pole: T;
  readonly time: Time;
}

/** The report, and how many of its modes are stable. */
export function reportHiddenModes<T>(
  design: ClosedDesign<T>,
  context: Context,
): { report: HiddenModes<T>; stableCount?: number } {
  const { dynamics, visible, time } = design;
  const findModes = byArithmetic(dynamics.field, {
    exact: fromDynamics<T>,
    floating: fromZeros<T>,
  });
  const { hiddenPolynomial, hiddenModes, unstable = 0 } = findModes(design, context);
  if (!hiddenModes) return { report: { hiddenPolynomial, warnings: [] } };
  const warnings: Warning[] = [];
  if (unstable > 0) {
    const message = `The feedback hides ${nameWorst(hiddenModes, time)}, which is not stable. States and inputs can grow while the outputs look right.`;
    warnings.push({ code: 'unstable-cancellation', message });
  }
  if (!isStable(exactValues(visible), time, context)) {
    const message = `A pole that was asked for is not stable in ${time} time, so the loop is not either.`;
    warnings.push({ code: 'unstable-poles', message });
  }
  return {
    report: { internallyStable: warnings.length === 0, hiddenPolynomial, hiddenModes, warnings },
    stableCount: hiddenPolynomial.degree - unstable,
  };
}

function nameWorst(modes: readonly Root[], time: Time): string {
  const growth = (z: Root): number => (time === 'discrete' ? C.abs(z) : z.re);
  const worst = modes.reduce((found, mode) => (growth(mode) >= growth(found) ? mode : found));
  return `the mode at ${describePoint(worst)}`;
}

/** A point in a message. */
export function describePoint({ re, im }: Complex): string {
  const short = (x: number): number => Number(x.toPrecision(6));
  const imaginary = im === 0 ? '' : ` ${im < 0 ? '-' : '+'} ${short(Math.abs(im))}*i`;
  return `${short(re)}${imaginary}`;
}

type Findings<T> = Pick<HiddenModes<T>, 'hiddenPolynomial' | 'hiddenModes'> & { unstable?: number };

function fromDynamics<T>(
  { dynamics, visible, time }: ClosedDesign<T>,
  context: Context,
): Findings<T> {
  const hiddenPolynomial = characteristicPolynomial(dynamics, context).quotient(visible);
  if (!hasCapability(dynamics.field, 'embedding')) return { hiddenPolynomial };
  const found = roots(hiddenPolynomial, { time }, context);
  const unstable = found.stable ? 0 : countUnstableRoots(hiddenPolynomial, time, context);
  return { hiddenPolynomial, hiddenModes: found.roots, unstable };
}

/** The zeros of the plant are far better conditioned than the eigenvalues of A − B·F. */
function fromZeros<T>(design: ClosedDesign<T>, context: Context): Findings<T> {
  const { dynamics, visible, cancelled, time } = design;
  const field = dynamics.field as FloatField<T>;
  const count = dynamics.rows - visible.degree - cancelled.length;
  const values = [...cancelled, ...tabulate(count, () => field.toComplex(design.pole))];
  const hiddenPolynomial = polynomialFromEigenvalues(field, values);
  if (!hiddenPolynomial.coefficients.every((a) => Number.isFinite(field.abs(a)))) {
    const message =
      'hiddenPolynomial leaves the range of doubles. Use another unit of time, or the field Q.';
    throw new PolymatError('limit', message);
  }
  const unstable = unstablePoints(values, time, context).length;
  return { hiddenPolynomial, hiddenModes: rootsFromValues(values), unstable };
}
