import {
  check,
  checkResidual,
  isFloatField,
  maximum,
  PolynomialMatrix,
  rankTolerance,
  seededRandom,
  tabulate,
  type AnyMatrix,
  type Check,
  type Context,
  type Field,
  type FloatField,
  type Matrix,
  type Model,
  type Polynomial,
  type RationalMatrix,
} from '@polymat/poly-core';
import { addWide, magnitude, narrow, negateWide, widen } from './double-double.js';
import {
  certain,
  COPIES,
  fromCopies,
  MARGIN,
  shadowedField,
  spread,
  type Shadowed,
} from './shadowed-field.js';

/** A value of the working field. */
export type Work = unknown;

/**
 * The field in which the structure at infinity is worked out, and the ways into it and back. An
 * exact field is its own working field. For `R` and `C` it is the `shadowedField`.
 */
export interface Arithmetic<T> {
  readonly field: Field<T>;
  readonly work: Field<Work>;
  /** The working field for the products in checks, where no sum is taken for zero. */
  readonly checking: Field<Work>;
  /** A value that was chosen, such as a pole. */
  chosen(a: T): Work;
  /** A value of the data, which is known to the tolerance relative to `size`, by default its own. */
  measured(a: T, size?: number): Work;
  /** The same for `checking`, where it stays however small it is. */
  claimed(a: T, size?: number): Work;
  rounded(a: Work): T;
  /** Checks that two lists of values are the same. */
  compare(name: string, first: readonly Work[], second: readonly Work[]): Check;
}

/** The arithmetic of `R` or `C`. */
export interface FloatArithmetic<T> extends Arithmetic<T> {
  readonly field: FloatField<T>;
  /** The value for one shadow. A zero stays zero, as a pattern of zeros is meant exactly. */
  disturbed(a: T, size: number): T;
  /** A computed value from its copies: that of the data, then those of the disturbed data. */
  gathered(copies: readonly T[]): Work;
  /** One of the copies of a value, rounded. */
  copyOf(a: Work, copy: number): T;
}

export function isFloatArithmetic<T>(arithmetic: Arithmetic<T>): arithmetic is FloatArithmetic<T> {
  return !arithmetic.field.exact;
}

/** `size` is that of the data, and sets the default tolerance. */
export function arithmeticOf<T>(field: Field<T>, size: number, context: Context): Arithmetic<T> {
  if (isFloatField(field)) return floatArithmetic(field, size, context);
  return {
    field,
    work: field,
    checking: field,
    chosen: (a) => a,
    measured: (a) => a,
    claimed: (a) => a,
    rounded: (a) => a as T,
    compare: (name, first, second) =>
      check(
        name,
        first.length === second.length &&
          first.every((a, k) => field.equals(a as T, second[k] as T)),
      ),
  };
}

export function floatArithmetic<T>(
  field: FloatField<T>,
  dataSize: number,
  context: Context,
): FloatArithmetic<T> {
  const random = seededRandom(context);
  const step = Math.max(rankTolerance(dataSize, context) / MARGIN, 4 * Number.EPSILON);
  const disturbed = (a: T, size: number): T =>
    field.isZero(a) ? a : field.add(a, field.fromNumber(step * size * (2 * random.uniform() - 1)));
  const copiesOf = (a: T, size = field.abs(a)): T[] =>
    tabulate(COPIES, (copy) => (copy === 0 ? a : disturbed(a, size)));
  const copyOf = (a: Work, copy: number): T => field.fromComplex(narrow((a as Shadowed)[copy]));
  const gathered = (copies: readonly T[]): Work =>
    fromCopies(copies.map((a) => field.toComplex(a)));
  return {
    field,
    work: shadowedField(field),
    checking: shadowedField(field, { keeps: true }),
    disturbed,
    gathered,
    chosen: (a) => certain(field.toComplex(a)),
    measured: (a, size) => gathered(copiesOf(a, size)),
    claimed: (a, size) => copiesOf(a, size).map((copy) => widen(field.toComplex(copy))),
    copyOf,
    rounded: (a) => copyOf(a, 0),
    compare(name, first, second) {
      if (first.length !== second.length) return check(name, false);
      const errors = first.map((a, k) => backwardError(a as Shadowed, second[k] as Shadowed, step));
      return checkResidual(name, maximum(errors, 0), context);
    },
  };
}

/** About the relative change of the data that would make the two values equal. */
function backwardError(a: Shadowed, b: Shadowed, step: number): number {
  const error = magnitude(addWide(a[0], negateWide(b[0])));
  const size = Math.max((spread(a) + spread(b)) / step, magnitude(a[0]), magnitude(b[0]));
  return error === 0 ? 0 : error / size;
}

/** Data in the working field, each coefficient known relative to its own size. */
export function measure<T>(arithmetic: Arithmetic<T>, M: Matrix<T>): Matrix<Work>;
export function measure<T>(
  arithmetic: Arithmetic<T>,
  M: PolynomialMatrix<T>,
): PolynomialMatrix<Work>;
export function measure<T>(
  arithmetic: Arithmetic<T>,
  M: Matrix<T> | PolynomialMatrix<T>,
): AnyMatrix<Work> {
  return M.convert(arithmetic.work, (a: T) => arithmetic.measured(a));
}

/** A result back in the field of the data. */
export function round<T>(arithmetic: Arithmetic<T>, M: Matrix<Work>): Matrix<T>;
export function round<T>(arithmetic: Arithmetic<T>, M: PolynomialMatrix<Work>): PolynomialMatrix<T>;
export function round<T>(arithmetic: Arithmetic<T>, M: RationalMatrix<Work>): RationalMatrix<T>;
export function round<T>({ field, rounded }: Arithmetic<T>, M: AnyMatrix<Work>): AnyMatrix<T> {
  return field.exact ? (M as AnyMatrix<T>) : M.convert(field, rounded);
}

export function roundPolynomial<T>(arithmetic: Arithmetic<T>, p: Polynomial<Work>): Polynomial<T> {
  return round(arithmetic, PolynomialMatrix.diagonal(p.field, [p])).get(0, 0);
}

export function roundModel<T>(arithmetic: Arithmetic<T>, model: Model<Work>): Model<T> {
  const [A, B, C, D] = [model.A, model.B, model.C, model.D].map((M) => round(arithmetic, M));
  return { A, B, C, D };
}
