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
export { evaluateConstant, evaluateExponent, evaluateExpression, type Scope } from './evaluate.js';
export { parseExpression } from './parse.js';
export type { MatrixSource, ValueSource } from './sources.js';
export type { Expression } from './syntax.js';
