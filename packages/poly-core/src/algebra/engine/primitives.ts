import type { Grid } from '../../base/arrays/grid.js';
import type { Context } from '../../base/runtime/context.js';
import type { CramerSolution } from '../cramer/cramer.js';
import type { Engine, Field, PrimitiveName } from '../fields/field.js';
import type { Methods } from '../fields/methods.js';
import type { Echelon } from '../linear/echelon.js';
import type { LeftFraction, RightFraction } from '../matrices/fraction.js';
import type { Matrix } from '../matrices/matrix.js';
import type { PolynomialMatrix } from '../matrices/polynomial-matrix.js';
import type { AnyMatrix, RationalMatrix } from '../matrices/rational-matrix.js';
import type { Polynomial } from '../polynomials/polynomial.js';
import type { Reduction } from '../reduction/reduce.js';
import type { RootsResult } from '../roots/roots.js';
import type { Time } from '../polynomials/time.js';
import type { KalmanPart, MinimalReduction } from '../state-space/kalman.js';
import type { Model } from '../state-space/model.js';
import type { SplitSystem } from '../state-space/split.js';

/** The signature of each primitive. Its arguments have been checked, and their shapes fit. */
export interface Primitives<T> {
  /** Of two nonzero lists of coefficients, lowest power first. */
  polynomialProduct(field: Field<T>, a: readonly T[], b: readonly T[]): readonly T[];
  /** Monic, of two polynomials of positive degree. */
  polynomialGcd(a: Polynomial<T>, b: Polynomial<T>, context: Context): Polynomial<T>;
  /** Monic, of a monic squarefree f with f(0) ≠ 0. It gives the field the capability `factoring`. */
  irreducibleFactors(f: Polynomial<T>, context: Context): Polynomial<T>[];
  roots(p: Polynomial<T>, time: Time, context: Context): RootsResult;
  /** The multiplicity of each root outside the open stable region. */
  unstableRoots(p: Polynomial<T>, time: Time, context: Context): number[];

  matrixProduct(field: Field<T>, A: Grid<T>, B: Grid<T>, context: Context): Grid<T>;
  constantDeterminant(A: Matrix<T>, context: Context): T;
  characteristicPolynomial(A: Matrix<T>, context: Context): Polynomial<T>;
  constantRank(A: Matrix<T>, context: Context): number;
  echelon(A: Matrix<T>, context: Context): Echelon<T>;
  nullSpace(A: Matrix<T>, context: Context): Matrix<T>;
  /** An X with A·X = B, if there is one. */
  solve(A: Matrix<T>, B: Matrix<T>, context: Context): Matrix<T> | null;

  determinant(A: PolynomialMatrix<T>, context: Context): Polynomial<T>;
  cramer(
    A: PolynomialMatrix<T>,
    B: PolynomialMatrix<T>,
    context: Context,
  ): CramerSolution<T> | null;
  normalRank(A: AnyMatrix<T>, context: Context): number;
  /** A minimal basis of the right null space. */
  kernel(A: AnyMatrix<T>, context: Context): PolynomialMatrix<T>;
  /** The same by the method `convolution`. */
  kernelByConvolution(A: AnyMatrix<T>, context: Context): PolynomialMatrix<T>;
  /** A row reduced R = U·A. */
  reduce(A: PolynomialMatrix<T>, context: Context): Reduction<T>;
  /** The same by the method `null-space`. */
  reduceByNullSpaces(A: PolynomialMatrix<T>, context: Context): Reduction<T>;
  /** M, which came from A·B, without the leading terms that are rounding errors. */
  withoutCancelledTerms(
    M: PolynomialMatrix<T>,
    A: PolynomialMatrix<T>,
    B: PolynomialMatrix<T>,
    context: Context,
  ): PolynomialMatrix<T>;

  controllablePart(model: Model<T>, context: Context): KalmanPart<T>;
  minimalReduction(model: Model<T>, context: Context): MinimalReduction<T>;
  nilpotentGain(
    A: Matrix<T>,
    B: Matrix<T>,
    indices: readonly number[],
    context: Context,
  ): Matrix<T>;
  /** (sI − A)⁻¹·B as a coprime fraction with a column reduced denominator. */
  stateFraction(A: Matrix<T>, B: Matrix<T>, context: Context): RightFraction<T>;
  /** E⁻¹·M, if E is invertible. */
  divideByMass(E: Matrix<T>, M: Matrix<T>, context: Context): Matrix<T> | null;
  transferOfModel(model: Model<T>, context: Context): RationalMatrix<T>;
  /** Of a model with a singular E. */
  splitModel(model: Model<T>, context: Context): SplitSystem<T>;
  splitMatrix(G: RationalMatrix<T>, context: Context): SplitSystem<T>;
  splitFraction(fraction: RightFraction<T> | LeftFraction<T>, context: Context): SplitSystem<T>;

  /** Chooses between the methods, for `withReferee`. */
  referee<Data, Result>(
    field: Field<T>,
    data: Data,
    methods: Methods<Data, Result>,
    context: Context,
  ): Result;
}

/** The `engine` of a field that has its own algorithm for some primitives. The rest stay generic. */
export function defineEngine<T>(primitives: {
  readonly [Name in PrimitiveName]?: Primitives<T>[Name];
}): Engine {
  return primitives;
}
