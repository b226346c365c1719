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
