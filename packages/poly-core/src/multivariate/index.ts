export { multivariateGcd } from './gcd.js';
export { MultivariatePolynomial, multivariateRing } from './multivariate-polynomial.js';
export type { MultivariateTerm } from './terms.js';
