export {
  toMatrix,
  toPoints,
  toPolynomial,
  toPolynomialMatrix,
  toScalar,
  toTransferMatrix,
  type MatrixLike,
  type PointsLike,
  type PolynomialLike,
  type PolynomialMatrixLike,
  type ScalarLike,
  type TransferMatrixLike,
} from './arguments.js';
export {
  matrix,
  points,
  polynomial,
  polynomialMatrix,
  rationalFunction,
  scalar,
  stateSpace,
  transferMatrix,
} from './constructors.js';
export { ParsedValue, type MatrixSource, type ValueSource } from './sources.js';
