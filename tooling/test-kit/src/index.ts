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
