import {
  balanceModel,
  C,
  characteristicPolynomial,
  isFloatField,
  isNumericField,
  isStable,
  PolymatError,
  polynomialFromEigenvalues,
  rankTolerance,
  roots,
  rootsFromValues,
  systemZeros,
  tabulate,
  unstablePoints,
  type Complex,
  type Context,
  type FloatField,
  type Matrix,
  type Model,
  type Polynomial,
  type Root,
  type Time,
  type Warning,
} from '@polymat/poly-core';

/** The highest multiplicity that is looked for at the point of steady state. */
const LARGEST_CLUSTER = 8;

/** The modes of A − B·F that the closed loop does not show. */
export interface HiddenModes<T> {
  /** Whether every eigenvalue of A − B·F is stable. Absent in GF(p) and with parameters. */
  readonly internallyStable?: boolean;
  /** det(sI − A + B·F), over the monic polynomial of the poles that were asked for. */
  readonly hiddenPolynomial: Polynomial<T>;
  /** Its roots. Absent in GF(p) and with parameters. */
  readonly hiddenModes?: Root[];
  /** `unstable-cancellation` if a hidden mode is not stable. */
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

export function reportHiddenModes<T>(design: ClosedDesign<T>, context: Context): HiddenModes<T> {
  const { dynamics, visible, time } = design;
  const { field } = dynamics;
  const { hiddenPolynomial, hiddenModes, stable } = isFloatField(field)
    ? fromZeros(field, design, context)
    : fromDynamics(design, context);
  if (!hiddenModes) return { hiddenPolynomial, warnings: [] };
  const message =
    'The feedback hides a mode that is not stable, so states and inputs can grow while the outputs look right. See hiddenModes.';
  return {
    internallyStable: stable && isStable(visible, time, context),
    hiddenPolynomial,
    hiddenModes,
    warnings: stable ? [] : [{ code: 'unstable-cancellation', message }],
  };
}

type Findings<T> = Pick<HiddenModes<T>, 'hiddenPolynomial' | 'hiddenModes'> & { stable?: boolean };

function fromDynamics<T>(
  { dynamics, visible, time }: ClosedDesign<T>,
  context: Context,
): Findings<T> {
  const hiddenPolynomial = characteristicPolynomial(dynamics, context).quotient(visible);
  if (!isNumericField(dynamics.field)) return { hiddenPolynomial };
  const found = roots(hiddenPolynomial, { time }, context);
  return { hiddenPolynomial, hiddenModes: found.roots, stable: found.stable };
}

/** The zeros of the plant are far better conditioned than the eigenvalues of A − B·F. */
function fromZeros<T>(
  field: FloatField<T>,
  design: ClosedDesign<T>,
  context: Context,
): Findings<T> {
  const { dynamics, visible, cancelled, time } = design;
  const count = dynamics.rows - visible.degree - cancelled.length;
  const values = [...cancelled, ...tabulate(count, () => field.toComplex(design.pole))];
  const hiddenPolynomial = polynomialFromEigenvalues(field, values);
  if (!hiddenPolynomial.coefficients.every((a) => Number.isFinite(field.abs(a)))) {
    const message =
      'hiddenPolynomial leaves the range of doubles. Use another unit of time, or the field Q.';
    throw new PolymatError('limit', message);
  }
  const stable = unstablePoints(values, time, context).length === 0;
  return { hiddenPolynomial, hiddenModes: rootsFromValues(values), stable };
}

/**
 * The invariant zeros of a model in `R` or `C`. Those within the tolerance of the real axis, of the
 * imaginary axis or of the point of steady state are put there, since the design treats these apart.
 */
export function plantZeros<T>(model: Model<T>, time: Time, context: Context): Complex[] {
  const speed = balanceModel(model, context).time;
  const tolerance = rankTolerance(model.A.rows, context);
  const steady = time === 'discrete' ? C.one : C.zero;
  const distance = (z: Complex): number => C.abs(C.sub(z, steady));
  const zeros = systemZeros(model, context).zeros.toSorted((a, b) => distance(a) - distance(b));

  // Rounding spreads a k-fold zero widely, but hardly moves the coefficients of its polynomial.
  const near = zeros.slice(0, LARGEST_CLUSTER);
  const offsets = near.map((z) => C.div(C.sub(z, steady), C.fromNumber(speed)));
  const isCluster = (count: number): boolean =>
    polynomialFromEigenvalues(C, offsets.slice(0, count))
      .coefficients.slice(0, -1)
      .every((a) => C.abs(a) <= tolerance);
  const count = 1 + near.findLastIndex((_, k) => isCluster(k + 1));
  const clear = (x: number): number => (Math.abs(x) <= tolerance * speed ? 0 : x);
  return zeros.map(({ re, im }, k) => (k < count ? steady : { re: clear(re), im: clear(im) }));
}
