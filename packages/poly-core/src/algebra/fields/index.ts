export { Fraction } from 'fraction.js';
export { conjugate, power, productOf, sumOf } from './arithmetic.js';
export {
  byArithmetic,
  hasCapability,
  isNumericField,
  requireCapability,
  type Capability,
} from './capabilities.js';
export { Qi, type GaussianRational } from './complex.js';
export { chooseEngine, onGenericEngine, type Engines } from './engine.js';
export {
  hasParameters,
  isComplexField,
  isFloatField,
  isOrderedField,
  type Complex,
  type ComplexEmbedding,
  type ComplexField,
  type Engine,
  type Field,
  type FloatField,
  type OrderedField,
  type ParameterField,
  type PrimitiveName,
  type Ring,
} from './field.js';
export { degreeDecisions, withReferee, type Decisions, type Methods } from './methods.js';
export { GF, type PrimeField } from './prime-field.js';
export { Q, rational, rationalToNumber } from './rationals.js';
export {
  describeField,
  isFieldAmong,
  requireExactField,
  requireFieldAmong,
  type FieldFamily,
} from './requirements.js';
