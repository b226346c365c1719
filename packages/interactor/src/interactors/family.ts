import {
  Matrix,
  PolynomialMatrix,
  requireChoice,
  requireNoMisspeltOptions,
  requireShape,
  requireSquare,
  takeSystem,
  toPolynomialMatrix,
  type Context,
  type MatrixLike,
  type Model,
  type SystemLike,
  type Warning,
} from '@polymat/poly-core';
import { plantInteractor, plantOf, resultFor } from '../plant/plant.js';
import { parametrize } from './parametrization.js';
import { identityInteractor } from '../infinity/structure.js';

/** An interactor with its limit, which is I by default. They stand for the system L⁻¹·K. */
export interface KnownInteractor<T> {
  readonly L: PolynomialMatrix<T>;
  readonly K?: MatrixLike<T>;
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
  /** In `R` and `C`, the doubts about the structure at infinity, if there are any. */
  readonly warnings?: Warning[];
}

/**
 * All interactors of a plant whose limit is in reduced row echelon form. Each is L0 + X·S for just
 * one constant X, and its zeros are the eigenvalues of A − B·X. Sugimoto, Liu and Inoue (1995),
 * section 2.
 */
export function interactorFamily<T>(
  source: SystemLike<T> | KnownInteractor<T>,
  options: InteractorFamilyOptions = {},
  context: Context = {},
): InteractorFamilyResult<T> {
  requireNoMisspeltOptions('interactorFamily', options, ['method']);
  requireChoice('method', options.method ?? 'auto', ['auto']);
  const taken = takeSystem(systemOf(source));
  const plant = plantOf(taken.system, { pivots: true }, context);
  const { L } = identityInteractor(plantInteractor(plant, context), context);
  const { S, ...model } = parametrize(L, context);
  const design = { degree: S.rows, L0: L, ...model, S };
  return taken.inTime(resultFor(plant, design) as InteractorFamilyResult<T>);
}

/** L⁻¹·K for an interactor, and any system as it is. */
export function systemOf<T>(source: SystemLike<T> | KnownInteractor<T>): SystemLike<T> {
  if (!isKnownInteractor(source)) return source;
  const { L } = source;
  const K = toPolynomialMatrix(L.field, source.K ?? Matrix.identity(L.field, L.rows));
  requireSquare('L', L);
  requireShape('K', K, { rows: L.rows });
  return { Dl: L, Nl: K };
}

function isKnownInteractor<T>(
  source: SystemLike<T> | KnownInteractor<T>,
): source is KnownInteractor<T> {
  const hasL = (source as Partial<KnownInteractor<T>> | undefined)?.L instanceof PolynomialMatrix;
  return hasL && !['A', 'G', 'Nr', 'Dl', 'Gc'].some((name) => name in source);
}
