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
export { evaluateConstant, type Scope } from './evaluate.js';
export { Expander, type ExpandOptions } from './expansion/expander.js';
export { asMatrix } from './expansion/matrix-algebra.js';
export { isGreekName, spellName } from './parsing/greek.js';
export { parseExpression, type ParseOptions } from './parsing/parse.js';
export { SourceText } from './parsing/source-text.js';
export { ParsedValue, type MatrixSource, type ValueSource } from './sources.js';
export { childrenOf, nameFinder, share, type ExpandedMatrix, type Expression } from './syntax.js';
