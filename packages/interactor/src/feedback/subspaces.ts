import {
  balanceModel,
  byArithmetic,
  decideRank,
  echelon,
  frobeniusNorm,
  krylovBasis,
  Matrix,
  poll,
  range,
  svd,
  withComputedNoise,
  type Context,
  type FloatField,
  type Model,
} from '@polymat/poly-core';

/** A model in the states x̃ and inputs ũ of x = diag(states)·x̃ and u = diag(inputs)·ũ. */
export interface LevelledModel<T> extends Model<T> {
  readonly states: readonly T[];
  readonly inputs: readonly T[];
  /** About the norm of A, and of each column of B. */
  readonly speed: number;
}

/** In `R` and `C` the units in which lengths mean something. An exact model stays as it is. */
export function levelled<T>(model: Model<T>, context: Context): LevelledModel<T> {
  const level = byArithmetic(model.A.field, { exact: inOwnUnits<T>, floating: inBalancedUnits<T> });
  return level(model, context);
}

function inOwnUnits<T>({ A, B, C, D }: Model<T>): LevelledModel<T> {
  const ones = (count: number): T[] => range(count).map(() => A.field.one);
  return { A, B, C, D, states: ones(A.rows), inputs: ones(B.columns), speed: 1 };
}

function inBalancedUnits<T>(model: Model<T>, context: Context): LevelledModel<T> {
  const { A, B, C, D } = model;
  const field = A.field as FloatField<T>;
  const units = balanceModel(model, context);
  const [states, inputs] = [units.states, units.inputs].map((list) =>
    list.map((unit) => field.fromNumber(unit)),
  );
  return {
    A: A.map((a, i, j) => field.mul(a, field.div(states[j], states[i]))),
    B: B.map((a, i, j) => field.mul(a, field.div(inputs[j], states[i]))),
    C: timesUnits(C, states),
    D: timesUnits(D, inputs),
    states,
    inputs,
    speed: units.time,
  };
}

/** M·diag(units) */
export function timesUnits<T>(M: Matrix<T>, units: readonly T[]): Matrix<T> {
  return M.map((a, _, j) => M.field.mul(a, units[j]));
}

/** M·diag(units)⁻¹ */
export function overUnits<T>(M: Matrix<T>, units: readonly T[]): Matrix<T> {
  return M.map((a, _, j) => M.field.div(a, units[j]));
}

/** A pair on its controllable subspace, which `basis` spans. `coordinates`·`basis` = I. */
export interface Restriction<T> {
  readonly A: Matrix<T>;
  readonly B: Matrix<T>;
  readonly basis: Matrix<T>;
  readonly coordinates: Matrix<T>;
  /** The controllability indices. */
  readonly indices: number[];
}

/** In `R` and `C` the caller gives the dimension, which it knows better than a staircase would. */
export function restrictToControllable<T>(
  A: Matrix<T>,
  B: Matrix<T>,
  dimension: () => number,
  context: Context,
): Restriction<T> {
  const subspace = byArithmetic(A.field, {
    exact: () => echelonSubspace(A, B, context),
    floating: () => orthogonalSubspace(A, B, dimension(), context),
  })();
  const { basis, coordinates } = subspace;
  return {
    ...subspace,
    A: coordinates.mul(A, context).mul(basis, context),
    B: coordinates.mul(B, context),
  };
}

type Subspace<T> = Omit<Restriction<T>, 'A' | 'B'>;

function echelonSubspace<T>(A: Matrix<T>, B: Matrix<T>, context: Context): Subspace<T> {
  const identity = Matrix.identity(A.field, A.rows);
  const { basis, lengths } = krylovBasis(A, B, context);
  if (basis.isSquare()) return { basis: identity, coordinates: identity, indices: lengths };
  const { R, pivots } = echelon(basis.transpose(), context);
  return { basis: R.transpose(), coordinates: identity.selectRows(pivots), indices: lengths };
}

/** Block Arnoldi steps. Each takes at least one direction, until there are `dimension` of them. */
function orthogonalSubspace<T>(
  A: Matrix<T>,
  B: Matrix<T>,
  dimension: number,
  context: Context,
): Subspace<T> {
  const indices = range(B.columns).map(() => 0);
  let basis = B.selectColumns([]);
  let block = B;
  while (basis.columns < dimension) {
    poll(context, 'Krylov vectors', basis.columns, dimension);
    const question = {
      subject: 'a step of the controllable subspace',
      size: A.rows,
      norm: frobeniusNorm(block),
    };
    const beyond = (X: Matrix<T>): Matrix<T> =>
      X.sub(basis.mul(basis.conjugateTranspose().mul(X, context), context));
    const { U, singularValues } = svd(beyond(beyond(block)), {}, context);
    const seen = decideRank(singularValues, question, withComputedNoise(A.rows, context));
    const rank = Math.min(Math.max(seen, 1), dimension - basis.columns);
    for (const j of range(rank)) indices[j]++;
    const added = svd(beyond(U.sliceColumns(0, rank)), {}, context).U;
    basis = basis.beside(added);
    block = A.mul(added, context);
  }
  return { basis, coordinates: basis.conjugateTranspose(), indices };
}
