export {
  constantMatrices,
  elements,
  lowRankMatrices,
  models,
  monicPolynomials,
  polynomialMatrices,
  polynomials,
  rationalMatrices,
  unimodularMatrices,
  type MatrixOptions,
} from './arbitraries.js';
export {
  assertCommandContract,
  assertPluginContract,
  checksOfRequest,
  spoilEachName,
} from './contract.js';
export { assertFieldLaws } from './field-laws.js';
export { rootTwoField, rootTwoPlugin } from './root-two-field.js';
export { spoil } from './spoil.js';
export { ORDINARY_MODELS } from './ordinary-models.js';
