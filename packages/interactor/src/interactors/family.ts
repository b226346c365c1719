import {
  PolynomialMatrix,
  requireChoice,
  requireShape,
  requireSquare,
  type Context,
  type Matrix,
  type Model,
  type System,
} from '@polymat/poly-core';
import { round, roundModel } from '../arithmetic/arithmetic.js';
import { plantOf } from '../infinity/plant.js';
import { parametrize } from './parametrization.js';
import { identityInteractor, triangularInteractor } from './structure.js';

/** An interactor with its limit, which is I by default. They stand for the system L⁻¹·K. */
export interface KnownInteractor<T> {
  readonly L: PolynomialMatrix<T>;
  readonly K?: Matrix<T>;
}

/** The options of `interactorFamily`. */
export interface InteractorFamilyOptions {
  readonly method?: 'auto';
}

/** The result of `interactorFamily`. `A`, `B`, `C` and `D` are a minimal model of L0⁻¹. */
export interface InteractorFamilyResult<T> extends Model<T> {
  /** The degree of det L0, and the number of states. */
  readonly degree: number;
  /** One identity interactor. */
  readonly L0: PolynomialMatrix<T>;
  /** (sI − A)⁻¹·B·L0 */
  readonly S: PolynomialMatrix<T>;
}

/**
 * All interactors of a plant whose limit is in reduced row echelon form. Each is L0 + X·S for just
 * one constant X, and its zeros are the eigenvalues of A − B·X. Sugimoto, Liu and Inoue (1995),
 * section 2.
 */
export function interactorFamily<T>(
  source: System<T> | KnownInteractor<T>,
  { method = 'auto' }: InteractorFamilyOptions = {},
  context: Context = {},
): InteractorFamilyResult<T> {
  requireChoice('method', method, ['auto']);
  const { arithmetic, series } = plantOf(systemOf(source), context);
  const { L } = identityInteractor(triangularInteractor(series, context), context);
  const { S, ...model } = parametrize(L, context);
  return {
    degree: S.rows,
    L0: round(arithmetic, L),
    ...roundModel(arithmetic, model),
    S: round(arithmetic, S),
  };
}

export function systemOf<T>(source: System<T> | KnownInteractor<T>): System<T> {
  if (!('L' in source) || ['A', 'G', 'Nr', 'Dl'].some((name) => name in source)) {
    return source as System<T>;
  }
  const { L, K = PolynomialMatrix.identity(L.field, L.rows) } = source;
  requireSquare('L', L);
  requireShape('K', K, { rows: L.rows });
  return { Dl: L, Nl: PolynomialMatrix.of(K) };
}
