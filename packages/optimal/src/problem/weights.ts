import { unlessRefused } from '@polymat/loops';
import {
  describeShape,
  frobeniusNorm,
  Matrix,
  pivotedCholesky,
  PolymatError,
  R,
  rankTolerance,
  toFloats,
  toMatrix,
  type Context,
  type Field,
  type MatrixLike,
} from '@polymat/poly-core';

/** A symmetric matrix; or a list, which is its diagonal; or a scalar, which multiplies the identity. */
export type WeightLike<T> = MatrixLike<T> | Matrix<number>;

/** What a weight must be. */
export interface WeightRule {
  readonly name: string;
  readonly size: number;
  /** What each row stands for, such as `state`. */
  readonly rowOf: string;
  readonly sign: 'definite' | 'semidefinite';
}

/** A weight of the right shape and sign. */
export interface Weight<T> {
  /** In the field of the request, for decisions. */
  readonly matrix: Matrix<T>;
  readonly doubles: Matrix<number>;
  /** The weight is rootᵀ·root, with a row for each unit of rank. */
  readonly root: Matrix<number>;
}

/** A weight, or by default the identity. Refuses a wrong shape or sign with `bad-input`. */
export function takeWeight<T>(
  field: Field<T>,
  given: WeightLike<T> | undefined,
  rule: WeightRule,
  context: Context,
): Weight<T> {
  const square = squareWeight(takeConstant(field, given ?? 1, rule.name, context), rule);
  const matrix = symmetricPart(square, rule.name, context);
  const doubles = toFloats(matrix, R);
  const root = rootOf(doubles, context);
  if (root && (rule.sign === 'semidefinite' || root.rows === rule.size))
    return { matrix, doubles, root };
  const cause = root ? 'it is singular' : 'it gives some direction a negative weight';
  throw new PolymatError('bad-input', `${rule.name} must be positive ${rule.sign}, but ${cause}.`);
}

/** A constant matrix in the field. One in `R`, as a design returns it, serves in any real field. */
export function takeConstant<T>(
  field: Field<T>,
  given: WeightLike<T>,
  name: string,
  context: Context,
): Matrix<T> {
  const isRounded = given instanceof Matrix && (given.field as Field<unknown>) === R;
  if (isRounded) requireFinite(given as Matrix<number>, name);
  const source = isRounded && field.exact ? plainRows(field, given as Matrix<number>) : given;
  const M = toMatrix(field, source as MatrixLike<T>, context);
  if (field.embedding) requireFinite(toFloats(M, R), name);
  return M;
}

function plainRows<T>(field: Field<T>, M: Matrix<number>): Matrix<T> {
  return Matrix.from(field, M.toArray(), M.columns);
}

function requireFinite(M: Matrix<number>, name: string): void {
  if (Number.isFinite(frobeniusNorm(M))) return;
  throw new PolymatError('bad-input', `${name} has an entry that is not a finite double.`);
}

function squareWeight<T>(M: Matrix<T>, { name, size, rowOf }: WeightRule): Matrix<T> {
  const { field, rows, columns, entries } = M;
  if (rows === size && columns === size) return M;
  if (entries.length === 1) return Matrix.diagonal(field, new Array<T>(size).fill(entries[0]));
  if (Math.min(rows, columns) <= 1 && entries.length === size)
    return Matrix.diagonal(field, entries);
  const wanted = describeShape({ rows: size, columns: size });
  throw new PolymatError(
    'bad-input',
    `${name} is ${describeShape(M)}. It must be a scalar, a list with an entry for each ${rowOf}, or ${wanted}.`,
  );
}

/** A product such as Cᵀ·Q·C that was formed in doubles is symmetric only to rounding. */
function symmetricPart<T>(M: Matrix<T>, name: string, context: Context): Matrix<T> {
  if (M.equals(M.transpose())) return M;
  const { scaled } = withUnitDiagonal(toFloats(M, R));
  const asymmetry = frobeniusNorm(scaled.sub(scaled.transpose()));
  if (asymmetry > rankTolerance(M.rows, context) * frobeniusNorm(scaled))
    throw new PolymatError('bad-input', `${name} must be symmetric.`);
  return M.map((entry, i, j) => (i <= j ? entry : M.get(j, i)));
}

/** M = diag(units)·scaled·diag(units), so that no change of units moves a verdict on `scaled`. */
function withUnitDiagonal(M: Matrix<number>): { scaled: Matrix<number>; units: number[] } {
  const units = M.diagonal().map((entry) => Math.sqrt(Math.abs(entry)) || 1);
  return { scaled: M.map((entry, i, j) => entry / units[i] / units[j]), units };
}

/** The `root` of a symmetric matrix; `undefined` if that is not positive semidefinite. */
export function rootOf(M: Matrix<number>, context: Context): Matrix<number> | undefined {
  const { scaled, units } = withUnitDiagonal(M);
  const isLoose = (entry: number, k: number): boolean =>
    entry === 0 && M.row(k).some((other) => other !== 0);
  if (M.diagonal().some(isLoose)) return undefined;
  const factor = unlessRefused('assumption', () => pivotedCholesky(scaled, context));
  if (!factor) return undefined;
  const places = units.map((_, j) => factor.permutation.indexOf(j));
  return factor.R.selectColumns(places).map((entry, _, j) => entry * units[j]);
}
