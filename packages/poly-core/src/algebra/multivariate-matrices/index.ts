export { multivariateCramer, type MatrixOverDenominator } from './cramer.js';
export { KroneckerSubstitution } from './kronecker.js';
export { lowestTerms } from './lowest-terms.js';
export { MultivariateMatrix } from './multivariate-matrix.js';
export { outerInverse } from './outer-inverse.js';
export { rankProfile, type RankProfile } from './rank-profile.js';
